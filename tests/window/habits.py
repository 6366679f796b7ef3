"""What the window tests do again and again."""
import csv
import io
import subprocess

import numpy as np
from driver import PROGRAM


def pixels(window, landmark):
    return np.array(window.screenshot(landmark).convert("RGB"), int)


def coloured(window, landmark):
    """Which pixels lean toward the first layer's colour."""
    image = pixels(window, landmark)
    return image[..., 0] - image[..., 2] > 25


def changed(a, b):
    return (np.abs(a - b).max(2) > 24).mean()


def table(*arguments):
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, check=True)
    return list(csv.DictReader(io.StringIO(done.stdout)))


def condition(window, text):
    window.press("ctrl+k")
    window.type(text)
    return window.press("Return")


def write_as(window, name):
    window.press("ctrl+a")
    window.type(name)
    window.press("Return")
    return window.folder / name
