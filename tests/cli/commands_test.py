"""The exploring commands, from outside."""
import json
import os
import resource
import signal
import subprocess
import tempfile
import unittest
import unittest.mock
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

PROGRAM = os.path.abspath(os.environ.get("TESSERA", "build/release/tessera"))
SCRIPT = '{"do": "select", "query": "A", "where": "games > 60"}\n'
STYLE = """{"do": "glyph"}
{"do": "map", "channel": "shape", "attribute": "usual_opening"}
{"do": "map", "channel": "color", "attribute": "peak_elo"}
{"do": "map", "channel": "link_color", "attribute": "result"}
{"do": "map", "channel": "link_width", "attribute": "moves"}
{"do": "note", "node": "Steinitz", "text": "The first champion"}
{"do": "caption", "text": "Champions"}
"""


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "s.jsonl").write_text(SCRIPT)

    def tessera(self, *words, status=0, **options):
        env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        done = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, env=env, capture_output=True, text=True,
                              **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done


class Commands(Case):
    def test_bench_works_the_window_and_reports_every_figure(self):
        self.tessera("generate", "gnm", "--n", 60, "--m", 150, "-o", "g.graphml")
        result = json.loads(self.tessera("bench", "g.graphml", "--json").stdout)
        self.assertEqual((result["nodes"], result["links"]), (60, 150))
        self.assertLess(result["empty_window_ms"], result["first_picture_ms"])
        for kind in ("roll", "pan", "hover", "lasso"):
            frames = result["frames"][kind]
            self.assertGreater(frames["count"], 10)
            self.assertTrue(0 < frames["median_ms"] <= frames["p95_ms"] <= frames["longest_ms"])
            self.assertEqual(frames["links_drawn"], 1)
        self.assertEqual([still["x"] == "layout_x" for still in result["finished"]], [False, True])
        self.assertTrue(all(still["ms"] > 0 and still["floor_ms"] > 0 for still in result["finished"]))
        self.assertGreater(result["peak_memory_mb"], 10)
        self.assertIn("absent.csv", self.tessera("bench", "absent.csv", status=1).stderr)

    def test_wrong_calls_and_bad_input_differ_in_status(self):
        self.tessera("render", "sample:chess", status=2)
        self.tessera("render", "sample:chess", "-o", "a.bmp", status=2)
        self.tessera("render", "sample:chess", "-o", "a.png", "--size", "big", status=2)
        self.assertIn('"games"', self.tessera("render", "sample:chess", "-o", "a.png", "--x", "gmaes", status=1).stderr)
        self.assertIn("no display", self.tessera(status=1).stderr)
        self.assertFalse((self.folder / "a.png").exists())

    def test_every_command_has_help(self):
        listing = self.tessera("--help").stdout
        for command in "info convert analyze measures layout render run explain confirm video".split():
            self.assertIn(f"\n  {command} ", listing)
            self.assertIn(f"Example:\n  tessera {command}", self.tessera(command, "--help").stdout)

    def test_run_prints_a_column_for_each_layer(self):
        header, *rows = self.tessera("run", "sample:chess", "-", input=SCRIPT).stdout.splitlines()
        games = header.split(",").index("games")
        self.assertTrue(header.endswith(",query:A"))
        self.assertEqual([row[-1] == "1" for row in rows], [int(row.split(",")[games]) > 60 for row in rows])

    def test_generate_writes_the_size_asked_for_and_refuses_an_impossible_one(self):
        self.tessera("generate", "gnm", "--n", 30, "--m", 50, "-o", "g.tessera")
        self.assertIn("30 nodes, 50 links, undirected", self.tessera("info", "g.tessera").stdout)
        self.tessera("generate", "gnm", "--n", 3, "--m", 50, "-o", "g.graphml", status=1)

    def test_explain_puts_the_defining_attribute_first(self):
        lines = self.tessera("explain", "sample:flights", "--where", "mean_delay < 0").stdout.splitlines()
        self.assertTrue(lines[1].startswith("mean_delay,1,lower: median"), lines[1])


class Figures(Case):
    def test_vector_figures_match_the_gl_picture(self):
        def blurred(name):
            image = Image.open(self.folder / name).convert("RGB").resize((800, 600))
            return np.array(image.filter(ImageFilter.GaussianBlur(2)), int)

        (self.folder / "styled.jsonl").write_text(SCRIPT + STYLE)
        for script, *view in (["s.jsonl", "--x", "link:year", "--y", "score"], ["s.jsonl", "--roll-x", "usual_opening"],
                              ["s.jsonl", "--view", "matrix"], ["styled.jsonl"]):
            for name in ("a.png", "a.svg", "a.pdf"):
                self.tessera("render", "sample:chess", "--script", script, "--size", "800x600", *view, "-o", name)
            self.assertNotIn("<image", (self.folder / "a.svg").read_text())
            subprocess.run(["rsvg-convert", "a.svg", "-o", "svg.png"], cwd=self.folder, check=True)
            subprocess.run(["pdftocairo", "-png", "-r", "96", "-singlefile", "a.pdf", "pdf"], cwd=self.folder,
                           check=True)
            picture = blurred("a.png")
            self.assertGreater((picture.min(2) < 225).mean(), 0.03)
            for name in ("svg.png", "pdf.png"):
                # The matrix's pixels are tone-mapped, and its vectors plainly blended.
                tolerance = 60 if "matrix" in view else 30
                self.assertLess((np.abs(blurred(name) - picture).max(2) > tolerance).mean(), 0.004, (view, name))

    def test_a_png_wider_than_any_texture_is_drawn_without_seams(self):
        words = ("render", "sample:chess", "--x", "first_year", "--y", "score", "--size", "17000x200")
        for name in ("wide.png", "wide.svg"):
            self.tessera(*words, "-o", name)
        subprocess.run(["rsvg-convert", "wide.svg", "-o", "svg.png"], cwd=self.folder, check=True)
        ours, theirs = (np.array(Image.open(self.folder / name).convert("L").filter(ImageFilter.GaussianBlur(2)), int)
                        for name in ("wide.png", "svg.png"))
        self.assertLess(ours[:, 16384:].min(), 200)
        self.assertLess((np.abs(ours - theirs) > 30).mean(), 0.0005)

    def test_each_query_is_a_named_group(self):
        self.tessera("render", "sample:chess", "--script", "s.jsonl", "-o", "a.svg")
        group = xml.parse(self.folder / "a.svg").find(".//*[@id='query-1-nodes']")
        rows = self.tessera("run", "sample:chess", "s.jsonl").stdout.splitlines()
        self.assertEqual({item.get("data-node") for item in group.iter()} - {None},
                         {row.split(",")[0] for row in rows if row.endswith(",1")})

    def test_markup_in_names_stays_text(self):
        (self.folder / "odd.csv").write_text('source,target\n<b>&x,"a""b"\n李雷,<b>&x\n')
        self.tessera("render", "odd.csv", "-o", "odd.svg")
        root = xml.parse(self.folder / "odd.svg").getroot()
        self.assertEqual({item.get("data-node") for item in root.iter()} - {None}, {"<b>&x", 'a"b', "李雷"})
        self.assertIn("<b>&x", "".join(root.itertext()))


class Videos(Case):
    STORY = """{"do": "plot", "x": "games", "y": "score"}
{"do": "caption", "text": "One"}
{"do": "moment"}
{"do": "plot", "x": "first_year"}
{"do": "caption", "text": "Two"}
{"do": "moment"}
"""

    def setUp(self):
        super().setUp()
        self.tessera("run", "sample:chess", "-", "-o", "story.tessera", input=self.STORY)

    def test_the_frames_are_the_moments_and_the_roll_between_them(self):
        def still(*words):
            self.tessera("render", "story.tessera", "--size", "480x320", "--scale", 1, *words, "-o", "still.png")
            return np.array(Image.open(self.folder / "still.png").convert("L"), int)

        expected = {0: still("--x", "games"), 9: still("--x", "games", "--roll-x", "first_year"), 19: still()}
        for name in ("story.mp4", "story.gif"):
            self.tessera("video", "story.tessera", "--size", "480x320", "--scale", 1, "--fps", 10, "--hold", 0.5,
                         "--roll", 1, "-o", name)
            decoded = subprocess.run(["ffmpeg", "-v", "error", "-i", name, "-r", "10", "-f", "rawvideo", "-pix_fmt",
                                      "gray", "-"], cwd=self.folder, capture_output=True, check=True).stdout
            frames = np.frombuffer(decoded, np.uint8).reshape(-1, 320, 480).astype(int)
            self.assertEqual(len(frames), 20)
            for number, picture in expected.items():
                differences = (np.abs(frames - picture) > 40).mean(axis=(1, 2))
                self.assertLess(differences[number], 0.001, (name, number))
                self.assertGreater(differences.max(), 0.01)

    def test_a_pdf_has_a_page_of_real_text_for_each_moment(self):
        self.tessera("video", "story.tessera", "-o", "story.pdf")
        text = subprocess.run(["pdftotext", "story.pdf", "-"], cwd=self.folder, capture_output=True, text=True).stdout
        self.assertEqual([page.split()[0] for page in text.split("\f")[:-1]], ["One", "Two"])

    def test_missing_ffmpeg_and_a_missing_story_are_explained(self):
        self.assertIn("no story", self.tessera("video", "sample:chess", "-o", "a.mp4", status=1).stderr)
        with unittest.mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assertIn("install", self.tessera("video", "story.tessera", "-o", "a.mp4", status=1).stderr)
        self.assertFalse((self.folder / "a.mp4").exists())


class Saving(Case):
    """A limit on file size cuts a write off in the middle: it kills the process, or fails as a full disk does."""

    def save_with_limit(self, on_limit, status):
        def limit():
            signal.signal(signal.SIGXFSZ, on_limit)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        self.tessera("run", "sample:chess", "s.jsonl", "-o", "work.tessera")
        before = (self.folder / "work.tessera").read_bytes()
        done = self.tessera("convert", "sample:flights", "-o", "work.tessera", status=status, preexec_fn=limit)
        self.assertEqual((self.folder / "work.tessera").read_bytes(), before)
        self.assertIn("25 nodes", self.tessera("info", "work.tessera").stdout)
        return done

    def test_dying_during_a_save_leaves_the_earlier_file_whole(self):
        self.save_with_limit(signal.SIG_DFL, -signal.SIGXFSZ)

    def test_running_out_of_room_leaves_the_earlier_file_and_no_litter(self):
        self.assertIn("work.tessera", self.save_with_limit(signal.SIG_IGN, 1).stderr)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"s.jsonl", "work.tessera"})


if __name__ == "__main__":
    unittest.main()
