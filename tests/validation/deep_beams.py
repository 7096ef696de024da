"""RC_FATIGUE_LIMIT at one cycle, beside static shear tests of deep beams.

python -m tests.validation.deep_beams deep_beam_shear_tests.csv [--plot FILE.png]
"""

import argparse
import csv
import math
import re
from itertools import product
from pathlib import Path

import numpy as np

from rcxl.functions import RC_FATIGUE_LIMIT

# The two fitted constants are refitted over this grid, aiming at this test/calculated.
GRID = list(product((1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8), (0.25, 0.33, 0.5, 0.75)))
AIM = 1.15


def read_beams(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    numeric = ("h", "d", "b", "a", "fck", "rho", "fy", "rho_v", "fyv", "w_tp", "w_bp", "V")
    return [{"group": group_of(row["Author"]), **{key: float(row[key]) for key in numeric}} for row in rows]


def group_of(authors):
    """Series that share a first author, or K. H. Tan as any author, count as one laboratory's."""
    names = re.findall(r"[A-Za-z-]+", authors)
    return "Tan" if "Tan" in names else names[0]


def limit(beam, design=False, show=None, options=""):
    """Horizontal web bars are left out, as the method has no place for them."""
    fc = beam["fck"]
    fct = 0.3 * fc ** (2 / 3) if fc <= 58 else 2.12 * math.log(1 + fc / 10)
    Rb, Rbt, gamma_s = (fc / 1.5, 0.7 * fct / 1.5, 1.15) if design else (fc, fct, 1)
    stirrups = f"{beam['rho_v'] * beam['b'] * 100:.4f} every 100; Rs={beam['fyv'] / gamma_s}" if beam["rho_v"] else None
    return RC_FATIGUE_LIMIT(
        f"{beam['b']}x{beam['h']}",
        [[beam["rho"] * beam["b"] * beam["d"], beam["d"]]],
        f"Rb={Rb}; Rbt={Rbt}",
        f"Rs={beam['fy'] / gamma_s}",
        beam["a"],
        0,
        1,
        stirrups,
        show,
        f"load_plate={beam['w_tp']}; support_plate={beam['w_bp']}; {options}",
    )


def ratios(beams, **how):
    return np.array([beam["V"] / limit(beam, **how) for beam in beams])


def figures(measured):
    scatter = f"{measured.std(ddof=1) / measured.mean():.2f}" if len(measured) > 1 else "-"
    return f"{len(measured)} | {np.median(measured):.2f} | {scatter} | {measured.min():.2f}"


def left_out(beams):
    """Each group's ratios with the constants refitted on the other groups, and those constants."""
    groups = np.array([beam["group"] for beam in beams])
    trials = np.array([ratios(beams, options=f"k_strut={k_strut}; k_sw={k_sw}") for k_strut, k_sw in GRID])
    held, chosen = np.empty(len(beams)), {}
    for group in sorted(set(groups)):
        own = groups == group
        best = (np.log(trials[:, ~own] / AIM) ** 2).sum(axis=1).argmin()
        held[own], chosen[group] = trials[best, own], GRID[best]
    return groups, held, chosen


def plot(path, span, measured, tied):
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(figsize=(6.4, 3.4), dpi=110, layout="constrained")
    axes.scatter(span[~tied], measured[~tied], s=9, label="without stirrups")
    axes.scatter(span[tied], measured[tied], s=9, marker="x", linewidths=0.7, label="with stirrups")
    axes.axhline(1, color="black", linewidth=0.7)
    for boundary in (1.2, 2):
        axes.axvline(boundary, color="grey", linewidth=0.5, linestyle="--")
    axes.set(xlabel="a/d", ylabel="test / calculated", ylim=(0, None))
    axes.legend(loc="upper left")
    figure.savefig(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    beams = read_beams(arguments.data)
    measured, design = ratios(beams), ratios(beams, design=True)
    span = np.array([beam["a"] / beam["d"] for beam in beams])
    tied, deep = np.array([beam["rho_v"] > 0 for beam in beams]), span <= 2
    bar = np.array([limit(beam, show="governs") == "bar" for beam in beams])
    print("| Beams | Tests | Median | CoV | Least | Safe with design strengths |\n|---|---|---|---|---|---|")
    for name, among in {
        "a/d ≤ 2": deep,
        "short, a/d ≤ 1.2": span <= 1.2,
        "medium, 1.2 < a/d ≤ 2": deep & (span > 1.2),
        "a/d ≤ 2, without stirrups": deep & ~tied,
        "a/d ≤ 2, with stirrups": deep & tied,
        "a/d ≤ 2, the concrete governs": deep & ~bar,
        "a/d ≤ 2, the bar governs": deep & bar,
        "long, a/d > 2": ~deep,
        "long, without stirrups": ~deep & ~tied,
        "long, with stirrups": ~deep & tied,
    }.items():
        if among.any():
            print(f"| {name} | {figures(measured[among])} | {(design[among] >= 1).mean():.1%} |")

    groups, held, chosen = left_out([beam for beam, kept in zip(beams, deep, strict=True) if kept])
    print("\n| Group left out, a/d ≤ 2 | Tests | Median | CoV | Least | k_strut, k_sw |\n|---|---|---|---|---|---|")
    for group, constants in chosen.items():
        print(f"| {group} | {figures(held[groups == group])} | {constants[0]}, {constants[1]} |")
    print(f"| all {len(chosen)} groups | {figures(held)} | |")
    if arguments.plot:
        plot(arguments.plot, span, measured, tied)


if __name__ == "__main__":
    main()
