"""Times each reshaping at a million links, as a whole process. Run from the project's root."""
import json
import random
import resource
import subprocess
import tempfile
from pathlib import Path

LINKS = 1_000_000
ACTIONS: list[dict[str, object]] = [
    {"do": "merge_links"},
    {"do": "split_links"},
    {"do": "merge_nodes", "by": "label", "loosely": True},
    {"do": "project"},
    {"do": "quotient", "by": "team"},
]


def processor_seconds(folder: Path, actions: list[dict[str, object]]) -> tuple[float, str]:
    """Of the whole process, with its first note on the action."""
    script = folder / "script"
    script.write_text("\n".join(map(json.dumps, actions)))
    command = ["build/release/tessera", "run", f"{folder}/links.csv", str(script), "--nodes", f"{folder}/nodes.csv"]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    notes = subprocess.run([*command, "--undirected"], capture_output=True, text=True, check=True).stderr
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    outcome = next((line for line in notes.splitlines() if " become " in line or " shared " in line), "")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, outcome


def main() -> None:
    draw = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pairs = [f"a{draw.randrange(100_000)},p{draw.randrange(300_000)}" for _ in range(LINKS * 4 // 5)]
        links = [f"{pair},{draw.random():.3f},{draw.randint(1990, 2020)}\n" for pair in pairs + pairs[:LINKS // 5]]
        (folder / "links.csv").write_text("source,target,weight,year\n" + "".join(links))
        nodes = [f"{mode}{i},{mode} {i // 2},team {draw.randrange(100)}\n"
                 for mode, count in (("a", 100_000), ("p", 300_000)) for i in range(count)]
        (folder / "nodes.csv").write_text("id,label,team\n" + "".join(nodes))
        idle, _ = processor_seconds(folder, [])
        print(f"reading and writing {idle:5.2f} s")
        for action in ACTIONS:
            seconds, outcome = processor_seconds(folder, [action])
            print(f"{action['do']!s:19} {seconds:5.2f} s  {outcome}")


if __name__ == "__main__":
    main()
