"""The Chance tab, in the real window."""
import unittest

from driver import Window
from habits import coloured, condition


class Chance(unittest.TestCase):
    def test_a_layer_is_compared_until_it_changes(self):
        with Window("sample:chess", size=(1280, 720)) as window:
            condition(window, "games > 50")
            window.choose("menu:Analyze", "item:Compare with chance")
            window.choose("choose:##question", "item:links inside A", "choose:##model", "item:same size")
            window.click("button:Compare")
            window.wait(lambda state: "chance:Higher than chance." in state["landmarks"])
            marked = coloured(window, "chance:histogram").sum(0)
            self.assertGreater(marked.argmax(), 0.8 * len(marked))
            self.assertIn("chance:out of date", condition(window, "games > 80")["landmarks"])
            self.assertIn("chance:Higher than chance.", window.press("ctrl+z")["landmarks"])

    def test_z_scores_become_an_axis(self):
        with Window("sample:chess") as window:
            window.choose("tab:Chance", "choose:##draws", "item:100 draws", "choose:##question")
            window.move("item:transitivity")
            window.act("click", "--repeat", 4, 5)
            window.choose("item:each node's betweenness", "button:Add axis")
            window.wait(lambda state: "betweenness_z_degrees" in state["matrix"])
            self.assertNotIn("betweenness_z_degrees", window.press("ctrl+z")["matrix"])


if __name__ == "__main__":
    unittest.main()
