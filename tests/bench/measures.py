"""Times measures beside igraph's, and prints a Markdown table of milliseconds.

    /usr/bin/python3 tests/bench/measures.py build/release/tests/bench/bench_measures LINK_LIST...

A link list has two ids on each line, and may be gzipped. Neither side's time includes reading it.
"""
import csv
import gzip
import os
import random
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

# On a busy machine, igraph's PageRank is many times slower with threads than without.
os.environ["OMP_NUM_THREADS"] = "1"
import igraph as ig  # noqa: E402

PEERS = {
    "betweenness": lambda g: g.betweenness(),
    "betweenness:length=w": lambda g: g.betweenness(weights="w"),
    "closeness": lambda g: g.closeness(),
    "pagerank": lambda g: g.pagerank(),
    "eigenvector": lambda g: g.eigenvector_centrality(),
    "clustering": lambda g: g.transitivity_local_undirected(),
    "coreness": lambda g: g.coreness(),
    "community": lambda g: g.community_leiden("modularity"),
}


def read_graph(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as lines:
        graph = ig.Graph.TupleList(line.split()[:2] for line in lines if line.strip() and line[0] != "#").simplify()
    graph.delete_vertices(graph.vs.select(_degree=0))
    graph.es["w"] = [random.randint(1, 9) for _ in graph.es]
    return graph


def best_time(work):
    """The best of three, or of one if that takes over a second."""
    first = timeit.timeit(work, number=1)
    return first if first > 1 else min(first, *timeit.repeat(work, number=1, repeat=2))


def timings(program, graph):
    """For each measure and vector width: Tessera's seconds, and igraph's."""
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.write("source,target\n" + "".join(f"{a},{b}\n" for a, b in graph.get_edgelist()))
        file.flush()
        output = subprocess.check_output([program, file.name, *(x for name in PEERS for x in ("-m", name))], text=True)
    theirs = {name: best_time(lambda: peer(graph)) for name, peer in PEERS.items()}
    return {
        f"`{row['measure']}` {row['vectors']}".strip(): (float(row["seconds"]), theirs[row["measure"]])
        for row in csv.DictReader(output.splitlines())
    }


def main(program, *paths):
    random.seed(1)
    columns = {Path(path).name.split(".")[0]: timings(program, read_graph(Path(path))) for path in paths}
    print("| Tessera / igraph, ms |", " | ".join(columns), "|\n| --- |" + " --: |" * len(columns))
    for label in next(iter(columns.values())):
        cells = (" / ".join(f"{1e3 * t:.{int(t < 0.01)}f}" for t in column[label]) for column in columns.values())
        print("|", label, "|", " | ".join(cells), "|")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
