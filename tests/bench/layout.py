"""Times `tessera layout` and scores its drawing. Run from the project's root, with Debian's python3."""
import argparse
import random
import statistics
import subprocess
import tempfile
import time

import igraph
import numpy
from scipy.spatial import cKDTree


def load(name):
    if name.isdigit():
        random.seed(1)
        return igraph.Graph.Barabasi(int(name), 5)
    ends, pairs = numpy.unique(numpy.loadtxt(name, dtype=str, usecols=(0, 1)), return_inverse=True)
    return igraph.Graph(len(ends), pairs.reshape(-1, 2).tolist()).simplify()


def measure(graph):
    seconds = []
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.write("source,target\n" + "".join(f"{a},{b}\n" for a, b in graph.get_edgelist()))
        file.flush()
        for _ in range(3):
            start = time.perf_counter()
            table = subprocess.check_output(["build/release/tessera", "layout", file.name, "--undirected"], text=True)
            seconds.append(time.perf_counter() - start)
    rows = numpy.loadtxt(table.splitlines()[1:], delimiter=",")
    nodes, tree = rows[:, 0].astype(int), cKDTree(rows[:, 1:])
    kept = statistics.mean(
        len(set(nodes[tree.query(point, graph.degree(node) + 1)[1]]) & set(graph.neighbors(node))) / graph.degree(node)
        for node, point in zip(nodes, tree.data)
    )
    return f"{len(nodes)} nodes, {graph.ecount()} links, {statistics.median(seconds):.2f} s, {kept:.2f} kept"


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("networks", nargs="+", help="an edge list, or the node count of a preferential-attachment graph")
for network in parser.parse_args().networks:
    print(f"{network}: {measure(load(network))}", flush=True)
