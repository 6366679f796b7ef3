"""What `cmake --install` leaves, used from outside the checkout."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import networkx
from PIL import Image, ImageChops

BUILD = Path(os.environ.get("TESSERA", "build/release/tessera")).resolve().parent
SOURCE = Path(__file__).resolve().parents[2]
# The betweenness of Padgett's Florentine families, as published.
BETWEENNESS = {"Medici": 47.5, "Guadagni": 23.167, "Albizzi": 19.333, "Pazzi": 0}


class Installed(unittest.TestCase):
    component = "program"

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.prefix = cls.folder / "moved here"
        cls.share = cls.prefix / "share"
        cls.env = {"PATH": f"{cls.prefix}/bin:/usr/bin:/bin", "HOME": scratch.name, "LC_ALL": "C.UTF-8",
                   "XDG_DATA_DIRS": f"{cls.share}:/usr/share"}
        cls.call("cmake", "--install", BUILD, "--prefix", cls.folder / "first", "--component", cls.component)
        (cls.folder / "first").rename(cls.prefix)
        networkx.write_gml(networkx.florentine_families_graph(), cls.folder / "families.gml")

    @classmethod
    def call(cls, *words, quiet=False):
        done = subprocess.run(list(map(str, words)), cwd=cls.folder, env=cls.env, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL)
        assert done.returncode == 0 and not (quiet and done.stderr), f"{words}: {done.stdout}{done.stderr}"
        return done.stdout

    def commands(self):
        listing = self.call("tessera", "--help").split("Commands")[1].split("\n\n")[0]
        names = re.findall(r"^  ([a-z]\S*) ", listing, re.M)
        self.assertIn("analyze", names)
        return names

    def options(self, command):
        heads = re.findall(r"^  (-\S+)", self.call("tessera", command, "--help"), re.M)
        return {name for head in heads for name in head.split(",")} - {"-h"}

    def check_betweenness(self, scores):
        for family, score in BETWEENNESS.items():
            self.assertAlmostEqual(float(scores[family]), score, 2)


class Program(Installed):
    def test_it_does_its_main_jobs(self):
        self.assertRegex(self.call("tessera", "--version"), r"^tessera \d+\.\d+\.\d+\n$")
        self.call("tessera", "convert", "families.gml", "-o", "work.tessera")
        header, *rows = (line.split(",") for line in
                         self.call("tessera", "analyze", "work.tessera", "-m", "betweenness").splitlines())
        self.check_betweenness({row[header.index("label")]: row[-1] for row in rows})
        self.assertEqual(len(self.call("tessera", "layout", "sample:st-helens").splitlines()), 1 + 27)
        self.call("tessera", "render", "sample:st-helens", "-o", "plot.svg")
        self.assertEqual((self.folder / "plot.svg").read_text().count("data-node="), 27)
        self.call("tessera", "render", "sample:chess", "--view", "window", "-o", "window.png")
        self.assertGreater(len(Image.open(self.folder / "window.png").getcolors(1 << 24)), 500)

    def test_the_manual_page_has_every_command_and_option(self):
        page = self.call("man", "--warnings", "-l", self.share / "man/man1/tessera.1", quiet=True)
        common = page.split("\nCOMMON OPTIONS")[1]
        sections = {text.split()[0]: text for text in re.split(r"\n   tessera ", page.split("\nCOMMON OPTIONS")[0])}
        for command in self.commands():
            written = set(re.findall(r"-[-\w]+", sections[command] + common))
            self.assertEqual(self.options(command) - written, {"--help"}, command)

    def test_the_manual_comes_with_its_pictures_and_terms(self):
        pages = [path.relative_to(SOURCE) for path in SOURCE.glob("docs/**/*.*")]
        self.assertGreater(len(pages), 10)
        for page in [*pages, "README.md", "LICENSE", "data/README.md", "data/st-helens-links.csv"]:
            self.assertEqual((self.share / "doc/tessera" / page).read_bytes(), (SOURCE / page).read_bytes())
        self.assertIn("data/st-helens", (self.share / "doc/tessera/copyright").read_text())


class Desktop(Installed):
    def test_the_entry_is_valid_and_both_icons_are_one_picture(self):
        self.assertEqual(self.call("desktop-file-validate", self.share / "applications/tessera.desktop"), "")
        self.call("rsvg-convert", self.share / "icons/hicolor/scalable/apps/tessera.svg", "-o", "icon.png")
        icons = [Image.open(path).convert("RGBa") for path in
                 (self.folder / "icon.png", self.share / "icons/hicolor/128x128/apps/tessera.png")]
        self.assertLess(max(high for _, high in ImageChops.difference(*icons).getextrema()), 32)

    def test_networks_open_in_tessera_and_other_files_do_not(self):
        self.call("update-mime-database", self.share / "mime")
        claimed = re.search("MimeType=(.*)", (self.share / "applications/tessera.desktop").read_text())[1].split(";")

        def kind(name):
            return self.call("gio", "info", "-a", "standard::content-type", name).split()[-1]

        networks = [f"a.{ending}" for ending in ("tessera", "graphml", "gexf", "net", "paj", "dl")]
        for name in networks:
            self.call("tessera", "convert", "families.gml", "-o", name)
        for name in networks + ["families.gml"]:
            self.assertIn(kind(name), claimed, name)
        shutil.copy(SOURCE / "tests/explore/saved/version-1.tessera", self.folder / "no ending")
        self.assertEqual(kind("no ending"), "application/x-tessera")
        others = {"b.csv": "source,target\na,b\n", "b.json": "{}", "b.gv": "graph {}", "b.net": "(export (version D))",
                  "b.dl": ".decl edge(x:number)", "b.gml": '<?xml version="1.0"?>\n<FeatureCollection/>'}
        for name, text in others.items():
            (self.folder / name).write_text(text)
            self.assertNotIn(kind(name), claimed, name)


class Shells(Installed):
    CASES = {"ana": "analyze", "analyze fam": "families.gml", "analyze sample:st": "sample:st-helens",
             "analyze x --norm": "--normalize", "analyze x --normalize p": "percent",
             "analyze x --table=l": "--table=links", "analyze x -m degree,pager": "degree,pagerank",
             "layout x --directed --method forc": "forceatlas2", "generate small": "small-world",
             "render x -o fam": "families.gml", "measures harm": "harmonic"}

    def offers(self, *words):
        return {line.split("\t")[0] for line in self.call("tessera", "--complete", *words).splitlines()[1:]}

    def test_every_command_and_option_is_offered(self):
        self.assertEqual(self.offers(""), set(self.commands()))
        for command in self.commands():
            self.assertEqual(self.offers(command, "-"), self.options(command))
        self.assertEqual(self.call("tessera", "--complete", "analyze", "x", "--seed", ""), "words\n")

    def press_tab(self, shell, setup):
        """Types each case into an interactive shell, presses Tab, and has the finished line written down."""
        keys = setup + "\necho ready$((1+1))\n"
        terminal, far_end = os.openpty()
        with subprocess.Popen(shell, cwd=self.folder, env={**self.env, "TERM": "dumb"}, start_new_session=True,
                              stdin=far_end, stdout=far_end, stderr=far_end) as process:
            os.close(far_end)
            for line in self.CASES:
                keys += f"tessera {line}\t\x01echo >>{shell[0]}.txt \n"
            os.write(terminal, (keys + "exit\n").encode())
            try:
                while os.read(terminal, 4096):
                    pass
            except OSError:  # The shell has gone.
                os.close(terminal)
            process.wait()
        finished = [line.split()[-1] for line in (self.folder / f"{shell[0]}.txt").read_text().splitlines()]
        self.assertEqual(finished, list(self.CASES.values()))

    def test_bash(self):
        self.press_tab(["bash", "--norc"], ". /usr/share/bash-completion/bash_completion")

    def test_zsh(self):
        self.press_tab(["zsh", "-f"], f"bindkey -e; fpath+=('{self.share}/zsh/site-functions'); "
                                      "autoload compinit; compinit -u -D")

    def test_fish(self):
        script = "; ".join(f"complete -C 'tessera {line}'" for line in self.CASES)
        offered = self.call("fish", "--no-config", "-c", f"source '{self.share}'/fish/*/tessera.fish; {script}")
        self.assertEqual([line.split("\t")[0] for line in offered.splitlines()], list(self.CASES.values()))


class Library(Installed):
    component = "library"

    def test_the_example_builds_and_finds_the_medici(self):
        # A build with sanitizers needs them in whatever links to it.
        flags = re.search("CMAKE_CXX_FLAGS_RELEASE:STRING=(.*)", (BUILD / "CMakeCache.txt").read_text())[1]
        self.call("cmake", "-G", "Ninja", "-S", self.share / "doc/libtessera-dev/examples", "-B", "example",
                  f"-DCMAKE_PREFIX_PATH={self.prefix}", f"-DCMAKE_CXX_FLAGS={flags}")
        self.call("cmake", "--build", "example")
        networkx.write_graphml(networkx.florentine_families_graph(), self.folder / "families.graphml")
        self.check_betweenness(dict(map(str.split, self.call("example/brokers", "families.graphml").splitlines())))

    def test_every_folder_is_there(self):
        folders = {path.parent.name for path in SOURCE.glob("analysis/*/CMakeLists.txt")}
        self.assertIn("measures", folders)
        self.assertEqual({path.name for path in self.prefix.glob("include/tessera/analysis/*")}, folders)
        self.assertEqual({path.name for path in self.prefix.rglob("*.a")}, {f"libtessera_{name}.a" for name in folders})


if __name__ == "__main__":
    unittest.main()
