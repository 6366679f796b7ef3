"""Merging, projecting and collapsing agree with igraph on random graphs, through the real program."""
import csv
import io
import json
import os
import random
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

import igraph

TESSERA = Path(os.environ.get("TESSERA", "build/release/tessera")).resolve()
SEEDS = range(4)
COMBINED = {"total": "sum", "middle": "mean", "low": "min", "high": "max", "early": "first", "multiplicity": "sum"}
RULES = {"sum": ["total"], "mean": ["middle"], "minimum": ["low"], "maximum": ["high"], "first": ["early"]}


def multigraph(seed, directed):
    draw = random.Random(seed)
    graph = igraph.Graph(15, [(draw.randrange(15), draw.randrange(15)) for _ in range(200)], directed)
    graph.vs["name"] = [f"v{i}" for i in range(15)]
    graph.vs["team"] = [f"t{i % 4}" if i < 4 else f"t{draw.randrange(4)}" for i in range(15)]
    graph.vs["age"] = [draw.uniform(20, 70) for _ in range(15)]
    for name in COMBINED:
        graph.es[name] = [draw.randint(1, 9) if name == "multiplicity" else draw.uniform(-5, 5) for _ in graph.es]
    return graph


def affiliations(seed):
    """Connected, so that its two modes can be detected."""
    draw = random.Random(seed)
    pairs = sorted({(a, 20 + e) for a in range(20) for e in range(12) if draw.random() < 0.25 or e == 0 or a == e})
    graph = igraph.Graph(32, pairs)
    graph.vs["name"] = [f"v{i}" for i in range(32)]
    graph.vs["kind"] = ["author"] * 20 + ["paper"] * 12
    graph.vs["year"] = [None] * 20 + [draw.randint(1990, 2020) for _ in range(12)]
    return graph


def in_order(links, directed):
    return sorted((*(link[:2] if directed else sorted(link[:2])), *(round(float(v), 9) for v in link[2:]))
                  for link in links)


class Igraph(unittest.TestCase):
    def run_on(self, graph, *actions, table="links", mixed_up=False):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            ends = [graph.vs[link.tuple]["name"][::-1 if mixed_up and link.index % 2 else 1] for link in graph.es]
            tables = {"links.csv": [["source", "target", *graph.es.attributes()],
                                    *([*ends[link.index], *link.attributes().values()] for link in graph.es)],
                      "nodes.csv": [["id", *graph.vs.attributes()[1:]], *(v.attributes().values() for v in graph.vs)]}
            for file, rows in tables.items():
                with open(folder / file, "w", newline="") as out:
                    csv.writer(out).writerows(rows)
            (folder / "script").write_text("\n".join(map(json.dumps, actions)))
            done = subprocess.run([TESSERA, "run", "links.csv", "script", "--nodes", "nodes.csv", "--table", table,
                                   "--directed" if graph.is_directed() else "--undirected"],
                                  cwd=folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return list(csv.DictReader(io.StringIO(done.stdout)))

    def assert_links(self, rows, graph, names):
        """`names` maps our columns to igraph's."""
        ours = [(row["source"], row["target"], *(row[name] for name in names)) for row in rows]
        theirs = [(*graph.vs[link.tuple]["name"], *(link[name] for name in names.values())) for link in graph.es]
        self.assertTrue(theirs)
        self.assertEqual(in_order(ours, graph.is_directed()), in_order(theirs, graph.is_directed()))

    def test_merging_parallel_links_is_simplify(self):
        for seed in SEEDS:
            graph = multigraph(seed, directed=seed % 2 == 0)
            rows = self.run_on(graph, {"do": "merge_links", **RULES})
            self.assert_links(rows, graph.simplify(loops=False, combine_edges=COMBINED), {n: n for n in COMBINED})

    def test_merging_contrary_links_is_to_undirected(self):
        names = {name: name for name in COMBINED if name != "early"}
        for seed in SEEDS:
            graph = multigraph(seed, directed=True)
            rows = self.run_on(graph, {"do": "merge_links", "undirected": True, **RULES})
            self.assert_links(rows, graph.as_undirected("collapse", COMBINED), names)
            rows = self.run_on(graph, {"do": "merge_links", "contrary": True, **RULES})
            mutual = graph.simplify(loops=False, combine_edges={"total": "sum"}).as_undirected("mutual", "sum")
            returned = [row for row in rows if mutual.are_connected(row["source"], row["target"])]
            self.assert_links(returned, mutual, {"total": "total"})
            self.assertEqual(len(rows) - len(returned), graph.is_mutual().count(False))

    def test_splitting_is_to_directed(self):
        for seed in SEEDS:
            graph = multigraph(seed, directed=False).simplify(multiple=False)
            self.assert_links(self.run_on(graph, {"do": "split_links"}), graph.as_directed("mutual"), {"low": "low"})

    def test_projection_is_bipartite_projection(self):
        for seed in SEEDS:
            graph = affiliations(seed)
            authors, papers = graph.bipartite_projection([kind == "paper" for kind in graph.vs["kind"]])
            for mode, expected in (({}, authors), ({"by": "kind", "keep": "paper"}, papers),
                                   ({"side": "sources"}, authors), ({"side": "targets"}, papers),
                                   ({"side": "first"}, authors), ({"side": "second"}, papers)):
                rows = self.run_on(graph, {"do": "project", "merge": True, **mode},
                                   mixed_up=mode.get("side") not in ("sources", "targets"))
                self.assert_links(rows, expected, {"multiplicity": "weight"})

    def test_each_shared_event_has_its_link(self):
        for seed in SEEDS:
            graph = affiliations(seed)
            rows = self.run_on(graph, {"do": "project"})
            expected = [(a["name"], b["name"], paper.index, paper["year"], 1 / (paper.degree() - 1))
                        for paper in graph.vs[20:] for a in paper.neighbors() for b in paper.neighbors()
                        if a.index < b.index]
            ours = [(row["source"], row["target"], row["event"][1:], row["year"], row["newman_weight"]) for row in rows]
            self.assertEqual(in_order(ours, False), in_order(expected, False))

    def test_merged_nodes_and_the_quotient_are_contract_vertices(self):
        for seed in SEEDS:
            graph = multigraph(seed, directed=seed % 2 == 0)
            graph.es["one"] = 1
            contracted = graph.copy()
            contracted.contract_vertices([int(team[1]) for team in graph.vs["team"]],
                                         {"name": "first", "team": "first", "age": list})
            self.assert_links(self.run_on(graph, {"do": "merge_nodes", "by": "team"}), contracted, {"low": "low"})

            action = {"do": "quotient", "by": "team", "sum": ["link:total"]}
            for row, team in zip(self.run_on(graph, action, table="nodes"), contracted.vs, strict=True):
                inner = sum(link.tuple == (team.index, team.index) for link in contracted.es)
                self.assertEqual((row["id"], int(row["size"]), int(row["inner_links"])),
                                 (team["team"], len(team["age"]), inner))
                self.assertAlmostEqual(float(row["age"]), statistics.mean(team["age"]))
            contracted.vs["name"] = contracted.vs["team"]
            contracted.simplify(combine_edges={"one": "sum", "total": "sum", "middle": "mean"})
            self.assert_links(self.run_on(graph, action), contracted,
                              {"links": "one", "total": "total", "middle": "middle"})

    def test_a_partition_is_computed_on_demand(self):
        graph = igraph.Graph.Full(5) + igraph.Graph.Full(6) + [(0, 5)]
        graph.vs["name"] = [f"v{i}" for i in range(11)]
        rows = self.run_on(graph, {"do": "quotient", "by": "community"}, table="nodes")
        self.assertEqual([(row["size"], row["inner_links"]) for row in rows], [("5", "10"), ("6", "15")])
        self.assertEqual([row["community"] for row in rows], [row["id"] for row in rows])


if __name__ == "__main__":
    unittest.main()
