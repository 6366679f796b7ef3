"""Deriving, editing and joining attributes in the real window."""
import math
import unittest

from driver import Window
from habits import table, write_as


class Attributes(unittest.TestCase):
    def setUp(self):
        self.window = Window("sample:st-helens")
        self.addCleanup(self.window.close)

    def replayed(self):
        self.window.choose("menu:File", "item:Export as a script…")
        return table("run", "sample:st-helens", write_as(self.window, "steps.jsonl"))

    def first_cell(self, name):
        return self.window.at("heading:" + name)[0], self.window.at("table:first row")[1]

    def test_a_formula_is_previewed_and_follows_edited_cells(self):
        window = self.window
        window.choose("menu:Attributes", "item:Compute by a formula…")
        window.type("sqrt(paid_s")
        refused = window.press("Return")
        self.assertIn("dialog:Compute by a formula", refused["landmarks"])
        self.assertNotIn("preview", refused["landmarks"])
        window.press("Tab")
        self.assertIn("preview", window.type(")")["landmarks"])
        window.click("field:Name of the new column")
        window.type("root")
        self.assertIn("heading:root", window.press("Return")["landmarks"])

        window.move("table:first row")
        window.act("keydown", "shift", "click", "--repeat", 30, "--delay", 1, 4, "keyup", "shift")
        window.move(self.first_cell("paid_staff"))
        window.act("click", "--repeat", 2, "--delay", 30, 1)
        window.type("many")
        self.assertIn("cell error", window.press("Return")["landmarks"])
        window.press("ctrl+a")
        window.type("49\r64\t5\t")
        window.type("999")
        self.assertNotIn("cell editor", window.press("Escape")["landmarks"])

        rows = self.replayed()
        self.assertEqual([row["paid_staff"] for row in rows[:2]], ["49", "64"])
        self.assertEqual((rows[1]["volunteer_staff"], rows[1]["formalization"]), ("5", "1"))
        for row in rows:
            staff = row["paid_staff"]
            self.assertEqual(row["root"] and float(row["root"]), staff and math.sqrt(int(staff)))

    def test_a_heading_renames_and_a_table_is_joined(self):
        window = self.window
        window.click("heading:sponsorship", button=3)
        window.click("item:Rename…")
        window.type("sponsor")
        self.assertIn("heading:sponsor", window.press("Return")["landmarks"])

        (window.folder / "budgets.csv").write_text("id,budget\n2,750\n99,1\n")
        window.choose("menu:Attributes", "item:Join a table…")
        write_as(window, str(window.folder / "budgets.csv"))
        window.at("preview")
        self.assertIn('"99"', window.click("button:Join")["message"])
        window.click(self.first_cell("budget"))
        window.press("F2")
        window.type("20\r")
        window.press("Escape")
        rows = self.replayed()
        self.assertEqual([row["budget"] for row in rows[:3]], ["20", "750", ""])
        self.assertEqual(rows[0]["sponsor"], "Federal")


if __name__ == "__main__":
    unittest.main()
