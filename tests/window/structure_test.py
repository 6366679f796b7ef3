"""Editing, filters and tabs, in the real window."""
import unittest

from driver import Window
from habits import condition, table, write_as


def saved_rows(window, *options):
    window.press("ctrl+s")
    if "dialog:Save the work" in window.state["landmarks"]:
        write_as(window, "work.tessera")
    (window.folder / "nothing.jsonl").write_text("")
    return table("run", window.folder / "work.tessera", window.folder / "nothing.jsonl", *options)


def counts(state):
    return state["nodes"], state["links"]


class Structure(unittest.TestCase):
    def test_a_network_is_drawn_from_nothing(self):
        with Window("sample:empty") as window:
            a, b, c = (window.at("frame", *place) for place in ((0.3, 0.3), (0.7, 0.3), (0.5, 0.7)))
            window.click(a)
            window.click(b)
            self.assertAlmostEqual(window.at("first node")[0], a[0], delta=2)
            self.assertEqual(counts(window.drag([a, c, b])), (2, 1))
            self.assertEqual(counts(window.drag([b, a, c])), (3, 2))
            window.choose("menu:Network", "item:Add links…")
            window.type("3, Ada")
            window.press("Return")
            window.type("3, 1")
            self.assertEqual(counts(window.click("button:Add")), (4, 4))
            self.assertEqual([row["degree"] for row in saved_rows(window)], ["2", "2", "3", "1"])
            window.move(b)
            self.assertEqual(counts(window.press("Delete")), (3, 2))
            self.assertEqual(counts(window.press("ctrl+z")), (4, 4))

    def test_rows_are_added_merged_and_deleted_in_the_table(self):
        with Window("sample:st-helens") as window:
            window.click("table:add")
            window.type("Red Cross, again")
            self.assertEqual(counts(window.click("button:Add")), (28, 123))
            window.drag(["table:first row", window.at("table:first row", 0.5, 1.5)])
            window.click("table:first row", button=3)
            self.assertEqual(counts(window.click("item:Merge into one node")), (27, 123))
            window.click("tab:Links")
            window.click("table:first row", button=3)
            self.assertEqual(counts(window.click("item:Delete this link")), (27, 122))

    def test_a_filter_is_measured_and_lifted(self):
        with Window("sample:chess") as window:
            before = condition(window, "games > 50")
            state = window.choose("menu:Network", "item:Keep only", "item:One relation", "item:result: Draw")
            draws = [row for row in table("analyze", "sample:chess", "--table", "links") if row["result"] == "Draw"]
            self.assertEqual((state["links"], state["drawn_links"], state["stale"]), (len(draws), len(draws), []))
            self.assertEqual(sum(float(row["degree"]) for row in saved_rows(window)), 2 * len(draws))
            state = window.click("close filter:1")
            self.assertEqual((counts(state), state["layers"]), (counts(before), before["layers"]))

    def test_a_column_from_a_layer_waits_to_be_recomputed(self):
        with Window("sample:st-helens") as window:
            condition(window, "paid_staff > 10")
            window.choose("menu:Analyze", "item:Compute a measure…", "choose:Only the layer", "item:A",
                          "button:Compute")
            window.click("first node", button=3)
            self.assertEqual(window.click("item:Delete this node")["stale"], ["degree (in A)"])
            self.assertEqual(window.choose("status:stale", "item:Recompute degree (in A)")["stale"], [])


class Tabs(unittest.TestCase):
    def test_networks_are_analyzed_together_and_each_is_asked_about(self):
        with Window("sample:chess") as window:
            condition(window, "games > 50")
            window.press("ctrl+o")
            (window.folder / "small.gml").write_text("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]")
            write_as(window, "small.gml")
            self.assertEqual((window.state["tabs"], window.state["nodes"]), (2, 2))
            window.choose("menu:Analyze", "item:Compute a measure…", "item:Harmonic closeness",
                          "check:In all open networks", "button:Compute")
            state = window.press("ctrl+Tab")
            self.assertEqual((state["nodes"], list(state["layers"])), (25, ["A"]))
            self.assertIn("harmonic", state["matrix"])
            state = window.choose("menu:Analyze", "item:Compare the open networks…")
            self.assertIn("compared:density", state["landmarks"])
            window.press("Escape")

            window.press("ctrl+q")
            self.assertEqual(window.click("button:Don't save")["nodes"], 2)
            window.click("button:Cancel")
            window.press("ctrl+w")
            state = window.click("button:Don't save")
            self.assertEqual((state["tabs"], state["nodes"]), (1, 25))

    def test_every_tab_is_recovered_after_a_crash(self):
        with Window("sample:chess") as window:
            condition(window, "games > 50")
            window.choose("menu:File", "item:Copy to a new tab")
            window.choose("menu:Network", "item:Keep only", "item:The layer A")
            window.wait(lambda _: len(list(window.folder.glob("state/tessera/autosaves/*.tessera"))) == 2)
            window.process.kill()
            window.process.wait()
            window.start()
            self.assertEqual(window.choose("button:Recover", "button:Recover")["tabs"], 2)


if __name__ == "__main__":
    unittest.main()
