"""Time and peak memory of `rcxl check`, file to file, start-up included.

Run as `python -m tests.benchmarks.schedule [ROWS...]`, on Linux. The status is 1 if a run takes more than
10 s for each 10,000 rows, or more than 1 GB.
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook

CHECKOUT = Path(__file__).parents[2]
SECONDS_A_ROW = 1e-3
MOST_MEGABYTES = 1000


def members(count):
    """Members that all differ: a fifth are T sections, a third carry N, and a third are in hogging."""
    generator = random.Random(count)
    yield ["name", "section", "bars", "concrete", "steel", "M, kN·m", "N, kN"]
    for number in range(count):
        b, h = generator.randint(200, 500), generator.randint(350, 900)
        section = f"{3 * b}x100; {b}x{h - 100}" if generator.random() < 0.2 else f"{b}x{h}"
        bottom, top = (f"{generator.randint(2, 5)}d{generator.choice([12, 16, 20, 25])}" for _ in range(2))
        bars = f"{bottom} bottom {generator.randint(35, 60)}; {top} top {generator.randint(35, 60)}"
        concrete = generator.choice(["B20", "B25", "B30", "B40", "EC2 C30/37"])
        M = round(generator.uniform(-100, 200), 1)
        N = round(generator.uniform(-100, 1500), 1) if number % 3 == 0 else None
        yield [f"M{number}", section, bars, concrete, generator.choice(["A400", "A500"]), M, N]


def write_table(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)


class Run(NamedTuple):
    seconds: float
    processor: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.1f} | {self.processor:.1f} | {self.megabytes:.0f}"


def measure(source, count, *flags, checkout=CHECKOUT):
    """A check of so many members by the rcxl in that checkout. Its workers count in its processor time and memory."""
    command = [sys.executable, "-m", "rcxl", "check", source, "-o", source.with_stem("out"), "--force", *flags]
    start, megabytes = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+") as output:
        with subprocess.Popen(command, stdout=output, stderr=output, cwd=checkout) as process:
            while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
                megabytes = max(megabytes, megabytes_of(process.pid))
                time.sleep(0.02)
        seconds, usage = time.perf_counter() - start, ended[2]
        output.seek(0)
        printed = output.read()
    if f"Members: {count:,}." not in printed or "Bad rows: 0." not in printed or "has no sheet" in printed:
        raise SystemExit(f"The check went wrong:\n{printed}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, max(megabytes, usage.ru_maxrss / 1e3))


def megabytes_of(pid):
    """What a process and its children hold now."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(megabytes_of, children))


def main(counts):
    print("| Rows | Format | Clock, s | Processor, s | Peak memory, MB |\n|---|---|---|---|---|")
    within = True
    with tempfile.TemporaryDirectory() as folder:
        for count in counts:
            for suffix in (".csv", ".xlsx"):
                source = Path(folder, f"schedule{suffix}")
                write_table(source, members(count))
                run = measure(source, count)
                print(f"| {count:,} | {suffix} | {run} |", flush=True)
                within &= run.seconds <= SECONDS_A_ROW * max(count, 10_000) and run.megabytes <= MOST_MEGABYTES
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main([int(count) for count in sys.argv[1:]] or [10_000, 100_000]))
