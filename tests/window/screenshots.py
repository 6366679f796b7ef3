"""Takes the manual's pictures. The argument is the folder to put them in."""
import subprocess
import sys
import time
from pathlib import Path

from driver import PROGRAM, Window
from PIL import Image

FOLDER = Path(sys.argv[1]).resolve()
DATA = Path(__file__).resolve().parents[2] / "data"
MAPPINGS = """{"do": "glyph"}
{"do": "map", "channel": "color", "attribute": "sponsorship"}
{"do": "map", "channel": "link_width", "attribute": "intensity"}
{"do": "caption", "text": "Who talked to whom after the eruption of Mount St. Helens"}
{"do": "note", "node": "Salvation Army", "text": "Named far more partners than named it", "offset": [-60, 190]}
"""


def keep(image, name):
    image.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(FOLDER / f"{name}.png")


def render(name, *words, script="", size="900x600"):
    path = FOLDER / f"{name}.png"
    subprocess.run([PROGRAM, "render", *words, "--script", "-", "--size", size, "-o", path], input=script, text=True,
                   check=True)
    keep(Image.open(path), name)


def select(window, condition):
    window.press("n")
    window.press("ctrl+k")
    window.type(condition)
    window.press("Return")


def main():
    render("link-axis", "sample:chess", "--x", "link:year", "--y", "order:link:year")
    render("categories", "sample:st-helens", "--x", "sponsorship", "--y", "location")
    render("aggregate", "sample:flights", "--x", "longitude", "--y", "latitude",
           script='{"do": "aggregate_view", "by": "state"}')
    render("mappings", "sample:st-helens", script=MAPPINGS, size="1000x680")
    subprocess.run([PROGRAM, "video", "sample:tour", "--size", "800x450", "--scale", "0.85", "--fps", "10",
                    "--roll", "1.1", "-o", FOLDER / "tour.gif"], check=True)
    with Window("sample:flights", size=(1500, 940)) as window:
        select(window, "region == West")
        select(window, "region == Northeast")
        window.move("status")
        keep(window.screenshot(), "window")

        x, y = window.at("frame")
        window.drag([(x, y), (x + 10, y)], button=3, release=False)
        edge, row = window.at("control x:closeness", 0)
        window.move((edge + 10, row), settle=False)
        window.move((edge - 76, row), settle=False)
        time.sleep(0.5)
        keep(window.screenshot("plot"), "roll")
        window.act("mouseup", 3)

        window.press("l")
        window.move(window.at("frame", 0.8, 0.2))
        keep(window.screenshot("plot"), "lens")
        window.press("l")
        window.choose("tab:Explain", window.cell("mean_distance", "closeness"))
        window.move("status")
        keep(window.screenshot(), "explain")

    with Window("sample:st-helens", size=(1500, 940), settings="dark=true\n") as window:
        window.choose("menu:Analyze", "item:Compare centralities…", "item:eigenvector", "button:Compare", "tab:Network")
        window.click(window.cell("closeness", "pagerank"))
        window.move("status")
        keep(window.screenshot(), "compare")
        window.choose("menu:View", "item:Dark theme")
        window.press("ctrl+o")
        window.type(str(DATA / "chess-links.csv"))
        window.press("Return")
        keep(window.screenshot("dialog:Check the import"), "import")


main()
