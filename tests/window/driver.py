"""Runs the real window on a display of its own, and works it with xdotool as a user would.

The program says where its widgets are, and what state it is in, through the file named by TESSERA_REPORT.
"""
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import ImageGrab

PROGRAM = os.path.abspath(os.environ.get("TESSERA", "build/release/tessera"))
PATIENCE = float(os.environ.get("TESSERA_PATIENCE", 60))


class Window:
    def __init__(self, *arguments, size=(1600, 1000), settings="roll_seconds=0.3\n"):
        self._scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self._scratch.name)
        self.size = size
        (self.folder / "state/tessera").mkdir(parents=True)
        (self.folder / "state/tessera/settings").write_text(settings)
        reader, writer = os.pipe()
        self._display = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", "%dx%dx24" % size, "-nolisten", "tcp", "-noreset"],
            pass_fds=[writer], stderr=subprocess.DEVNULL)
        os.close(writer)
        with os.fdopen(reader) as number:
            self.env = {**os.environ, "DISPLAY": ":" + number.readline().strip(), "LC_ALL": "C.UTF-8",
                        "XDG_STATE_HOME": str(self.folder / "state"), "TESSERA_REPORT": str(self.folder / "report")}
        self.process = None
        if arguments != (None,):
            self.start(*arguments)

    def start(self, *arguments):
        (self.folder / "report").unlink(missing_ok=True)
        self.process = subprocess.Popen([PROGRAM, *map(str, arguments), "--size", "%dx%d" % self.size],
                                        env=self.env, cwd=self.folder)
        self.wait(lambda state: state["settled"])
        self.xdotool("search", "--class", "Tessera", "windowmove", 0, 0, "windowfocus")
        self.move((self.size[0] // 2, 12))

    def close(self):
        for process in (self.process, self._display):
            if process:
                process.kill() if process is self.process else process.terminate()
                process.wait()
        self._scratch.cleanup()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self.env, check=True, timeout=PATIENCE)

    def peek(self):
        path = self.folder / "report"
        return json.loads(path.read_text()) if path.exists() else None

    def wait(self, condition):
        """The first state that meets the condition."""
        deadline = time.monotonic() + PATIENCE
        while not ((state := self.peek()) and condition(state)):
            assert self.process.poll() is None, f"the program ended with status {self.process.returncode}"
            assert time.monotonic() < deadline, f"gave up waiting in {state and {**state, 'landmarks': '...'}}"
            time.sleep(0.01)
        return state

    def act(self, *words, settle=True):
        """Sends input, and returns the state once the window has taken it in."""
        pauses = self.peek()["pauses"]
        self.xdotool(*words)
        self.xdotool("key", "Pause")
        frame = self.wait(lambda state: state["pauses"] > pauses)["frame"] - 1
        while True:
            frame = self.wait(lambda state: state["frame"] > frame and (state["settled"] or not settle))["frame"]
            time.sleep(0.06)
            state = self.peek()
            if state["settled"] or not settle:
                return state

    @property
    def state(self):
        return self.wait(lambda state: state["settled"])

    def at(self, name, across=0.5, down=0.5):
        """A point in a landmark."""
        left, top, right, bottom = self.wait(lambda state: name in state["landmarks"])["landmarks"][name]
        return round(left + across * (right - left)), round(top + down * (bottom - top))

    def cell(self, x, y):
        names = self.state["matrix"]
        return self.at("cells", (names.index(x) + 0.5) / len(names), (names.index(y) + 0.5) / len(names))

    def _point(self, place):
        return self.at(place) if isinstance(place, str) else place

    def move(self, place, settle=True):
        x, y = self._point(place)
        return self.act("mousemove", x + 1, y, "mousemove", x, y, settle=settle)

    def click(self, place, button=1, holding=None):
        self.move(place)
        return self.act(*self._holding(holding, "click", button))

    def choose(self, *names):
        """Clicks through a menu."""
        return [self.click(name) for name in names][-1]

    def drag(self, places, button=1, holding=None, release=True):
        points = [self._point(place) for place in places]
        self.move(points[0])
        moves = [word for x, y in points[1:] for word in ("mousemove", x, y, "sleep", 0.02)]
        ending = ("mouseup", button) if release else ()
        return self.act(*self._holding(holding, "mousedown", button, *moves, *ending), settle=release)

    def lasso(self, left, top, right, bottom, holding=None):
        """Around a rectangle given in shares of the plot's frame."""
        corners = ((left, top), (right, top), (right, bottom), (left, bottom))
        return self.drag([self.at("frame", *corner) for corner in corners], holding=holding)

    def press(self, *keys, settle=True):
        return self.act("key", *keys, settle=settle)

    def type(self, text):
        return self.act("type", text)

    def screenshot(self, landmark=None):
        box = self.peek()["landmarks"][landmark] if landmark else None
        return ImageGrab.grab(bbox=box and tuple(map(round, box)), xdisplay=self.env["DISPLAY"])

    @staticmethod
    def _holding(key, *words):
        return ("keydown", key, *words, "keyup", key) if key else words
