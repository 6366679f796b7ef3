"""Every way to travel through the matrix, in the real window."""
import time
import unittest

from driver import Window
from habits import changed, pixels


class Navigation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.window = Window("sample:st-helens", settings="roll_seconds=1\n")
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

    def test_the_palette_finds_commands_and_settings_are_remembered(self):
        def command(text):
            window.press("ctrl+p")
            window.type(text)
            return window.press("Return")

        with Window("sample:chess") as window:
            self.assertEqual(command("vertical peak")["shown"], ["layout_x", "peak_elo"])
            self.assertEqual(command("largest comp")["filters"], 1)
            self.assertIn("dialog:Keys and gestures", command("gestures")["landmarks"])
            window.press("Escape")
            before = window.at("left splitter")[0]
            window.drag(["left splitter", (before - 40, 400), (before - 100, 400)])
            height = command("interface 125")["landmarks"]["menus"][3]
            window.process.kill()
            window.process.wait()
            window.start("sample:chess")
            self.assertAlmostEqual(window.at("left splitter")[0], before - 100, delta=4)
            self.assertEqual(window.state["landmarks"]["menus"][3], height)
            self.assertGreater(height, 36)


if __name__ == "__main__":
    unittest.main()
