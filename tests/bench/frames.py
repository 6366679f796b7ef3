"""Runs `tessera bench` at four sizes, and times reading, drawing and the default layout at a tenfold step.

Run it from the project's root. GRAPHS is a folder with SNAP's ego-Facebook.txt.gz and soc-Epinions1.txt.gz.
"""
import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "window"))
from driver import PROGRAM, Window  # noqa: E402


def generate(folder, nodes, links):
    """Forty communities of unequal size, with hubs, and 30 attributes of several kinds that partly follow them."""
    stem = Path(folder) / f"generated-{links}"
    arguments = [f"{stem}-links.csv", "--nodes", f"{stem}-nodes.csv", "--undirected"]
    if Path(arguments[0]).exists():
        return arguments
    rng = random.Random(1)
    home = [int(40 * rng.random() ** 2) for _ in range(nodes)]
    members = [[node for node in range(nodes) if home[node] == group] for group in range(40)]
    means = [[rng.gauss(0, 2) for _ in range(30)] for _ in range(40)]
    kinds = (lambda z: f"{z:.4f}", lambda z: f"{2 ** z:.4f}", lambda z: str(round(20 + 2 * z)),
             lambda z: f"{50 + 9 * z:.2f}" if rng.random() > 0.05 else "", lambda z: "abcdefgh"[round(z) % 8])
    with open(arguments[2], "w") as file:
        file.write("id," + ",".join(f"a{i}" for i in range(30)) + "\n")
        for node in range(nodes):
            values = (kinds[i % 5](rng.gauss(mean, 1)) for i, mean in enumerate(means[home[node]]))
            file.write(f"{node},{','.join(values)}\n")
    with open(arguments[0], "w") as file:
        file.write("source,target\n")
        for link in range(links):
            source = link % nodes
            near = members[(home[source] + (rng.choice((1, 3, 17)) if rng.random() < 0.15 else 0)) % 40]
            file.write(f"{source},{near[int(len(near) * rng.random() ** 3)] if near else 0}\n")
    return arguments


def bench(arguments):
    return json.loads(subprocess.run([PROGRAM, "bench", "--json", *arguments], capture_output=True, check=True).stdout)


def print_frames(results):
    def row(title, cell):
        print(f"| {title} | " + " | ".join(cell(result) for result in results.values()) + " |")

    print("| | " + " | ".join(results) + " |\n| --- |" + " --: |" * len(results))
    for kind in ("roll", "roll_with_selection", "pan", "hover", "lasso", "opening", "other"):
        row(kind.replace("_", " ").capitalize(),
            lambda r: "{median_ms:.0f} / {p95_ms:.0f} / {longest_ms:.0f}".format(**r["frames"][kind]))
    row("Links drawn in a roll", lambda r: f"{r['frames']['roll']['links_drawn']:.0%}")
    for index, title in ((1, "layout"), (0, "plot of two attributes")):
        row(f"Finished {title} / floor", lambda r: "{ms:,.0f} / {floor_ms:,.1f}".format(**r["finished"][index]))
    for key in ("roll_delay", "selection_delay", "reading", "empty_window", "first_picture", "full_matrix",
                "opening_columns"):
        row(key.replace("_", " ").capitalize(), lambda r: f"{r[key + '_ms']:,.0f}")
    row("Peak memory, MB", lambda r: f"{r['peak_memory_mb']:,}")


def whole_process(*command):
    """The best of three runs' seconds, and peak megabytes."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", PROGRAM, *command], capture_output=True, check=True)
        runs.append((time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024))
    return min(runs)


def print_scaling(folder):
    print("\n| | 100,000 links | 1,000,000 links | Time | Memory |\n| --- | --: | --: | --: | --: |")
    sizes = [generate(folder, links // 5, links) for links in (100_000, 1_000_000)]
    for title, command in (("Reading", ["info"]), ("Reading and the default layout", ["layout"]),
                           ("Reading and drawing", ["render", "--x", "a0", "--y", "a5", "-o", f"{folder}/plot.png"])):
        small, large = (whole_process(*command, *arguments) for arguments in sizes)
        print(f"| {title} | {small[0]:.2f} s, {small[1]:.0f} MB | {large[0]:.2f} s, {large[1]:.0f} MB | "
              f"× {large[0] / small[0]:.1f} | × {large[1] / small[1]:.1f} |", flush=True)


def processor_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def print_on_screen():
    """What `tessera bench` leaves out: handing frames to a window system, and resting."""
    with Window("sample:flights", settings="roll_seconds=2\n") as window:
        frame_times = []
        for key in ("Left", "Up", "Right", "Down"):
            window.xdotool("key", key)
            first = window.wait(lambda state: state["queued"] and state["progress"] > 0.1)
            start = time.perf_counter()
            time.sleep(1.4)
            frame_times.append((time.perf_counter() - start) / (window.peek()["frame"] - first["frame"]))
            links = window.state["links"]
        time.sleep(1)
        before = processor_seconds(window.process)
        time.sleep(5)
        print(f"\nUnder Xvfb, {links:,} links: {1000 * statistics.median(frame_times):.0f} ms a frame in a roll, "
              f"{20 * (processor_seconds(window.process) - before):.1f}% of a core at rest")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", type=Path, metavar="GRAPHS")
    parser.add_argument("--keep", metavar="FOLDER", help="keep the generated networks here, and use them again")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or scratch
        cases = {"6,000 links": generate(folder, 2000, 6000),
                 "ego-Facebook": [options.graphs / "ego-Facebook.txt.gz", "--undirected"],
                 "soc-Epinions1": [options.graphs / "soc-Epinions1.txt.gz"],
                 "1,000,000 links": generate(folder, 200_000, 1_000_000)}
        print_frames({name: bench(arguments) for name, arguments in cases.items()})
        print(f"\nLoad average {os.getloadavg()[0]:.1f}", flush=True)
        print_scaling(folder)
    print_on_screen()
    print(f"\nLoad average {os.getloadavg()[0]:.1f}\n", flush=True)
    subprocess.run(["/usr/bin/python3", Path(__file__).with_name("read.py")], check=True)


if __name__ == "__main__":
    main()
