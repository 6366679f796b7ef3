"""Files, layouts and stories, in the real window."""
import unittest

import numpy as np
from driver import Window
from habits import changed, condition, pixels, table, write_as
from PIL import Image, ImageFilter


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

    def test_a_network_is_generated_like_the_open_one(self):
        with Window("sample:st-helens", "--undirected", "--simplify") as window:
            before = window.state
            window.choose("menu:File", "item:Generate a network…")
            last = max((rect[1], name) for name, rect in window.state["landmarks"].items() if name.startswith("item:"))
            after = window.choose(last[1], "button:Generate")
            self.assertNotEqual(after["name"], before["name"])
            self.assertEqual((after["nodes"], after["links"]), (before["nodes"], before["links"]))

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
            window.move("status")
            screen = window.screenshot("plot").convert("RGB")
            self.assertEqual(figure.size, (2 * screen.width, 2 * screen.height))
            # Blurred, since letters are hinted differently at twice the size.
            self.assertLess(changed(*(np.array(one.filter(ImageFilter.GaussianBlur(3)), int)
                                      for one in (figure.reduce(2), screen))), 0.003)


if __name__ == "__main__":
    unittest.main()
