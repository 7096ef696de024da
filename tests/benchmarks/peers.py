"""rcxl and its peers on one section in one run: `python -m tests.benchmarks.peers`. Needs the `evidence` extra."""

import itertools
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import warnings

import numpy as np

from rcxl.functions import RC_BIAXIAL, RC_MCURVE, RC_MULT, RC_MXMY, RC_NM
from tests.benchmarks import peer_sections as peer

MATERIALS = ("Rb=17; eps_b1=0.0015; eps_bu=0.0035", "Rs=435; Es=200000; eps_su=0.025")
_calls = itertools.count()


def arguments(width, new_materials=True):
    """No two calls share the text of any argument, so no cache can answer."""
    k = next(_calls) * 1e-9
    bars = f"{1473 + k:.9f} bottom 50; 628 bottom 100; 226 top 40"
    if not new_materials:
        return f"{width}x500", bars, *MATERIALS
    return f"{width}x500", bars, f"Rb={17 + k:.9f}; eps_b1=0.0015; eps_bu=0.0035", f"Rs={435 + k:.9f}"


def medians(contenders, seconds=3.0):
    """Median milliseconds of each. They take turns, so that a busy machine slows all alike."""
    rng, times = np.random.default_rng(0), [[] for _ in contenders]
    for _ in range(5):
        for work, taken in zip(contenders, times, strict=True):
            end = time.perf_counter() + seconds / 5 / len(contenders)
            while work:
                width = round(rng.uniform(290, 310), 3)
                start = time.perf_counter()
                work(width)
                taken.append(time.perf_counter() - start)
                if time.perf_counter() > end:
                    break
    return [1e3 * statistics.median(taken) if taken else None for taken in times]


def shifted(work):
    """The column is 100 mm wider than the beam."""
    return lambda width: work(width + 100)


def single_calls():
    def ours(function, options=None):
        return [lambda b, new=new: function(*arguments(b, new), options=options) for new in (True, False)]

    def of_column(function, *rest):
        def work(width, new):
            return function(f"{width + 100}x600", "8d25 around 50", *arguments(width, new)[2:], *rest)

        return [lambda b, new=new: work(b, new) for new in (True, False)]

    rows = {
        "One ultimate moment": [
            *ours(RC_MULT),
            peer.structuralcodes_moment,
            peer.concreteproperties_moment,
            peer.opensees_moment,
        ],
        "100-point curve": [*ours(RC_MCURVE, "points=100"), peer.structuralcodes_curve, None, peer.opensees_curve],
        "50-point N-M diagram": [
            *ours(RC_NM),
            peer.structuralcodes_diagram,
            peer.concreteproperties_diagram,
            peer.opensees_diagram,
        ],
        "One biaxial check": [
            *of_column(RC_BIAXIAL, 1500, 250, 120),
            shifted(peer.structuralcodes_biaxial_moment),
            None,
            None,
        ],
        "32-point Mx-My curve": [
            *of_column(RC_MXMY, 1500, None, "points=32"),
            shifted(peer.structuralcodes_mx_my_curve),
            None,
            None,
        ],
    }
    print("ms: rcxl, rcxl with materials seen before, structuralcodes, concreteproperties, OpenSeesPy")
    for name, contenders in rows.items():
        times = medians(contenders)
        shown = ", ".join("-" if each is None else f"{each:.3g}" for each in times)
        print(f"{name}: {shown}; {times[2] / times[0]:.0f} times faster than structuralcodes")


def many_sections(count=100_000):
    rng = np.random.default_rng(1)
    sizes, areas = rng.uniform([250, 450], [400, 600], (count, 2)).round(1), rng.uniform(800, 2000, count).round(1)
    sections = [[f"{b}x{h}"] for b, h in sizes]
    bars = [[f"{area} bottom 50; 628 bottom 100; 226 top 40"] for area in areas]
    ours, theirs = [], []
    for _ in range(7):
        start = time.perf_counter()
        moments = RC_MULT(sections, bars, *MATERIALS)
        ours.append(time.perf_counter() - start)
        assert all(isinstance(moment, float) for [moment] in moments)
        theirs.append(medians([peer.opensees_moment], 1.0)[0] * count / 1e3)
    ours, theirs = statistics.median(ours), statistics.median(theirs)
    print(
        f"{count} sections: {ours:.2f} s; OpenSeesPy, scaled from a sample, {theirs:.1f} s: {theirs / ours:.1f} times"
    )
    print(f"Peak memory so far: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


def many_loads(count=10_000):
    loads = np.random.default_rng(2).uniform([-500, -400, -250], [4500, 400, 250], (count, 3)).T
    for concrete in ("B30", "DBN C25/30"):
        start = time.perf_counter()
        found = RC_BIAXIAL("400x600", "8d25 around 50", concrete, "A500", *loads)
        assert all(isinstance(utilisation, float) for [utilisation] in found)
        print(f"{count} biaxial loads in {concrete}: {time.perf_counter() - start:.2f} s")


def import_times():
    """With compiled modules at hand, as after `pip install`."""
    folder = tempfile.TemporaryDirectory()
    env = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder.name}
    for module in ("rcxl.functions", "structuralcodes", "openseespy.opensees"):
        code = f"import time, numpy; start = time.perf_counter(); import {module}; print(time.perf_counter() - start)"
        runs = [subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=env) for _ in range(7)]
        print(f"import {module}: {1e3 * statistics.median(float(run.stdout) for run in runs):.0f} ms more than numpy")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    many_sections()
    moments = [peer.structuralcodes_moment(300), peer.concreteproperties_moment(300), peer.opensees_moment(300)]
    print(f"M, kN·m: rcxl {RC_MULT(*arguments(300)):.4f}; peers", ", ".join(f"{M:.4f}" for M in moments))
    single_calls()
    many_loads()
    import_times()
