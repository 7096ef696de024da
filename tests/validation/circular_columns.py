"""Round columns beside tests: `python -m tests.validation.circular_columns circular_columns.csv`.

The data are the spiral columns of the PEER Structural Performance Database (Berry, Parrish and Eberhard), through
github.com/migagf/RC_Column_Model. Those that failed in flexure are taken. Strengths are as measured; nothing is fitted.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from rcxl.functions import RC_MULT
from tests.validation.columns import CONCRETES, summary, tested_moment

NUMBERS = ("fpc", "fyl", "Diameter", "L_Inflection", "AxLoad", "dlb", "nlb", "dsp", "cc", "Fmax_kN", "disp_at_Fmax_mm")


def read_columns(path):
    with path.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["FailureType"] == "Flexure"]
    return [row | {key: float(row[key]) for key in NUMBERS} for row in rows]


def calculated_moment(column, concrete):
    # The file's cover is to the centre of the spiral.
    to_centres = column["cc"] + column["dsp"] / 2 + column["dlb"] / 2
    bars = f"{column['nlb']:.0f}d{column['dlb']} around {to_centres} mm"
    materials = concrete(column["fpc"]), column["fyl"]
    return RC_MULT(f"D{column['Diameter']}", bars, *materials, column["AxLoad"], None, "deduct")


if __name__ == "__main__":
    columns = read_columns(Path(sys.argv[1]))
    for name, concrete in CONCRETES.items():
        ratios = np.array([tested_moment(column) / calculated_moment(column, concrete) for column in columns])
        print(f"{name}: {summary(ratios)}, least {ratios.min():.2f}")
