"""How time and memory grow with ten times the cases, strips and bars: `python -m tests.benchmarks.growth`."""

import timeit
import tracemalloc

import numpy as np

from rcxl.functions import RC_MULT


def cases(count):
    return [[f"{width:.2f}x500"] for width in np.linspace(250, 400, count)], "3d25 bottom 50; 2d12 top 40"


def strips(count):
    return [[width, 500 / count] for width in np.linspace(600, 250, count).tolist()], "3d25 bottom 50"


def bars(count):
    return "300x2000", [[6000 / count, depth] for depth in np.linspace(50, 1950, count).tolist()]


def measure(section, rows):
    seconds = min(timeit.repeat(lambda: RC_MULT(section, rows, "B30", "A500"), number=1, repeat=5))
    tracemalloc.start()
    RC_MULT(section, rows, "B30", "A500")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{1e3 * seconds:.3g} ms, {peak / 2**20:.2g} MB"


if __name__ == "__main__":
    for make, counts in ((cases, (1000, 10_000, 100_000)), (strips, (20, 200, 2000)), (bars, (20, 200, 2000))):
        print(f"{make.__name__}:", "; ".join(f"{count}: {measure(*make(count))}" for count in counts))
    section, rows = cases(1000)
    for concrete in ("B30", "DBN C25/30"):
        seconds = min(timeit.repeat(lambda c=concrete: RC_MULT(section, rows, c, "A500"), number=1, repeat=3))
        alone = min(timeit.repeat(lambda c=concrete: RC_MULT("300x500", rows, c, "A500"), number=1, repeat=20))
        print(f"{concrete}: {1e3 * alone:.2g} ms alone, {seconds:.2g} ms a case in a column")
