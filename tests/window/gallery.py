"""Draws one picture of each layout for the manual. The argument is the folder to put them in."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from driver import PROGRAM
from PIL import Image

GENERAL = ("linlog", "forceatlas2", "spring", "stress", "mds", "hde", "spectral", "circular", "random")


def draw(name, source, size, *actions):
    path = Path(sys.argv[1]) / f"layout-{name}.png"
    script = "".join(json.dumps(action) + "\n" for action in actions)
    subprocess.run([PROGRAM, "render", *str(source).split(), "--script", "-", "--size", size, "-o", path], input=script,
                   text=True, check=True)
    Image.open(path).convert("RGB").quantize(128, dither=Image.Dither.NONE).save(path)


def main():
    for method in GENERAL:
        draw(method, "sample:st-helens --undirected --simplify", "480x380", {"do": "layout", "method": method},
             {"do": "show", "labels": False})
    with tempfile.TemporaryDirectory() as folder:
        ties = Path(folder) / "ties.graphml"
        subprocess.run([PROGRAM, "confirm", "sample:st-helens", "-o", ties], check=True)
        draw("radial", ties, "900x700", {"do": "measure", "name": "closeness", "unconfirmed": True, "as": "closeness"},
             {"do": "layout", "method": "radial", "by": "closeness"})
    draw("status", "sample:st-helens", "900x700", {"do": "layout", "method": "status", "by": "status"})
    draw("multicircular", "sample:st-helens", "900x700", {"do": "from_column", "name": "sponsorship"},
         {"do": "show", "hulls": False}, {"do": "layout", "method": "multicircular", "by": "sponsorship"})
    draw("group", "sample:st-helens", "900x700", {"do": "layout", "method": "group", "by": "cliques"})
    draw("levels", "sample:flights", "900x700", {"do": "layout", "method": "levels", "by": "coreness"})


main()
