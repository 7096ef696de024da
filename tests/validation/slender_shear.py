"""RC_SHEAR beside tests without stirrups: `python -m tests.validation.slender_shear shear_slender_no_links.csv`.

The data are from the ACI-DAfStb database (Reineck et al.), as listed by Sarkhosh 2014, Appendix D. Nothing is fitted.
EN 1992 takes the cylinder strength for fck, with no partial factor. SP 63 takes Rbt,n of the class whose Rb,n is that
strength, interpolated, and the test's shear span. The data give no height, so it is taken as 1.1 times the depth d.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from rcxl.functions import RC_SHEAR
from rcxl.functions.materials import read_concrete
from rcxl.materials import sp63

_CLASSES = [read_concrete(name) for name in sp63.CONCRETES]
_RB_N, _RBT_N = ([each.given(symbol).value for each in _CLASSES] for symbol in ("Rb_n", "Rbt_n"))
DEPTHS = {"all": (0, np.inf), "d < 300": (0, 300), "300 to 600": (300, 600), "d >= 600": (600, np.inf)}


def resistance(beam, code):
    fc = beam["fc"]
    section = ([[beam["b"], 1.1 * beam["d"]]], [[beam["As"], beam["d"]]])
    if code == "SP63":
        concrete, options = f"Rb={fc} MPa; Rbt={np.interp(fc, _RB_N, _RBT_N)}", f"shear_span={beam['a']}"
    else:
        # The code ends at C90/105. A measured strength has no factor, but C_Rdc would.
        concrete, options = f"Rb={min(fc, 90)} MPa", "C_Rdc=0.18"
    return RC_SHEAR(*section, concrete, "Rs=500", beam["V"], show="V_Rd", options=f"code={code}; {options}")


if __name__ == "__main__":
    with Path(sys.argv[1]).open(encoding="utf-8", newline="") as file:
        beams = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(file)]
    depths = np.array([beam["d"] for beam in beams])
    for code in ("EC2", "SP63"):
        ratios = np.array([beam["V"] / resistance(beam, code) for beam in beams])
        for name, (low, high) in DEPTHS.items():
            some = ratios[(low <= depths) & (depths < high)]
            print(
                f"{code}, {name}: {len(some)} beams, test/calculated mean {some.mean():.2f}, "
                f"CoV {some.std(ddof=1) / some.mean():.2f}, least {some.min():.2f}"
            )
