"""RC_FATIGUE_CONCRETE beside fatigue tests of plain concrete in compression.

python -m tests.validation.concrete_fatigue concrete_fatigue_tests.csv [--plot FILE.png]

The file gives no least stress. The curve is taken at a cycle ratio of 0, where it is lowest.
"""

import argparse
from pathlib import Path

import numpy as np

from rcxl.functions import RC_FATIGUE_CONCRETE


def curve(cycles):
    return np.array([RC_FATIGUE_CONCRETE("B30", 0, float(each), "factor") for each in cycles])


def plot(path, cycles, levels):
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(figsize=(6.4, 3.2), dpi=110, layout="constrained")
    along = np.logspace(0, 8, 33)
    axes.semilogx(cycles, levels, "o", markersize=3, label="tests")
    axes.semilogx(along, curve(along), label="RC_FATIGUE_CONCRETE, ratio 0")
    axes.set(xlabel="cycles to failure", ylabel="greatest stress / static strength")
    axes.legend()
    figure.savefig(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    tests = np.genfromtxt(arguments.data, delimiter=",", names=True)
    levels, cycles = tests["ratio"], 1000 * tests["kilocycles"]
    ratios = levels / curve(cycles)
    print(
        "| Stress level | Tests | Median life | The curve at that life | Least test/calculated |\n|---|---|---|---|---|"
    )
    for level in sorted(set(levels), reverse=True):
        own = levels == level
        life = np.median(cycles[own])
        print(f"| {level:g} | {own.sum()} | {life:.0f} | {curve([life])[0]:.3f} | {ratios[own].min():.2f} |")
    slope, start = np.polyfit(np.log10(cycles), levels, 1)
    print(
        f"\nTest/calculated stress: median {np.median(ratios):.2f}, CoV {ratios.std(ddof=1) / ratios.mean():.3f}; "
        f"{(ratios >= 1).sum()} of {len(ratios)} lie above the curve.\n"
        f"The line through the tests has kdb = {start:.2f} and kb = {start + 7 * slope:.2f}."
    )
    if arguments.plot:
        plot(arguments.plot, cycles, levels)


if __name__ == "__main__":
    main()
