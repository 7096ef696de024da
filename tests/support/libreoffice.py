"""Real headless LibreOffice, with a profile and a pipe of its own.

`python -m tests.support.libreoffice WORKBOOK FOLDER` recalculates a workbook and writes its pages as PNG files.
"""

import contextlib
import json
import os
import secrets
import shutil
import signal
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".ods": "calc8", ".pdf": "calc_pdf_Export"}
_NO_GREETINGS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Misc"><prop oor:name="ShowTipOfTheDay"><value>false</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Misc"><prop oor:name="FirstRun"><value>false</value></prop></item>
<item oor:path="/org.openoffice.Setup/Product"><prop oor:name="ooSetupLastVersion"><value>99.9</value></prop></item>
</oor:items>
"""


class CellError(str):
    """An error value that was read from a cell. It equals its text, such as `#NUM!`."""


@cache
def uno_python():
    """A Python that can drive LibreOffice, or None where either is missing."""
    soffice = shutil.which("soffice")
    if soffice is None:
        return None
    program = Path(soffice).resolve().parent
    for python in (program / "python", program / "python.exe", program.parent / "Resources/python", "/usr/bin/python3"):
        if Path(python).is_file() and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
            return str(python)
    return None


def private_environment(folder):
    """The variables that keep LibreOffice's profile, and its extensions "for all users", inside `folder`."""
    return {
        "UserInstallation": (folder / "profile").as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": (folder / "shared").as_uri(),
    }


def skip_greetings(folder):
    settings = folder / "profile/user/registrymodifications.xcu"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(_NO_GREETINGS)


class Office:
    """A running LibreOffice. Use it in a `with`, or call `close`. With `addin`, `rcxl install` is run for it first.

    With `windows`, it has windows and message boxes as on a desktop, though it draws them on no screen.
    """

    def __init__(self, folder=None, addin=False, windows=False):
        self._scratch = tempfile.TemporaryDirectory(prefix="rcxl-office-", ignore_cleanup_errors=True)
        self.folder = Path(folder or self._scratch.name)
        environment = {**os.environ, **private_environment(self.folder), "LC_ALL": "C.UTF-8"}
        # LibreOffice's Python would adopt an activated virtual environment, and lose `uno`.
        environment["PATH"] = os.pathsep.join([str(Path(uno_python()).parent), environment["PATH"]])
        if addin:
            install = "from rcxl.hosts.libreoffice.setup import install; install(None, True)"
            subprocess.run([sys.executable, "-c", install], env=environment, check=True)
        self._hidden = not windows
        if windows:
            environment["SAL_USE_VCLPLUGIN"] = "svp"
            skip_greetings(self.folder)
        mode = ["--nodefault", "--nologo"] if windows else ["--headless"]
        pipe = f"rcxl{secrets.token_hex(8)}"
        profile = f"-env:UserInstallation={environment['UserInstallation']}"
        self.process = subprocess.Popen(
            ["soffice", profile, *mode, "--norestore", "--nolockcheck", f"--accept=pipe,name={pipe};urp;"],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        bridge = [uno_python(), "-I", str(Path(__file__).with_name("uno_bridge.py")), pipe]
        self._bridge = subprocess.Popen(bridge, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def ask(self, book, command, *arguments):
        print(json.dumps([book, command, arguments], default=float), file=self._bridge.stdin, flush=True)
        line = self._bridge.stdout.readline() or '{"failure": "LibreOffice did not start."}'
        reply = json.loads(line, object_hook=lambda each: CellError(each["error"]) if [*each] == ["error"] else each)
        if "failure" in reply:
            raise RuntimeError(reply["failure"])
        return reply["value"]

    def open(self, source=None, recalculate=True):
        """A copy of a workbook (a path, or the bytes of an .xlsx), fully recalculated. With no source, a new one."""
        url = "private:factory/scalc"
        if source is not None:
            suffix, content = (".xlsx", source) if isinstance(source, bytes) else (source.suffix, source.read_bytes())
            copy = Path(self._scratch.name, secrets.token_hex(6) + suffix)
            copy.write_bytes(content)
            url = copy.as_uri()
        book = Book(self, self.ask(None, "open", url, self._hidden))
        if recalculate:
            book.recalculate()
        return book

    def active(self):
        """The workbook whose window is in front."""
        return Book(self, self.ask(None, "active"))

    def render(self, source, folder, dpi=70):
        with self.open(source) as book:
            return book.render(folder, dpi)

    def close(self):
        with contextlib.suppress(RuntimeError, OSError, subprocess.TimeoutExpired):
            self.ask(None, "quit")
            self.process.wait(15)
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        self._bridge.kill()
        self._bridge.communicate()
        self._scratch.cleanup()


class Book:
    """An open workbook. A place is a defined name, `Sheet!A1:B2`, or `A1` on the first sheet.

    One cell reads as a float, text or `CellError`, and a range as rows. An empty cell reads as "", and TRUE as 1.0.
    """

    def __init__(self, office, number):
        self._ask = lambda command, *arguments: office.ask(number, command, *arguments)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._ask("close")

    def __getitem__(self, place):
        return self.read(place)[place]

    def read(self, *places):
        return self._ask("read", places)

    def set(self, values):
        """Clear each place, put in its value (None, a number, text, a column or rows), and recalculate."""
        self._ask("set", values)
        self.recalculate()

    def enter(self, place, formula, array=False):
        """Type a formula in LibreOffice's own syntax: `;` between arguments. It does not recalculate."""
        self._ask("enter", place, formula, array)

    def formula(self, place):
        return self._ask("formula", place)

    def recalculate(self):
        """Recalculate every formula, whatever values were cached. Returns the seconds that it took."""
        return self._ask("recalculate")

    def variants(self, variants, places):
        """What `places` hold under each variant of the inputs. The inputs are put back after each."""
        return self._ask("variants", list(variants), list(places))

    def follow(self, edits, place):
        """What a place holds after each edit in turn, left to automatic calculation as a user would leave it."""
        return self._ask("follow", edits, place)

    def sheets(self):
        """The rows of every sheet from A1, by the sheet's name."""
        return self._ask("sheets")

    def select(self, place):
        self._ask("select", place)

    def click(self, *labels):
        """Choose an entry of the menu bar by its labels. Returns the text of each message box, which it closes."""
        return self._ask("click", labels)

    def title(self):
        return self._ask("title")

    def errors(self):
        """Every cell that shows an error, as {"Sheet.A1": "#DIV/0!"}."""
        return self._ask("errors")

    def save(self, path):
        self._ask("save", path.resolve().as_uri(), FILTERS[path.suffix])
        return path

    def render(self, folder, dpi=70):
        """The printed pages, as PNG files in `folder`."""
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.glob("page-*.png"):
            old.unlink()
        pdf = self.save(folder / "pages.pdf")
        subprocess.run(["pdftoppm", "-png", "-r", str(dpi), pdf, folder / "page"], check=True)
        return sorted(folder.glob("page-*.png"))


if __name__ == "__main__":
    with Office() as running:
        print(*running.render(Path(sys.argv[1]), Path(sys.argv[2]), *map(int, sys.argv[3:])), sep="\n")
