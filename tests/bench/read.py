"""Times reading a million links, beside igraph's Read_Ncol. Run from the project's root, with Debian's python3."""
import os
import random
import statistics
import subprocess
import tempfile
import time

import igraph

LINKS = 1_000_000
RUNS = 5


def ours(path):
    """Seconds and peak megabytes of the whole process."""
    start = time.perf_counter()
    command = ["/usr/bin/time", "-f", "%M", "build/release/tessera", "info", path]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "1,000,000 links" in result.stdout
    return time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024


def theirs(path):
    """Seconds of the call alone."""
    start = time.perf_counter()
    assert igraph.Graph.Read_Ncol(path).ecount() == LINKS
    return time.perf_counter() - start


random.seed(1)
ends = [(random.randrange(200_000), random.randrange(200_000)) for _ in range(LINKS)]
for title, row in (("numeric ids", "{},{}\n"), ("long ids and weights", "person-{},person-{},{:.3f}\n")):
    text = "".join(row.format(a, b, random.random()) for a, b in ends)
    with tempfile.TemporaryDirectory() as folder:
        table, ncol = os.path.join(folder, "links.csv"), os.path.join(folder, "links.ncol")
        for name, content in ((table, text), (ncol, text.replace(",", " "))):
            with open(name, "w") as file:
                file.write(content)
        runs = [(*ours(table), theirs(ncol)) for _ in range(RUNS)]
    seconds, megabytes, reference = (statistics.median(values) for values in zip(*runs))
    print(f"{title}: {seconds:.2f} s, {megabytes:.0f} MB; igraph {reference:.2f} s; {reference / seconds:.1f} times")
