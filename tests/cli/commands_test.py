"""The exploring commands, from outside."""
import os
import resource
import signal
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

PROGRAM = os.path.abspath(os.environ.get("TESSERA", "build/release/tessera"))
SCRIPT = '{"do": "select", "query": "A", "where": "games > 60"}\n'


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
    def test_wrong_calls_and_bad_input_differ_in_status(self):
        self.tessera("render", "sample:chess", status=2)
        self.tessera("render", "sample:chess", "-o", "a.bmp", status=2)
        self.tessera("render", "sample:chess", "-o", "a.png", "--size", "big", status=2)
        self.assertIn('"games"', self.tessera("render", "sample:chess", "-o", "a.png", "--x", "gmaes", status=1).stderr)
        self.assertIn("no display", self.tessera(status=1).stderr)
        self.assertFalse((self.folder / "a.png").exists())

    def test_every_command_has_help(self):
        listing = self.tessera("--help").stdout
        for command in ("info", "convert", "analyze", "measures", "layout", "render", "run", "explain", "confirm"):
            self.assertIn(f"\n  {command} ", listing)
            self.assertIn(f"Example:\n  tessera {command}", self.tessera(command, "--help").stdout)

    def test_run_prints_a_column_for_each_layer(self):
        header, *rows = self.tessera("run", "sample:chess", "-", input=SCRIPT).stdout.splitlines()
        games = header.split(",").index("games")
        self.assertTrue(header.endswith(",query:A"))
        self.assertEqual([row[-1] == "1" for row in rows], [int(row.split(",")[games]) > 60 for row in rows])

    def test_explain_puts_the_defining_attribute_first(self):
        lines = self.tessera("explain", "sample:flights", "--where", "mean_delay < 0").stdout.splitlines()
        self.assertTrue(lines[1].startswith("mean_delay,1,lower: median"), lines[1])


class Figures(Case):
    def test_vector_figures_match_the_gl_picture(self):
        def blurred(name):
            image = Image.open(self.folder / name).convert("RGB").resize((800, 600))
            return np.array(image.filter(ImageFilter.GaussianBlur(2)), int)

        for view in (["--x", "link:year", "--y", "score"], ["--roll-x", "usual_opening"], ["--view", "matrix"]):
            for name in ("a.png", "a.svg", "a.pdf"):
                self.tessera("render", "sample:chess", "--script", "s.jsonl", "--size", "800x600", *view, "-o", name)
            subprocess.run(["rsvg-convert", "a.svg", "-o", "svg.png"], cwd=self.folder, check=True)
            subprocess.run(["pdftocairo", "-png", "-r", "96", "-singlefile", "a.pdf", "pdf"], cwd=self.folder, check=True)
            picture = blurred("a.png")
            self.assertGreater((picture.min(2) < 225).mean(), 0.03)
            for name in ("svg.png", "pdf.png"):
                self.assertLess((np.abs(blurred(name) - picture).max(2) > 30).mean(), 0.004, (view, name))

    def test_markup_in_names_stays_text(self):
        (self.folder / "odd.csv").write_text('source,target\n<b>&x,"a""b"\n李雷,<b>&x\n')
        self.tessera("render", "odd.csv", "-o", "odd.svg")
        root = xml.parse(self.folder / "odd.svg").getroot()
        self.assertEqual({item.get("data-node") for item in root.iter()} - {None}, {"<b>&x", 'a"b', "李雷"})
        self.assertIn("<b>&x", "".join(root.itertext()))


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
