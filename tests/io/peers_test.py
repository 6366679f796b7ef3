"""Checks, through the real program, that igraph and NetworkX read what Tessera writes, and the reverse."""
import csv
import gzip
import io
import json
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

import igraph
import networkx

TESSERA = sys.argv.pop(1)
LINKS = "source,target,weight,kind\nZoë,Bo Lee,1.5,kin\nBo Lee,Al,-2,work\nZoë,Bo Lee,3,kin\nAl,Al,4,kin\n"
NODES = "id,age,member,motto\nZoë,31,true,a < b & c\nBo Lee,45,false,=1+1\nAl,27,true,hi\nCy,60,false,yo\n"
IDS = ["Zoë", "Bo Lee", "Al", "Cy"]
WEIGHTED = sorted([("Zoë", "Bo Lee", 1.5), ("Bo Lee", "Al", -2), ("Zoë", "Bo Lee", 3), ("Al", "Al", 4)])


def tessera(*arguments, stdin=None):
    return subprocess.run([TESSERA, *map(str, arguments)], input=stdin, capture_output=True, check=True).stdout


def read_json(path):
    return networkx.node_link_graph(json.loads(Path(path).read_text(encoding="utf-8")))


class Peers(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("ignore")
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "nodes.csv").write_text(NODES, encoding="utf-8")

    def written(self, ending):
        path = self.folder / f"out.{ending}"
        tessera("convert", "-", "--nodes", self.folder / "nodes.csv", "-o", path, stdin=gzip.compress(LINKS.encode()))
        return str(path)

    def test_networkx_reads_ours(self):
        readers = {"graphml": networkx.read_graphml, "gexf": networkx.read_gexf, "json": read_json,
                   "net": networkx.read_pajek}
        for ending, read in readers.items():
            with self.subTest(ending):
                graph = read(self.written(ending))
                self.assertTrue(graph.is_directed())
                self.assertEqual(list(graph), IDS)
                self.assertEqual(sorted(graph.edges(data="weight")), WEIGHTED)
                if ending != "net":
                    values = [graph.nodes["Zoë"][name] for name in ("age", "member", "motto")]
                    self.assertEqual(values, [31, True, "a < b & c"])

    def test_igraph_reads_ours(self):
        readers = {"graphml": igraph.Graph.Read_GraphML, "net": igraph.Graph.Read_Pajek, "dl": igraph.Graph.Read_DL}
        for ending, read in readers.items():
            with self.subTest(ending):
                graph = read(self.written(ending))
                self.assertTrue(graph.is_directed())
                names = graph.vs["name" if "name" in graph.vs.attributes() else "id"]
                self.assertEqual(names, [name.replace(" ", "_") for name in IDS] if ending == "dl" else IDS)
                self.assertEqual(sorted((IDS[e.source], IDS[e.target], e["weight"]) for e in graph.es), WEIGHTED)
                if ending == "graphml":
                    self.assertEqual(graph.vs["age"], [31, 45, 27, 60])
                    self.assertEqual(graph.es["kind"], ["kin", "work", "kin", "kin"])

    def test_we_read_theirs(self):
        theirs = networkx.MultiDiGraph()
        theirs.add_weighted_edges_from((a, b, float(w)) for a, b, w in WEIGHTED)
        twin = igraph.Graph.TupleList(WEIGHTED, directed=True, weights=True)
        twin.vs["id"] = twin.vs["name"]
        writers = [networkx.write_graphml, networkx.write_gexf, networkx.write_gml, networkx.write_pajek,
                   lambda _, path: twin.write_graphml(path), lambda _, path: twin.write_pajek(path),
                   lambda _, path: twin.write_dot(path)]
        path = str(self.folder / "theirs")
        for number, write in enumerate(writers):
            with self.subTest(number):
                write(theirs, path)
                nodes, links = (csv.DictReader(io.StringIO(tessera("convert", path, "--to", to, "-o", "-").decode()))
                                for to in ("nodes", "csv"))
                name = {row["id"]: row.get("name") or row.get("label") or row["id"] for row in nodes}
                got = sorted((name[row["source"]], name[row["target"]], float(row["weight"])) for row in links)
                self.assertEqual(got, WEIGHTED)

    def test_info(self):
        info = json.loads(tessera("info", self.written("graphml"), "--json"))
        self.assertEqual((info["nodes"], info["links"], info["directed"]), (4, 4, "yes"))
        self.assertEqual(info["link_attributes"][1], {"name": "kind", "type": "category", "missing": 0})


unittest.main()
