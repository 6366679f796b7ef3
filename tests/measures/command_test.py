"""Drives `tessera analyze` and `tessera measures`. The first argument is the program."""
import csv
import io
import os
import pty
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import networkx as nx
from scipy import stats

PROGRAM = sys.argv.pop(1)


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.graph = nx.karate_club_graph()
        for a, b, data in self.graph.edges(data=True):
            data["kind"] = "odd" if (a + b) % 2 else "even"
        self.file = self.folder / "karate.graphml"
        nx.write_graphml(self.graph, self.file)

    def analyze(self, *options):
        return subprocess.run([PROGRAM, "analyze", self.file, *options], capture_output=True, text=True)

    def rows(self, *options):
        done = self.analyze(*options)
        self.assertEqual(done.returncode, 0, done.stderr)
        return list(csv.DictReader(io.StringIO(done.stdout)))

    def values(self, *options):
        return {row["name"]: float(row["value"] or "nan") for row in self.rows(*options)}

    def test_one_measure_twice_side_by_side(self):
        rows = self.rows("-m", "pagerank,pagerank:damping=0.5:strength=weight")
        for name, alpha, weight in (("pagerank", 0.85, None), ("pagerank:damping=0.5:strength=weight", 0.5, "weight")):
            want = nx.pagerank(self.graph, alpha, weight=weight, tol=1e-13, max_iter=1000)
            for row in rows:
                self.assertAlmostEqual(float(row[name]), want[int(row["id"])], 10)

    def test_one_relation_with_its_methods(self):
        methods = self.folder / "methods.txt"
        rows = self.rows("-m", "degree", "--relation", "kind=odd", "--methods", methods)
        want = [sum((node + other) % 2 for other in self.graph[node]) for node in self.graph]
        self.assertEqual([int(row["degree"]) for row in rows], want)
        self.assertIn('the links whose kind is "odd"', methods.read_text())

    def test_network_table(self):
        got = self.values("--table", "network", "-m", "degree,community", "--partition", "club")
        clubs = [{n for n, club in self.graph.nodes(data="club") if club == name} for name in ("Mr. Hi", "Officer")]
        self.assertAlmostEqual(got["club_modularity"], nx.community.modularity(self.graph, clubs, weight=None))
        self.assertAlmostEqual(got["club_performance"], nx.community.partition_quality(self.graph, clubs)[1])
        self.assertAlmostEqual(got["assortativity"], nx.degree_assortativity_coefficient(self.graph))
        self.assertAlmostEqual(got["community_modularity"], 0.4198, 4)  # The known optimum.
        self.assertAlmostEqual(got["degree_centralization"], (17 * 34 - 2 * 78) / (33 * 32))

    def test_comparison(self):
        degrees = [degree for _, degree in self.graph.degree]
        cores = [nx.core_number(self.graph)[node] for node in self.graph]
        got = self.values("--compare", "degree,coreness")
        self.assertAlmostEqual(got["spearman"], stats.spearmanr(degrees, cores)[0])
        self.assertAlmostEqual(got["kendall"], stats.kendalltau(degrees, cores)[0])
        row, = self.rows("--compare", "degree,coreness", "--disagreements", "1")
        gaps = abs(stats.rankdata(degrees) - stats.rankdata(cores))
        self.assertEqual(gaps[int(row["id"])], gaps.max())

    def test_wrong_calls_and_bad_input(self):
        for status, words, options in (
            (2, "two names", ["--compare", "degree"]),
            (2, "--table network", ["--partition", "club"]),
            (2, "type=advice", ["--relation", "kind"]),
            (1, 'did you mean "odd"', ["--relation", "kind=od"]),
            (1, "cannot be a length", ["--length", "kind"]),
            (1, "no order", ["--compare", "club,degree"]),
        ):
            done = self.analyze(*options)
            self.assertEqual((done.returncode, done.stdout), (status, ""))
            self.assertIn(words, done.stderr)

    def test_progress_shows_in_a_terminal(self):
        random.seed(1)
        large = self.folder / "large.csv"
        pairs = (f"{random.randrange(100_000)},{random.randrange(100_000)}\n" for _ in range(300_000))
        large.write_text("source,target\n" + "".join(pairs))
        screen, terminal = pty.openpty()
        command = [PROGRAM, "analyze", large, "--undirected", "-m", "betweenness", "--threads", "1"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal) as job:
            os.close(terminal)
            shown = b""
            while b"%" not in shown:
                shown += os.read(screen, 4096)
            job.kill()
        os.close(screen)
        self.assertRegex(shown, rb"\rmeasures \[[# ]+\] +\d+%")

    def test_listing_and_details(self):
        self.assertIn("current_flow_closeness", subprocess.check_output([PROGRAM, "measures"], text=True))
        self.assertIn("default 0.85", subprocess.check_output([PROGRAM, "measures", "pagerank"], text=True))


unittest.main()
