"""Processor time of a beam's whole check: `python -m tests.benchmarks.beam`. Each call has a new section to read."""

import statistics
import time

from rcxl.functions import RC_CHECK_BEAM

MATERIALS = (("B30", "A500"), ("EC2 C30/37", "B500B"), ("DBN C25/30", "A500C"))
SECTIONS = {"rectangle": "300x{}", "T": "1200x120; 300x{}"}
LOADS = (200, 140, "2d8@150", 150, 110, 6000)


def milliseconds(section, concrete, steel):
    start = time.process_time()
    RC_CHECK_BEAM(section, "3d25 bottom 50; 2d12 top 40", concrete, steel, *LOADS, "checks")
    return 1e3 * (time.process_time() - start)


if __name__ == "__main__":
    for materials in MATERIALS:
        for name, section in SECTIONS.items():
            times = [milliseconds(section.format(height), *materials) for height in range(450, 550)]
            print(f"{materials[0]}, {name}: {statistics.median(times):.1f} ms")
