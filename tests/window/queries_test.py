"""Sculpting, history, tables and measures, in the real window."""
import unittest

from driver import Window
from habits import changed, coloured, condition, pixels, table, write_as


class Queries(unittest.TestCase):
    def setUp(self):
        self.window = Window("sample:st-helens")
        self.addCleanup(self.window.close)

    def count(self, layer="A"):
        return self.window.state["layers"][layer]["nodes"]

    def test_lasso_roll_and_refine_then_replay(self):
        window = self.window
        self.assertFalse(coloured(window, "cells").any())
        window.lasso(0.01, 0.01, 0.6, 0.99)
        first = self.count()
        self.assertTrue(0 < first < 27)
        self.assertGreater(coloured(window, "frame").mean(), 0.01)
        cells = coloured(window, "cells")
        side = len(window.state["matrix"])
        per_cell = cells.reshape(side, len(cells) // side, side, -1).any(axis=(1, 3))
        self.assertTrue(per_cell.all())

        window.click(window.cell("closeness", "degree"))
        window.lasso(0.01, 0.01, 0.99, 0.75, holding="ctrl")
        kept = self.count()
        self.assertTrue(0 < kept < first)
        window.choose("tool:Box", "mode:Subtract")
        window.drag([window.at("frame", 0.01, 0.01), window.at("frame", 0.99, 0.99)])
        self.assertEqual(self.count(), 0)
        window.press("ctrl+z")
        window.click("mode:Add")
        window.drag([window.at("frame", 0.01, 0.9), window.at("frame", 0.99, 0.99)])
        self.assertGreater(self.count(), kept)

        window.choose("menu:File", "item:Export as a script…")
        rows = table("run", "sample:st-helens", write_as(window, "steps.jsonl"))
        self.assertEqual(sum(row["query:A"] == "1" for row in rows), self.count())

    def test_the_three_states_of_a_history_thumbnail(self):
        window = self.window
        window.lasso(0.01, 0.01, 0.5, 0.99)
        first = self.count()
        elsewhere = window.press("Left")["plot"]
        window.lasso(0.01, 0.01, 0.99, 0.99)
        everything = coloured(window, "frame").mean()

        state = window.move("history:1")
        self.assertEqual((state["drawn_selected"], self.count()), (first, 27))
        self.assertLess(coloured(window, "frame").mean(), everything)
        self.assertEqual(window.move("status")["drawn_selected"], 27)
        state = window.click("history:1")
        self.assertEqual((self.count(), state["shown"], state["history"]), (first, elsewhere, 2))
        self.assertEqual(window.click("history:1")["shown"], ["layout_x", "layout_y"])

    def test_rows_of_a_sorted_table_go_into_a_layer(self):
        window = self.window
        rows = table("analyze", "sample:st-helens", "-m", "degree")
        top = window.click("heading:paid_staff")["first_row"]
        self.assertEqual(float(rows[top]["paid_staff"]), max(float(row["paid_staff"] or 0) for row in rows))
        window.move("status")
        plain = pixels(window, "frame")
        window.click(window.at("table:first row", 0.2))
        self.assertGreater(changed(plain, pixels(window, "frame")), 0.0001)
        window.click(window.at("table:first row", 0.2, 2.5), holding="shift")
        window.click(window.at("table:first row", 0.2, 1.5), button=3)
        window.click("item:Put in a new layer")
        self.assertEqual(self.count(), 3)
        self.assertTrue(coloured(window, "table:first row").any())
        self.assertEqual(window.press("z")["rows"], 3)

    def test_a_switch_previews_and_then_sets(self):
        window = self.window
        condition(window, 'sponsorship == "Federal"')
        inside = window.move("switch:links_inside")["drawn_links"]
        self.assertTrue(0 < inside < 123)
        self.assertEqual(window.move("status")["drawn_links"], 123)
        window.click("switch:links_inside")
        self.assertEqual(window.move("status")["drawn_links"], inside)

    def test_the_lens_fills_the_table(self):
        self.window.press("l", *["bracketright"] * 9)
        self.assertTrue(0 < self.window.move("frame")["rows"] < 27)

    def test_conditions_complete_and_categories_are_clicked(self):
        window = self.window
        rows = table("analyze", "sample:st-helens", "-m", "degree")
        window.press("ctrl+k")
        window.type("paid_s")
        window.press("Tab")
        window.type(">= 50")
        window.press("Return")
        self.assertEqual(self.count(), sum(float(row["paid_staff"] or 0) >= 50 for row in rows))
        self.assertIn("explain:paid_staff", window.click("tab:Explain")["landmarks"])

        window.click(window.cell("sponsorship", "degree"))
        window.choose("layers:new", "category:State")
        self.assertEqual(self.count("B"), sum(row["sponsorship"] == "State" for row in rows))
        window.choose("menu:B", "item:Rename")
        window.type("State agencies")
        self.assertEqual(list(window.press("Return")["layers"]), ["A", "State agencies"])
        state = window.drag(["layer:State agencies", window.at("layer:A", 0.6), "layer:A"])
        self.assertEqual(list(state["layers"]), ["State agencies", "A"])

    def test_a_path_by_name_and_a_lasso_leave_the_communities_alone(self):
        with Window("sample:chess") as window:
            before = window.choose("menu:Analyze", "item:Communities")["layers"]
            after = window.lasso(0.1, 0.1, 0.6, 0.9)["layers"]
            self.assertEqual(after, {**before, "A": after["A"]})
            window.choose("menu:Analyze", "item:Shortest paths between two nodes…")
            window.type("steinitz")
            window.press("Tab")
            window.type("capab")
            state = window.press("Return")
            self.assertIn("Wilhelm Steinitz → Emanuel Lasker → Jose Raul Capablanca", state["message"])
            self.assertEqual(state["layers"], {**after, "B": state["layers"]["B"]})


class Measures(unittest.TestCase):
    def test_compute_compare_and_describe(self):
        with Window("sample:st-helens") as window:
            window.choose("menu:Analyze", "item:Compute a measure…")
            window.choose("choose:Strength (larger is closer)", "item:intensity")
            self.assertEqual(window.click("button:Compute and plot")["shown"][0], "degree (strength intensity)")

            state = window.choose("menu:Analyze", "item:Compare centralities…", "item:harmonic", "button:Compare")
            self.assertEqual(set(state["matrix"]), {"degree", "betweenness", "closeness", "pagerank", "harmonic"})
            tint = pixels(window, "cells")
            self.assertGreater((tint[..., 2] - tint[..., 0] > 30).mean(), 0.2)
            state = window.choose("menu:Analyze", "item:Select where the two axes disagree")
            self.assertEqual(state["layers"]["A"]["nodes"], 10)
            self.assertIn("statistic:density", window.click("tab:Network")["landmarks"])


if __name__ == "__main__":
    unittest.main()
