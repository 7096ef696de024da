"""The time of a slab's whole curve to failure: `python -m tests.benchmarks.slab`. No call is answered from a cache."""

import itertools
import statistics
import time

from rcxl.functions import RC_MCRC, RC_SLAB
from tests.support.slabs import EXAMPLE, REINFORCED, random_slab

FACTORS = "K_Rb=1.1; K_eps_b=1.15; gamma_Rb=0.4:1.15 0.9:0.9"
_calls = itertools.count(1)


def seconds(cells, show="curve", options="", repeats=7):
    *section, span = cells
    times = []
    for _ in range(repeats):
        start = time.process_time()
        RC_SLAB(*section, span + 1e-6 * next(_calls), 0 if show else 13, show, options)
        times.append(time.process_time() - start)
    return statistics.median(times)


if __name__ == "__main__":
    print(f"curve, prestressed example: {seconds((*EXAMPLE, 6000)):.2f} s")
    print(f"curve, the same with bars: {seconds((*REINFORCED, 6000)):.2f} s")
    print(f"curve, with K and gamma: {seconds((*EXAMPLE, 6000), options=FACTORS):.2f} s")
    print(f"one deflection: {seconds((*EXAMPLE, 6000), show=None):.2f} s")
    slabs = [random_slab(seed) for seed in range(100)]
    sound = [(cells, options) for cells, options in slabs if "alone" not in RC_SLAB(*cells, 0, "why", options)]
    times = [seconds(cells, options=options, repeats=3) for cells, options in sound]
    print(f"curves of {len(times)} seeded slabs: median {statistics.median(times):.2f} s, greatest {max(times):.2f} s")
    start = time.process_time()
    RC_MCRC(*REINFORCED, [[0.1 * N] for N in range(1000)])
    print(f"1000 cracking moments: {time.process_time() - start:.2f} s")
