"""RC_MULT beside tests of beams: `python -m tests.validation.beams beam_flexure_tests.csv`.

The data are the uncorroded beams of Matthews, Palermo and Scott, zenodo.org/records/8062007. They give no effective
depth, so each cover is taken to the centre of the bars, and each strength as it stands. Nothing is fitted.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from rcxl.functions import RC_MULT, RC_MULT_BLOCK

MODELS = {
    "RC_MULT": (RC_MULT, "Rs={fy}"),
    "RC_MULT, hardening to the tensile strength at 5%": (
        RC_MULT,
        "Rs={fy}; diagram=hardening; sigma_u={fu}; eps_su=0.05",
    ),
    "RC_MULT_BLOCK": (RC_MULT_BLOCK, "Rs={fy}"),
}


def ratio(beam, function, steel):
    def value(name):
        return float(beam[name])

    width, height = value("W (mm)"), value("D (mm)")
    bars = [[value("Tension Ratio (%)") * width * height / 100, height - value("Bottom Cover (mm)")]]
    if value("Comp Ratio (%)"):
        top = value("Top Cover (mm)") or value("Bottom Cover (mm)")
        bars.append([value("Comp Ratio (%)") * width * height / 100, top])
    steel = steel.format(fy=value("fy (MPa)"), fu=value("fsu (MPa)"))
    return value("M_max_exp") / function([[width, height]], bars, value("fc (MPa)"), steel)


if __name__ == "__main__":
    with Path(sys.argv[1]).open(encoding="utf-8", newline="") as file:
        beams = list(csv.DictReader(file))
    for name, model in MODELS.items():
        ratios = np.array([ratio(beam, *model) for beam in beams])
        print(
            f"{name}: {len(ratios)} beams, test/calculated median {np.median(ratios):.2f}, mean {ratios.mean():.2f}, "
            f"CoV {ratios.std(ddof=1) / ratios.mean():.2f}, below 1: {np.mean(ratios < 1):.0%}"
        )
