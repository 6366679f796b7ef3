"""The chance command and action, from outside."""
import csv
import io
import os
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

import networkx as nx

PROGRAM = os.path.abspath(os.environ.get("TESSERA", "build/release/tessera"))
CLUB = nx.karate_club_graph()


class Chance(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        nx.write_graphml(CLUB, self.folder / "club.graphml")

    def rows(self, command, *words, script="", status=0):
        (self.folder / "s.jsonl").write_text(script)
        done = subprocess.run([PROGRAM, command, "club.graphml", *words], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return list(csv.DictReader(io.StringIO(done.stdout)))

    def test_the_table_follows_from_the_draws(self):
        row, = self.rows("chance", "--statistics", "transitivity", "--values", "v.csv", "--figure", "f.svg")
        drawn = [float(line.split(",")[1]) for line in (self.folder / "v.csv").read_text().splitlines()[1:]]
        observed = nx.transitivity(CLUB)
        self.assertEqual(len(drawn), 1000)
        self.assertAlmostEqual(float(row["z"]), (observed - statistics.mean(drawn)) / statistics.stdev(drawn))
        self.assertAlmostEqual(float(row["p_greater"]), (1 + sum(x > observed - 1e-12 for x in drawn)) / 1001)
        self.assertIn("observed 0.2557", (self.folder / "f.svg").read_text())

    def test_a_layer_has_its_hypergeometric_mean(self):
        row, = self.rows("chance", "--layer", "A", "--script", "s.jsonl", "--model", "size",
                         script='{"do": "select", "query": "A", "where": "club = \\"Officer\\""}')
        self.assertEqual((row["observed"], row["verdict"]), ("32", "Higher than chance."))
        self.assertAlmostEqual(float(row["mean"]), 78 * (17 * 16) / (34 * 33), delta=0.4)

    def test_the_action_adds_what_the_command_prints(self):
        printed = self.rows("chance", "-m", "betweenness", "--draws", "50", "--seed", "7")
        added = self.rows("run", "s.jsonl", script='{"do": "chance", "measure": "betweenness", "draws": 50, "seed": 7}')
        self.assertEqual([row["z"] for row in printed], [row["betweenness_z_degrees"] for row in added])
        self.assertEqual([row["id"] for row in printed if not row["z"]], ["11"])  # A leaf is never between others.

    def test_wrong_requests_are_refused(self):
        for words in (["--draws", "1"], ["--figure", "f.gif"], ["-m", "degree", "--layer", "A"]):
            self.rows("chance", *words, status=2)
        for words in (["--layer", "A"], ["-m", "community"], ["-m", "degree:strength=weight"], ["--statistics", "x"]):
            self.rows("chance", *words, status=1)


if __name__ == "__main__":
    unittest.main()
