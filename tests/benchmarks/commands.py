"""`rcxl report` and `rcxl demo` beside an earlier checkout's, in turns.

Run as `python -m tests.benchmarks.commands FOLDER`, where FOLDER holds commit 2447b4a. Each reports its own template.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).parents[2]
JOBS = {
    "report of beam_column": ("report", "workbooks/beam_column.xlsx", "--force", "-o", "{}/sheet.pdf"),
    "demo": ("demo", "{}", "--force"),
}


def seconds(checkout, arguments):
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "rcxl", *(each.format(folder) for each in arguments)]
        start = time.perf_counter()
        subprocess.run(command, cwd=checkout, check=True, capture_output=True)
        return time.perf_counter() - start


if __name__ == "__main__":
    for job, arguments in JOBS.items():
        turns = [[seconds(checkout, arguments) for checkout in (sys.argv[1], CHECKOUT)] for _ in range(3)]
        before, now = map(statistics.median, zip(*turns, strict=True))
        print(f"{job}: {before:.2f} s before, {now:.2f} s now, {before / now:.1f} times quicker")
