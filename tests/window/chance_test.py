"""The Chance tab, in the real window."""
import unittest

from driver import Window
from habits import coloured, condition


class Chance(unittest.TestCase):
    def test_a_layer_is_compared_until_it_changes(self):
        with Window("sample:flights", size=(1280, 720)) as window:
            condition(window, "region == West")
            window.choose("menu:Analyze", "item:Compare with chance")
            window.choose("choose:##draws", "item:100 draws")
            window.click("button:Compare")
            window.wait(lambda state: "chance:Higher than chance." in state["landmarks"])
            self.assertNotIn("chance:caution", window.state["landmarks"])
            marked = coloured(window, "chance:histogram").sum(0)
            self.assertGreater(marked.argmax(), 0.8 * len(marked))
            self.assertIn("chance:out of date", condition(window, "region == South")["landmarks"])
            self.assertIn("chance:Higher than chance.", window.press("ctrl+z")["landmarks"])

    def test_roles_are_found_and_known_to_come_from_the_links(self):
        with Window("sample:st-helens", size=(1280, 720)) as window:
            window.choose("menu:Analyze", "item:Compute a measure…")
            window.type("same others")
            listed = [name for name in window.state["landmarks"] if name.startswith("item:")]
            self.assertEqual(listed, ["item:Roles: similar positions"])
            window.choose("button:Cancel", "menu:Analyze", "item:Roles")
            window.wait(lambda state: len(state["layers"]) == 5)
            window.choose("tab:Chance", "button:Compare")
            window.wait(lambda state: "chance:caution" in state["landmarks"])
            window.click("tab:Network")
            window.wait(lambda state: "statistic:density" in state["landmarks"])
            self.assertGreater(window.at("statistic:density", 1)[0], window.at("tab:Nodes", 0)[0] + 650)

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
