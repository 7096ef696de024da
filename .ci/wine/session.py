"""What a user does on Windows, from installing the wheel to removing the add-in. `.ci/windows` runs it under Wine."""

import ctypes
import os
import shutil
import subprocess
import sys
import time
import venv
import winreg
from pathlib import Path

USER, WHEELS = sys.argv[1:]
HOME = Path.home()
WORK, SCRIPTS = HOME / "Documents/job", HOME / "rcxl/Scripts"
# The three things that differ between the users: is the name ASCII, the code page, and the list separator.
IS_ASCII, CODE_PAGE, SEPARATOR = {
    "ascii": (True, 1252, ","),
    "cp1251": (False, 1251, ";"),
    "cp1252": (False, 1252, ","),
}[USER]


def run(program, *arguments, given=b"", statuses=(0,), seconds=300):
    done = subprocess.run([SCRIPTS / program, *arguments], input=given, capture_output=True, cwd=WORK, timeout=seconds)
    printed = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode in statuses, f"{program} {arguments} ended with {done.returncode}:\n{printed}"
    return printed


def install_the_wheel():
    """Into a new environment in the user's folder. It borrows the large packages, but has xlwings' DLLs of its own."""
    assert (HOME.name.isascii(), ctypes.windll.kernel32.GetACP()) == (IS_ASCII, CODE_PAGE)
    for earlier in (WORK, HOME / ".rcxl", HOME / "Documents/rcxl", Path(os.environ["APPDATA"], "Microsoft/Excel")):
        shutil.rmtree(earlier, ignore_errors=True)
    WORK.mkdir(parents=True)
    venv.create(SCRIPTS.parent, system_site_packages=True, clear=True)
    offline = ("--no-index", "--find-links", WHEELS, "--disable-pip-version-check", "--no-compile")
    run("python", "-m", "pip", "install", *offline, "--ignore-installed", "--no-deps", "xlwings", "rcxl")
    run("python", "-m", "pip", "check")


def demo():
    assert "kN·m" in run("rcxl", "demo")
    assert {path.suffix for path in (WORK / "rcxl-demo").iterdir()} == {".pdf", ".xlsx"}


def pipes_and_csv():
    formula = (
        '=RC_CHECK({"name","section","bars","concrete","steel","M";"φ≤Б1","300х500","3Ø25 bottom 50","В30","А500",99})'
    )
    assert "φ≤Б1" in run("rcxl", "eval", "-", given=formula.encode("utf-8-sig"))
    run("rcxl", "new", "schedule")
    run("rcxl", "check", "schedule.xlsx", "-o", "checked.csv", statuses=(0, 1, 2))
    assert f"name{SEPARATOR}section{SEPARATOR}" in (WORK / "checked.csv").read_text("utf-8-sig")


def install_excel_and_doctor():
    """The doctor looks for Excel in the registry. With --quick it does all but open it."""
    key = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    winreg.SetValue(winreg.HKEY_LOCAL_MACHINE, key, winreg.REG_SZ, r"C:\Office\EXCEL.EXE")
    run("rcxl", "doctor", "excel", "--quick", statuses=(1,))
    run("rcxl", "install", "excel")
    assert "DLL starts Python" in run("rcxl", "doctor", "excel", "--quick")


def functions_and_ribbon():
    print(run("python", "-P", "-X", "utf8", Path(__file__).with_name("addin.py"), seconds=700), end="")


def uninstall():
    printed = run("rcxl", "uninstall", "excel")
    left = [*Path(os.environ["APPDATA"], "Microsoft/Excel").rglob("rcxl*"), *HOME.glob(".rcxl/rcxl*")]
    assert not left, f"{printed}{left}"


for stream in (sys.stdout, sys.stderr):
    stream.reconfigure(encoding="utf-8", line_buffering=True)
for step in (install_the_wheel, demo, pipes_and_csv, install_excel_and_doctor, functions_and_ribbon, uninstall):
    start = time.monotonic()
    step()
    print(f"ok  {step.__name__.replace('_', ' ')} ({time.monotonic() - start:.0f} s)")
