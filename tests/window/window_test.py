"""Drives the real window, and checks both its state and its pixels."""
import csv
import io
import subprocess
import time
import unittest

import numpy as np
from driver import PROGRAM, Window
from PIL import Image


def pixels(window, landmark):
    return np.array(window.screenshot(landmark).convert("RGB"), int)


def coloured(window, landmark):
    """Which pixels lean toward the first layer's colour."""
    image = pixels(window, landmark)
    return image[..., 0] - image[..., 2] > 25


def changed(a, b):
    return (np.abs(a - b).max(2) > 24).mean()


def table(*arguments):
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, check=True)
    return list(csv.DictReader(io.StringIO(done.stdout)))


def condition(window, text):
    window.press("ctrl+k")
    window.type(text)
    return window.press("Return")


def write_as(window, name):
    window.press("ctrl+a")
    window.type(name)
    window.press("Return")
    return window.folder / name


class Navigation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.window = Window("sample:st-helens")
        cls.addClassCleanup(cls.window.close)

    def setUp(self):
        self.names = self.window.state["matrix"]
        self.window.click(self.cell(3, 5), holding="shift")
        self.window.move("status")

    def cell(self, column, row):
        return self.window.cell(*self.key(column, row))

    def key(self, column, row):
        return [self.names[column], self.names[row]]

    def test_quick_arrow_keys_are_all_taken(self):
        state = self.window.press("--delay", 1, "Right", "Right", "Down", "Right", "Up", "Up", "Left")
        self.assertEqual(state["shown"], self.key(5, 4))

    def test_a_far_cell_is_previewed_and_reached_by_two_rolls(self):
        plain = pixels(self.window, "cells")
        self.assertIn("enlarged", self.window.move(self.cell(9, 1))["landmarks"])
        self.assertGreater(changed(plain, pixels(self.window, "cells")), 0.004)
        self.window.xdotool("click", 1)
        self.assertEqual(self.window.wait(lambda state: state["queued"])["queued"][-1], self.key(9, 1))
        self.window.wait(lambda state: state["shown"] in (self.key(9, 5), self.key(9, 1)))
        self.assertEqual(self.window.state["shown"], self.key(9, 1))

    def test_a_dragged_path_is_followed_and_is_one_step(self):
        steps = self.window.state["steps"]
        self.window.drag([self.cell(3, 5), self.cell(3, 8), self.cell(7, 8)], release=False)
        self.window.xdotool("mouseup", 1)
        queued = self.window.wait(lambda state: state["queued"])["queued"]
        self.assertEqual(queued[-4:], [self.key(column, 8) for column in (4, 5, 6, 7)])
        self.assertEqual(self.window.state["steps"], steps + 1)
        self.assertEqual(self.window.press("ctrl+z")["shown"], self.key(3, 5))

    def test_scrubbing_holds_the_cube_and_lets_it_fall_either_way(self):
        flat = pixels(self.window, "plot")
        x, y = self.cell(3, 5)
        self.window.drag([(x, y), (x + 36, y)], button=3, release=False)
        held = self.window.wait(lambda state: abs(state["progress"] - 0.4) < 0.02)
        self.assertEqual(held["queued"], [self.key(4, 5)])
        time.sleep(0.3)
        self.assertGreater(changed(flat, pixels(self.window, "plot")), 0.01)
        self.assertEqual(self.window.act("mouseup", 3)["shown"], self.key(3, 5))
        self.assertEqual(self.window.drag([(x, y), (x, y - 70)], button=3)["shown"], self.key(3, 4))

    def test_the_control_menu_rolls_and_steers(self):
        x, y = self.window.at("frame")
        self.window.drag([(x, y), (x + 10, y)], button=3, release=False)
        self.window.move("control x:" + self.names[8], settle=False)
        self.assertEqual(self.window.act("mouseup", 3)["shown"], self.key(8, 5))

        self.window.drag([(x, y), (x + 10, y)], button=3, release=False)
        edge, row = self.window.at("control y:" + self.names[0], 1)
        self.window.move((edge - 10, row), settle=False)
        self.window.move((edge + 120, row), settle=False)
        self.assertEqual(self.window.wait(lambda state: 0.6 < state["progress"] < 0.8)["plot"], self.key(8, 5))
        self.assertEqual(self.window.act("mouseup", 3)["shown"], self.key(8, 0))

    def test_home_and_bookmarks(self):
        self.window.press("b")
        self.assertEqual(self.window.press("Home")["shown"], ["layout_x", "layout_y"])
        state = self.window.choose("menu:View", "item:Bookmarks", "item:%s × %s" % tuple(self.key(3, 5)))
        self.assertEqual(state["shown"], self.key(3, 5))

    def test_labels_plot_reorder_and_hide(self):
        def label(row):
            return self.window.at("cells", 0)[0] - 15, self.cell(0, row)[1]
        self.assertEqual(self.window.click(label(1))["shown"], self.key(3, 1))
        moved = self.window.drag([label(0), label(2), label(4)])["matrix"]
        self.assertEqual(moved[:5], self.names[1:5] + self.names[:1])
        self.assertEqual(self.window.press("ctrl+z")["matrix"], self.names)
        self.window.click(label(7), button=3)
        self.assertNotIn(self.names[7], self.window.click("item:Hide from the matrix")["matrix"])
        self.assertIn(self.names[7], self.window.press("ctrl+z")["matrix"])

    def test_zoom_and_pan_are_one_step_each(self):
        steps = self.window.move("frame")["steps"]
        self.window.xdotool("click", "--repeat", 3, "--delay", 1, 4)
        left, _, right, _ = self.window.wait(lambda state: state["steps"] > steps and state["settled"])["zoom"]
        self.assertAlmostEqual(right - left, 1.25**-3, delta=0.13)
        state = self.window.drag([self.window.at("frame"), self.window.at("frame", 0.3)], button=2)
        self.assertAlmostEqual(state["zoom"][0], left + 0.2 * (right - left), delta=0.01)
        self.assertEqual(self.window.press("0")["zoom"], [0, 0, 1, 1])

    def test_an_axis_title_sets_the_scale(self):
        self.window.click(self.window.cell("betweenness", "closeness"), holding="shift")
        linear = pixels(self.window, "frame")
        self.window.choose("title x", "item:Rank scale")
        self.assertGreater(changed(linear, pixels(self.window, "frame")), 0.02)

    def test_a_window_at_rest_draws_no_frames(self):
        time.sleep(0.8)
        frame = self.window.state["frame"]
        time.sleep(1)
        self.assertLessEqual(self.window.state["frame"], frame + 2)  # An autosave may fall due.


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


class Files(unittest.TestCase):
    def test_welcome_save_and_reopen(self):
        with Window() as window:
            self.assertEqual(window.click("item:World chess championships")["nodes"], 25)
            before = condition(window, "games > 50")
            self.assertTrue(before["unsaved"])
            window.press("ctrl+s")
            saved = write_as(window, "work.tessera")
            self.assertFalse(window.state["unsaved"])
            window.xdotool("key", "ctrl+q")
            self.assertEqual(window.process.wait(30), 0)
            window.start(saved)
            self.assertEqual(window.state["layers"], before["layers"])
            self.assertEqual(window.press("ctrl+z")["layers"], {})

    def test_work_is_recovered_after_a_crash(self):
        with Window("sample:chess") as window:
            before = condition(window, "games > 50")
            window.wait(lambda _: list(window.folder.glob("state/tessera/autosaves/*.tessera")))
            window.process.kill()
            window.process.wait()
            window.start()
            state = window.click("button:Recover")
            self.assertEqual((state["layers"], state["unsaved"]), (before["layers"], True))

    def test_a_broken_file_is_explained_and_can_be_mended(self):
        with Window(None) as window:
            (window.folder / "broken.csv").write_text("source,target\na,b\nc,\nb,d\n")
            window.start("broken.csv")
            self.assertIn("dialog:This file could not be read", window.state["landmarks"])
            state = window.choose("import:skip", "button:Open")
            self.assertEqual((state["nodes"], state["links"]), (3, 2))
            self.assertIn("dialog:Import notes", window.click("status:notes")["landmarks"])

    def test_the_preview_corrects_end_points_and_a_layer_is_exported(self):
        with Window("sample:chess") as window:
            (window.folder / "t.csv").write_text("from,to,via\na,b,x\nc,d,x\n")
            window.press("ctrl+o")
            write_as(window, "t.csv")
            self.assertEqual(window.choose("choose:##Target column", "item:via", "button:Open")["nodes"], 3)
            condition(window, "id != c")
            window.choose("menu:File", "item:Export the network…", "choose:##layer", "item:A", "files:name")
            rows = table("analyze", write_as(window, "part.gexf"), "-m", "degree")
            self.assertEqual([row["id"] for row in rows], ["a", "x"])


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


class Layouts(unittest.TestCase):
    def test_a_radial_drawing_changes_score_and_snaps_back(self):
        with Window("sample:st-helens") as window:
            state = window.choose("menu:Layout", "item:New layout or drawing…", "item:Radial", "button:Draw")
            self.assertEqual(state["shown"], ["x:radial by betweenness", "y:radial by betweenness"])
            state = window.choose("menu:Layout", "item:Draw by", "item:pagerank")
            self.assertEqual(state["shown"][0], "x:radial by pagerank")
            self.assertIn("x:radial by betweenness", state["matrix"])

            def radii():
                window.press("ctrl+s")
                if "dialog:Save the work" in window.state["landmarks"]:
                    write_as(window, "work.tessera")
                rows = table("analyze", window.folder / "work.tessera", "-m", "degree")
                return np.array([np.hypot(*(float(row[f"{c}:radial by pagerank"]) for c in "xy")) for row in rows])

            exact = radii()
            window.press("r")
            window.drag(["first node", window.at("frame", 0.3, 0.2), window.at("frame", 0.25, 0.1)])
            self.assertEqual((np.abs(radii() - exact) > 0.01).sum(), 1)
            window.choose("menu:Layout", "item:Snap to orbits")
            np.testing.assert_allclose(radii(), exact, atol=1e-9)
            self.assertIn("statistic:crossings", window.click("tab:Quality")["landmarks"])

    def test_a_moved_node_is_pinned_while_the_layout_runs_again(self):
        with Window("sample:st-helens") as window:
            def places(name):
                window.press("ctrl+shift+s")
                rows = table("analyze", write_as(window, name), "-m", "degree")
                return [(row["layout_x"], row["layout_y"]) for row in rows]

            window.press("r")
            window.drag(["first node", window.at("frame", 0.3, 0.2), window.at("frame", 0.1, 0.1)])
            moved = places("moved.tessera")
            window.choose("menu:Layout", "item:Run again from here")
            again = places("again.tessera")
            self.assertEqual(again[0], moved[0])
            self.assertNotEqual(again[1], moved[1])


class Stories(unittest.TestCase):
    def test_build_present_save_and_reopen(self):
        def present(window):
            """Each moment's plot and picture."""
            window.choose("menu:Present", "item:Present from the start")
            seen = []
            for key in ("Home", "space", "Next"):
                state = window.press(key)
                self.assertTrue(state["presenting"])
                self.assertNotIn("matrix", state["landmarks"])
                seen.append((state["shown"], pixels(window, "frame")))
            return seen

        with Window("sample:st-helens") as window:
            window.choose("tab:Style", "choose:##Colour", "item:sponsorship", "button:Policy-network glyph")
            window.press("m")
            window.lasso(0.3, 0.2, 0.7, 0.8)
            window.click(window.cell("closeness", "layout_y"))
            window.click("first node", button=3)
            window.click("item:Add a note…")
            window.type("Look here")
            window.press("Return")
            window.drag(["note:1", window.at("frame", 0.4, 0.2), window.at("frame", 0.3, 0.1)])
            self.assertAlmostEqual(window.at("note:1")[0], window.at("frame", 0.3)[0], delta=3)
            window.press("m")
            window.click(window.cell("closeness", "degree"))
            window.press("m")
            window.click("moment:3", button=3)
            window.click("item:Title and speaker's notes…")
            window.type("Last")
            window.press("Return")
            story = window.drag(["moment:3", window.at("moment:2", 0.8), "moment:2"])["story"]
            self.assertEqual(story, ["The layout", "Last", "closeness × layout_y"])
            self.assertIn("moment 1", window.press("Home")["message"])

            first = present(window)
            self.assertEqual([plot for plot, _ in first],
                             [["layout_x", "layout_y"], ["closeness", "degree"], ["closeness", "layout_y"]])
            window.press("Escape")
            self.assertNotEqual(window.press("Up")["shown"], first[2][0])
            self.assertEqual(window.press("F5")["shown"], first[2][0])
            window.press("Escape")
            window.press("ctrl+s")
            saved = write_as(window, "talk.tessera")
            window.xdotool("key", "ctrl+q")
            self.assertEqual(window.process.wait(30), 0)

            window.start(saved)
            self.assertEqual(window.state["story"], story)
            for (plot, picture), (again, repeated) in zip(first, present(window)):
                self.assertEqual(plot, again)
                self.assertLess(changed(picture, repeated), 0.002)

    def test_the_time_window_moves_and_a_figure_is_exported(self):
        with Window("sample:chess") as window:
            early = window.choose("menu:Present", "item:Time window", "item:year")["drawn_links"]
            years = [int(row["year"]) for row in table("analyze", "sample:chess", "--table", "links")]
            self.assertEqual(early, sum(year <= 1895 for year in years))
            late = window.drag(["time:position", window.at("time:position", 1.02)])["drawn_links"]
            self.assertEqual(late, sum(year >= 1976 for year in years))
            window.choose("menu:File", "item:Export the plot…")
            figure = Image.open(write_as(window, "figure.png")).convert("RGB")
            screen = pixels(window, "plot")
            self.assertEqual(figure.size, (2 * screen.shape[1], 2 * screen.shape[0]))
            self.assertLess(changed(np.array(figure.reduce(2), int), screen), 0.02)


if __name__ == "__main__":
    unittest.main()
