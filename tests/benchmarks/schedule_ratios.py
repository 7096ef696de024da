"""`rcxl check` beside an earlier checkout's, in one run.

Run as `python -m tests.benchmarks.schedule_ratios FOLDER [JOB...]`, where FOLDER holds commit 2447b4a. The status is 1
if a job falls short of its target.
"""

import random
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.schedule import CHECKOUT, measure, write_table

# The number of columns, their concrete, whether each gets a sheet, and how many times quicker it must be.
JOBS = {"dbn": (10_000, "DBN C25/30", False, 3), "sheets": (100, "B30", True, 4)}


def columns(count, concrete):
    """Columns that all differ."""
    generator = random.Random(count)
    yield ["name", "section", "bars", "concrete", "steel", "M, kN·m", "N, kN"]
    for number in range(count):
        section = f"{generator.randint(300, 500)}x{generator.randint(350, 700)}"
        row = f"{generator.randint(2, 4)}d{generator.choice([16, 20, 25])}"
        loads = round(generator.uniform(20, 200), 1), round(generator.uniform(100, 2500), 1)
        yield [f"C{number}", section, f"{row} bottom 50; {row} top 50", concrete, "A500C", *loads]


def main(earlier, names):
    print("| Job | Before, s | Now, s | Times quicker | Target | The same, in processor time |")
    print("|---|---|---|---|---|---|")
    within = True
    for name in names:
        count, concrete, has_sheets, target = JOBS[name]
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "schedule.csv")
            write_table(source, columns(count, concrete))
            flags = ("--sheets", Path(folder, "sheets")) if has_sheets else ()
            before, now = (measure(source, count, *flags, checkout=each) for each in (earlier, CHECKOUT))
        ratio, work = before.seconds / now.seconds, before.processor / now.processor
        job = f"{count:,} columns in {concrete}{', with --sheets' * has_sheets}"
        print(f"| {job} | {before.seconds:.1f} | {now.seconds:.1f} | {ratio:.1f} | {target} | {work:.1f} |", flush=True)
        within &= ratio >= target
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:] or JOBS))
