"""Time and peak memory of `rcxl check`, file to file, start-up included.

Run as `python -m tests.benchmarks.schedule [ROWS...]`, on Linux or macOS. The status is 1 if a run takes more than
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

from openpyxl import Workbook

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


def write_schedule(path, count):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(members(count))
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in members(count):
        sheet.append(row)
    book.save(path)


def measure(source, count):
    """Seconds by the clock, seconds of processor time, and megabytes."""
    command = [sys.executable, "-m", "rcxl", "check", source, "-o", source.with_stem("out"), "--force"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        printed = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - start
    if f"Members: {count:,}." not in printed or "Bad rows: 0." not in printed:
        raise SystemExit(f"The check went wrong:\n{printed}")
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(counts):
    print("| Rows | Format | Clock, s | Processor, s | Peak memory, MB |\n|---|---|---|---|---|")
    within = True
    with tempfile.TemporaryDirectory() as folder:
        for count in counts:
            for suffix in (".csv", ".xlsx"):
                source = Path(folder, f"schedule{suffix}")
                write_schedule(source, count)
                seconds, processor, megabytes = measure(source, count)
                print(f"| {count:,} | {suffix} | {seconds:.1f} | {processor:.1f} | {megabytes:.0f} |", flush=True)
                within &= seconds <= SECONDS_A_ROW * max(count, 10_000) and megabytes <= MOST_MEGABYTES
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main([int(count) for count in sys.argv[1:]] or [10_000, 100_000]))
