"""A workbook as a user first sees it: a real LibreOffice window on a private Xvfb screen of 1366x768.

`python -m tests.support.screen BOOK.xlsx FOLDER [--addin] [KEYS ...]` writes `screen-0.png`, and one more picture after
each KEYS. These are xdotool's words: "key Next" scrolls, "key ctrl+Next" turns to the next worksheet, and
"type 250" then "key Return" fill in a cell. It needs Xvfb and xdotool.
"""

import argparse
import os
import shlex
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import time
import zlib
from pathlib import Path

import numpy as np

from tests.support.libreoffice import private_environment, skip_greetings, uno_python

WIDTH, HEIGHT = 1366, 768
# A desktop's title bar and task bar take this much of the height, and Xvfb has neither.
_DESKTOP = 70
_PATIENCE = 180


class Screen:
    """A copy of a workbook, open in a window that fills the screen. Use it in a `with`."""

    def __init__(self, workbook, addin=False):
        self._scratch = tempfile.TemporaryDirectory(prefix="rcxl-screen-", ignore_cleanup_errors=True)
        self._folder = Path(self._scratch.name)
        self._processes = []
        self._workbook, self._addin = Path(workbook), addin
        self._environment = {**os.environ, **private_environment(self._folder), "LC_ALL": "C.UTF-8"}
        # LibreOffice's Python would adopt an activated virtual environment, and lose `uno`.
        self._environment["PATH"] = os.pathsep.join([str(Path(uno_python()).parent), os.environ["PATH"]])

    def __enter__(self):
        try:
            self._start_display()
            self._open_workbook()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for process in reversed(self._processes):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM)
                process.wait()
        self._scratch.cleanup()

    def act(self, words):
        """Run one command of xdotool, and wait for the window to follow."""
        self._xdotool(*shlex.split(words))
        self._wait_until_still()

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_png(self._pixels()[: HEIGHT - _DESKTOP]))
        return path

    def _start(self, *command, **options):
        quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self._processes.append(
            subprocess.Popen(command, env=self._environment, start_new_session=True, **quiet | options)
        )
        return self._processes[-1]

    def _start_display(self):
        """Xvfb picks a free display and prints its number."""
        screen = ("-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-dpi", "96", "-fbdir", self._folder)
        server = self._start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", *screen, stdout=subprocess.PIPE)
        with server.stdout:
            self._environment["DISPLAY"] = f":{int(server.stdout.readline())}"

    def _open_workbook(self):
        skip_greetings(self._folder)
        if self._addin:
            install = "from rcxl.hosts.libreoffice.setup import install; install(None, True)"
            subprocess.run([sys.executable, "-c", install], env=self._environment, check=True)
        copy = shutil.copy(self._workbook, self._folder)
        profile = f"-env:UserInstallation={self._environment['UserInstallation']}"
        self._start("soffice", profile, "--norestore", "--nologo", "--nolockcheck", copy)
        window = self._xdotool("search", "--sync", "--onlyvisible", "--name", "LibreOffice Calc").split()[0]
        self._xdotool("mousemove", "0", str(HEIGHT - 1))
        self.act(f"windowmove {window} 0 0 windowsize {window} {WIDTH} {HEIGHT - _DESKTOP} windowfocus {window}")

    def _xdotool(self, *words):
        return subprocess.check_output(["xdotool", *words], env=self._environment, text=True, timeout=_PATIENCE)

    def _wait_until_still(self):
        """A busy machine draws late, so the picture must stay the same for some seconds. A text cursor may blink."""
        deadline, before, still = time.monotonic() + _PATIENCE, self._pixels(), 0
        while still < 4 and time.monotonic() < deadline:
            time.sleep(1)
            now = self._pixels()
            still = still + 1 if np.count_nonzero(now != before) < 300 and now.any() else 0
            before = now

    def _pixels(self):
        """Xvfb keeps its screen in an XWD file, which ends in rows of blue, green, red and a spare byte."""
        dump = (self._folder / "Xvfb_screen0").read_bytes()
        return np.frombuffer(dump[-4 * WIDTH * HEIGHT :], np.uint8).reshape(HEIGHT, WIDTH, 4)[:, :, 2::-1]


def _png(pixels):
    def chunk(kind, content):
        return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))

    header = struct.pack(">IIBBBBB", pixels.shape[1], pixels.shape[0], 8, 2, 0, 0, 0)
    rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in pixels))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbook", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("keys", nargs="*")
    parser.add_argument("--addin", action="store_true", help="install rcxl's extension first")
    arguments = parser.parse_intermixed_args()
    with Screen(arguments.workbook, arguments.addin) as screen:
        print(screen.save(arguments.folder / "screen-0.png"))
        for number, words in enumerate(arguments.keys, 1):
            screen.act(words)
            print(screen.save(arguments.folder / f"screen-{number}.png"))


if __name__ == "__main__":
    main()
