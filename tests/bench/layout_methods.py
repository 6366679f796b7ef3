"""Times every layout method and prints its stress and neighbours kept. Run from the project's root."""
import argparse
import csv
import subprocess
import time

METHODS = {name: [] for name in "linlog forceatlas2 spring stress mds hde spectral circular".split()}
METHODS |= {name: ["--by", "coreness"] for name in "radial status multicircular levels".split()}


def layout(*arguments):
    command = ["build/release/tessera", "layout", "--undirected", *arguments]
    return subprocess.run(command, text=True, capture_output=True, check=True).stdout


def cell(network, method):
    start = time.perf_counter()
    layout(network, "--method", method, *METHODS[method])
    seconds = f"{time.perf_counter() - start:.2f} s"
    if METHODS[method]:
        return seconds
    rows = csv.DictReader(layout(network, "--method", method, "--quality").splitlines())
    figures = {row["name"]: float(row["value"]) for row in rows}
    return f"{seconds}, {figures['stress']:.2f}, {figures['neighbours_kept']:.2f}"


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("networks", nargs="+", help="network files")
networks = parser.parse_args().networks
for name in METHODS:
    print(f"| `{name}` | {' | '.join(cell(network, name) for network in networks)} |", flush=True)
