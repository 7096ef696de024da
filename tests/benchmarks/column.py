"""Processor time of a column's whole check under 20 combinations: `python -m tests.benchmarks.column`.

Each call has a new section to read. Every combination has both moments, both shears and a long-term part.
"""

import random
import statistics
import time

from rcxl.functions import RC_CHECK_COLUMN
from tests.benchmarks.beam import MATERIALS

SECTIONS = {"rectangle": "400x{}", "circle": "D{}"}
HEADER = ["N", "Mx", "My", "V", "Vx", "N_long", "Mx_long", "My_long"]


def combination(chance):
    N, Mx, My = chance.uniform(500, 2800), chance.uniform(-200, 200), chance.uniform(-100, 100)
    return [N, Mx, My, Mx / 2, My / 2, 0.8 * N, 0.5 * Mx, 0.5 * My]


def milliseconds(section, concrete, steel):
    chance = random.Random(section)
    loads = [HEADER, *(combination(chance) for _ in range(20))]
    start = time.process_time()
    RC_CHECK_COLUMN(section, "10d25 around 50", concrete, steel, 4800, loads, "d8@200", "checks")
    return 1e3 * (time.process_time() - start)


if __name__ == "__main__":
    for materials in MATERIALS:
        for name, section in SECTIONS.items():
            times = [milliseconds(section.format(height), *materials) for height in range(490, 520)]
            print(f"{materials[0]}, {name}: {statistics.median(times):.1f} ms")
