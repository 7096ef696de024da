"""Capacity beside tests of columns: `python -m tests.validation.columns column_tests.csv [PLOT.png]`.

The data are the rectangular columns that failed in flexure in the PEER Structural Performance Database (Berry,
Parrish and Eberhard), through github.com/migagf/RC_Column_Model. Strengths are as measured, and nothing is fitted.
Without a path it sets our figures beside Table 1 of the beam-column paper.
"""

import csv
import math
import sys
from pathlib import Path

import numpy as np

from rcxl.functions import RC_BEAM_COLUMN, RC_FORCES, RC_MULT
from rcxl.materials import dbn


def nearest_dbn_curve(fc):
    name = min(dbn.CONCRETES, key=lambda name: abs(int(name[1:].split("/")[0]) - fc))
    return f"DBN {name}; Rb={fc}"


def eurocode_curve(fc):
    """EN 1992-1-1 (3.14) and table 3.1, with the measured strength as fcm."""
    Ecm, eps_c1 = 22000 * (fc / 10) ** 0.3, min(0.7 * fc**0.31, 2.8) / 1000
    eps_cu1 = min(3.5, 2.8 + 27 * (max(98 - fc, 0) / 100) ** 4) / 1000
    return f"diagram=sargin; Rb={fc}; Eb={1.05 * Ecm}; eps_b0={eps_c1}; eps_bu={eps_cu1}"


CONCRETES = {
    "DBN polynomial of the nearest class": nearest_dbn_curve,
    "EN 1992 curve (3.14)": eurocode_curve,
    "bilinear": lambda fc: fc,
}
# Elsewhere the force includes N·Δ/L already, or the axial ram turns to point at the critical section.
NEEDS_P_DELTA = ("Shear provided", "P Ram rotation increases V")


def read_columns(path):
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    numbers = "fpc fyl Width Depth L_Inflection AxLoad dlb dlb_c cc_per nib_per nib_par dtb_rcs Fmax_kN disp_at_Fmax_mm"
    columns = [row | {key: float(row[key]) for key in numbers.split()} for row in rows]
    return [column for column in columns if column["fyl"] and column["cc_per"]], len(rows)


def tested_moment(column):
    second_order = column["AxLoad"] * column["disp_at_Fmax_mm"] * (column["P_Delta"] in NEEDS_P_DELTA)
    return (column["Fmax_kN"] * column["L_Inflection"] + second_order) / 1e3


def calculated_moment(column, concrete):
    corner, between = (math.pi * column[key] ** 2 / 4 for key in ("dlb_c", "dlb"))
    cover = column["cc_per"] + column["dtb_rcs"] + column["dlb_c"] / 2
    depths = np.linspace(cover, column["Depth"] - cover, int(column["nib_par"]) + 2)
    face = 2 * corner + column["nib_per"] * between
    bars = list(zip([face, *[2 * between] * (len(depths) - 2), face], depths, strict=True))
    section = [[column["Width"], column["Depth"]]]
    return RC_MULT(section, bars, concrete(column["fpc"]), column["fyl"], column["AxLoad"], None, "deduct")


def summary(ratios):
    spread = ratios.std(ddof=1) / ratios.mean()
    return (
        f"{len(ratios)} columns, median {np.median(ratios):.2f}, CoV {spread:.2f}, below 1: {np.mean(ratios < 1):.0%}"
    )


def plot(axial, strength, ratios, path):
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(figsize=(6.4, 3.6), layout="constrained")
    for chosen, label, marker in ((strength <= 58, "fc up to 58 MPa", "o"), (strength > 58, "fc above 58 MPa", "^")):
        axes.plot(axial[chosen], ratios[chosen], marker, markersize=4, alpha=0.7, label=label)
    axes.axhline(1, color="black", linewidth=0.8)
    axes.set(xlabel="N / (fc·b·h)", ylabel="Tested / calculated moment", ylim=(0, None))
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=100)


def compare_with_tests(path, picture=None):
    columns, listed = read_columns(path)
    print(f"{listed - len(columns)} of {listed} columns have no yield stress or cover, and are left out.")
    strength = np.array([column["fpc"] for column in columns])
    axial = np.array([1e3 * column["AxLoad"] / (column["Width"] * column["Depth"]) for column in columns]) / strength
    for name, concrete in CONCRETES.items():
        ratios = np.array([tested_moment(column) / calculated_moment(column, concrete) for column in columns])
        print(f"{name}: {summary(ratios)}")
        if concrete is nearest_dbn_curve:
            for low, high in ((0, 0.2), (0.2, 0.4), (0.4, 1)):
                print(f"  N/(fc·b·h) from {low} to {high}: {summary(ratios[(low <= axial) & (axial < high)])}")
            print(f"  fc up to 58 MPa: {summary(ratios[strength <= 58])}\n  above: {summary(ratios[strength > 58])}")
            if picture:
                plot(axial, strength, ratios, picture)


# V in kN, the strains of both faces, the deflection in mm and the paper's N in kN. The test had N = 300 kN.
TABLE_1 = [
    (5, 110.8e-5, 36.4e-5, 2.17, 264.4),
    (10, 147.9e-5, 19.6e-5, 5.96, 286.3),
    (12.5, 178.7e-5, 3.7e-5, 9.03, 301.2),
    (15, 218.8e-5, -6.5e-5, 13.08, 316.8),
]
# The cover, the modulus and limit strain (those of the class with fcd = 27.5) and the load at mid-span are assumed.
SPECIMEN = ("100x160", "2d10 top 20; 2d10 bottom 20")
MATERIALS = {
    "prism strength": ("Rb=27.5; Eb=32000; eps_c1=0.001487; eps_cu1=0.00257", 500),
    "C30/35 design values": ("DBN C30/35", "A500C"),
}


def compare_with_table_1():
    for name, materials in MATERIALS.items():
        member = (*SPECIMEN, *materials, 300, 3000)
        failure = RC_BEAM_COLUMN(*member, show="load_ult", options="loading=point")
        print(f"With {name} the member fails at V = {failure:.1f} kN (tested: 17.5)")
        for V, top, bottom, deflection, N in TABLE_1:
            forces = RC_FORCES.result(*SPECIMEN, *materials, top, bottom).values
            ours = f"{RC_BEAM_COLUMN(*member, V, options='loading=point'):.2f}" if V <= failure else "none"
            print(
                f"  V = {V}: N {forces['N']:.0f} kN (paper {N}); M {forces['M']:.1f} kN·m "
                f"(V·L/4 + N·f = {0.75 * V + 0.3 * deflection:.1f}); deflection {ours} mm (tested {deflection})"
            )


if __name__ == "__main__":
    if sys.argv[1:]:
        compare_with_tests(*map(Path, sys.argv[1:]))
    else:
        compare_with_table_1()
