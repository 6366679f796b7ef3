"""Times the real window under Xvfb: frames during rolls, and processor time at rest.

Arguments go to tessera; without any, it opens the flights sample. Run it from the project's root.
"""
import os
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "window"))
from driver import Window  # noqa: E402


def processor_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def main():
    arguments = [os.path.abspath(word) if os.path.exists(word) else word for word in sys.argv[1:]]
    with Window(*(arguments or ["sample:flights"]), settings="roll_seconds=2\n") as window:
        frame_times = []
        for key in ("Left", "Up", "Right", "Down") * 2:
            window.xdotool("key", key)
            first = window.wait(lambda state: state["queued"] and state["progress"] > 0.1)
            start = time.perf_counter()
            time.sleep(1.4)
            frame_times.append((time.perf_counter() - start) / (window.peek()["frame"] - first["frame"]))
            state = window.state
        time.sleep(1)
        before = processor_seconds(window.process)
        time.sleep(10)
        print(f"{state['nodes']} nodes, {state['links']} links: {1000 * statistics.median(frame_times):.0f} ms a "
              f"frame in a roll, {10 * (processor_seconds(window.process) - before):.1f}% of a core at rest")


main()
