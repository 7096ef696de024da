"""RC_FATIGUE_LIMIT at one cycle, beside static shear tests of slender beams without stirrups.

python -m tests.validation.slender_fatigue_limit shear_slender_no_links.csv
"""

import argparse
import csv
from itertools import product
from pathlib import Path

import numpy as np

from tests.validation.deep_beams import AIM, figures, ratios

GRID = list(product((4.0, 4.25, 4.5, 4.75, 5.0), (2.0, 2.5, 3.0)))


def read_beams(path):
    """The table gives no height, steel or plates. The bars are so strong that they do not govern."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [{key: float(text) for key, text in row.items()} for row in csv.DictReader(file)]
    unknown = {"fy": 1900, "rho_v": 0, "w_tp": 100, "w_bp": 100}
    return [
        {**row, **unknown, "h": row["d"] / 0.9, "fck": row["fc"], "rho": row["As"] / (row["b"] * row["d"])}
        for row in rows
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    beams = read_beams(parser.parse_args().data)
    d, rho, a, fc = (np.array([beam[key] for beam in beams]) for key in ("d", "rho", "a", "fc"))
    measured, design = ratios(beams), ratios(beams, design=True)
    trials = np.array([ratios(beams, options=f"k_slender={k}; Rbt_rough={rough}") for k, rough in GRID])
    groups = {
        "d under 300": d < 300,
        "d from 600": d >= 600,
        "main steel under 1%": rho < 0.01,
        "a/d over 5": a / d > 5,
        "fc over 60": fc > 60,
    }
    print("| Beams | Tests | Median | CoV | Least | Least with design strengths | Median when left out of the fit |")
    print(f"|---|---|---|---|---|---|---|\n| all | {figures(measured)} | {design.min():.2f} | |")
    for name, own in groups.items():
        best = (np.log(trials[:, ~own] / AIM) ** 2).sum(axis=1).argmin()
        print(f"| {name} | {figures(measured[own])} | {design[own].min():.2f} | {np.median(trials[best, own]):.2f} |")


if __name__ == "__main__":
    main()
