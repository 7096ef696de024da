"""Time and peak memory of `rcxl check --forces` for a whole building, file to file, start-up included.

Run as `python -m tests.benchmarks.building [MEMBERS...]`, on Linux. Each member has 100 rows of forces. The status is 1
if a run takes more than 60 s for each 1,000 members, or more than 1 GB.
"""

import random
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.schedule import MOST_MEGABYTES, measure, write_table

SECONDS_A_MEMBER = 0.06
COMBINATIONS = [*(f"ULS{number}" for number in range(1, 19)), "SLS", "QP"]
STATIONS = (0, 0.25, 0.5, 0.75, 1)
FLAGS = ("--service", "SLS", "--sustained", "QP")


def is_column(number):
    return number % 3 == 0


def members(count):
    """Members that all differ, half to each code. Every one gets its whole check."""
    generator = random.Random(count)
    yield ["name", "section", "bars", "concrete", "steel", "stirrups", "span", "length"]
    for number in range(count):
        b, h, size = generator.randint(350, 500), generator.randint(450, 700), generator.choice([20, 25])
        materials = ("B30", "A500") if number % 2 else ("EC2 C30/37", "B500B")
        if is_column(number):
            yield [f"M{number}", f"{b}x{h}", f"8d{size} around 50", *materials, "d8@200", None, 4000]
        else:
            yield [f"M{number}", f"{b}x{h}", f"4d{size} bottom 50; 4d20 top 50", *materials, "2d10@150", 6000, None]


def forces(count):
    """As SAP2000 saves them. No force is 0 in a column, and the beams have the small N and T of a frame."""
    generator = random.Random(count)
    yield ["TABLE:  Element Forces - Frames"]
    yield ["Frame", "Station", "OutputCase", "CaseType", "P", "V2", "V3", "T", "M2", "M3"]
    yield ["Text", "m", "Text", "Text", "KN", "KN", "KN", "KN-m", "KN-m", "KN-m"]
    for number in range(count):
        for name in COMBINATIONS:
            factor = {"SLS": 0.7, "QP": 0.5}.get(name) or generator.uniform(0.6, 1)
            N, Mx, My, T = (generator.uniform(*ends) for ends in ((500, 3000), (-200, 200), (-100, 100), (-1, 1)))
            for x in STATIONS:
                if is_column(number):
                    found = (20 * x - N, Mx / 2, My / 2, T, My * (1 - 1.8 * x), Mx * (1 - 1.8 * x))
                else:
                    found = (My / 5, 300 * x - 150 + T, 0, 2 * T, 0, 1000 * x * (1 - x) - 120 + Mx * (x - 0.5) / 3)
                yield [f"M{number}", 6 * x, name, "Combination", *(round(factor * each, 4) for each in found)]


def main(counts):
    print("| Members | Rows | Format | Clock, s | Processor, s | Peak memory, MB |\n|---|---|---|---|---|---|")
    within = True
    with tempfile.TemporaryDirectory() as folder:
        for count in counts:
            for suffix in (".csv", ".xlsx"):
                schedule, export = Path(folder, f"members{suffix}"), Path(folder, f"export{suffix}")
                write_table(schedule, members(count))
                write_table(export, forces(count))
                run = measure(schedule, count, "--forces", export, *FLAGS)
                print(f"| {count:,} | {count * len(COMBINATIONS) * len(STATIONS):,} | {suffix} | {run} |", flush=True)
                within &= run.seconds <= SECONDS_A_MEMBER * max(count, 1000) and run.megabytes <= MOST_MEGABYTES
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main([int(count) for count in sys.argv[1:]] or [250, 1000]))
