"""Slabs against published examples, separate fibres and their bounds: `python -m tests.validation.slabs [PLOT]`."""

import sys

import numpy as np

from rcxl.functions import RC_MCRC, RC_MULT, RC_SLAB, RC_STATE
from tests.support import slabs
from tests.support.slabs import EXAMPLE, REINFORCED

SEEDS = 200


def compare(name, expected, found):
    print(f"{name}: {expected:.7g} expected, {found:.7g} found, {found / expected - 1:+.1e}")


def examples():
    compare("Gilbert 6.1, M", 1036, RC_MULT(*slabs.gilbert_ultimate()))
    compare("Gilbert 6.1, x", 197, RC_MULT(*slabs.gilbert_ultimate(), None, "x"))
    values = RC_STATE.result(*slabs.gilbert_service(), None, None, "deduct").values
    for name, expected in {"x": 508.1, "sigma_top": 18.0, "sigma_1": -1216, "sigma_2": 108.1, "sigma_3": -45.6}.items():
        compare(f"Gilbert 5.7, {name}", expected, values[name])
    curvature = slabs.plane_under(slabs.example_fibres().forces, 0, -2e-6, 0)[1]
    compare("Fibres, camber", curvature * 6000**2 / 8, RC_SLAB(*EXAMPLE, 6000, 0))
    compare("Fibres, M_crc", slabs.fibre_cracking() / 1e6, RC_MCRC(*EXAMPLE))
    compare("Fibres, M_ult", slabs.fibre_capacity() / 1e6, RC_SLAB(*EXAMPLE, 6000, 0, "M_ult"))


def beside_en1992():
    names = ("deflection_uncracked", "deflection_en1992", "deflection", "deflection_cracked")
    for slab, loads in ((EXAMPLE, (10, 12, 14, 16, 18)), (REINFORCED, (2.5, 4, 6, 8))):
        for load in loads:
            found = [RC_SLAB(*slab, 6000, load, name) for name in names]
            print(load, *(f"{each:.1f}" for each in found), f"{RC_SLAB(*slab, 6000, load, None, 'discrete=no'):.1f}")


def variety():
    worst = []
    for cells, options in map(slabs.random_slab, range(SEEDS)):
        if "alone" in RC_SLAB(*cells, 0, "why", options):
            continue
        usual, finer = (np.array(RC_SLAB(*cells, 0, "curve", options + more)[1:]) for more in ("", "; segments=400"))
        _, deflection, _, uncracked, cracked = usual[1:].T
        faults = np.abs(finer[1:, 1] - deflection), -np.diff(usual[:, 1]), uncracked - deflection, deflection - cracked
        worst.append((faults / (deflection - usual[0, 1])).max(axis=1))
    print(f"{len(worst)} of {SEEDS} slabs survive transfer. Greatest share of the deflection from load:")
    names = ("change with doubled segments", "fall with load", "below the lower bound", "above the upper bound")
    for name, share in zip(names, np.max(worst, axis=0), strict=True):
        print(f"  {name}: {max(share, 0):.1e}")


def plot(path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    curve, along = figure.subplots(1, 2)
    load, *deflections = np.array(RC_SLAB(*EXAMPLE, 6000, 0, "curve", "points=160")[1:]).T
    names = ("Discrete cracks", "EN 1992", "Uncracked", "Fully cracked")
    for deflection, name, style in zip(deflections, names, ("-", "--", ":", ":"), strict=True):
        curve.plot(deflection, load, style, label=name)
    curve.set(xlabel="Deflection, mm", ylabel="Load, kN/m", ylim=0)
    for options, name, style in (("", "Discrete cracks", "-"), ("discrete=no", "discrete=no", "--")):
        position, _, _, curvature = np.array(RC_SLAB(*EXAMPLE, 6000, 13, "profile", options)[1:]).T
        along.plot(position, 1e6 * curvature, style, label=name)
    along.set(xlabel="From a support, mm", ylabel="Curvature at 13 kN/m, 1/km")
    for axes in (curve, along):
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    if sys.argv[1:]:
        plot(sys.argv[1])
    examples()
    beside_en1992()
    variety()
