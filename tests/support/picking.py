"""Seeded jobs for RC_PICK_BARS, and the checks that its bars must pass when they are fed back."""

import math
import random
from itertools import product

from rcxl.errors import InputError
from rcxl.functions import RC_CHECK_BEAM, RC_CHECK_COLUMN, RC_UTILISATION

MATERIALS = (
    ("B20", "A400"),
    ("B30", "A500"),
    ("EC2 C25/30", "B500B"),
    ("EC2 C40/50", "B500B"),
    ("DBN C25/30", "A500C"),
)
# Each with a moment in kN·m that is large for it, and an axial force in kN that makes it a column.
SECTIONS = (
    ("300x500", 450, 1500),
    ("200x400", 170, 0),
    ("400x900", 1900, 4000),
    ("1000x200", 170, 0),
    ("1000x140", 70, 0),
    ("900x120; 250x480", 700, 0),
    ("D600", 600, 3000),
    ("400x400", 300, 2500),
    ("box 600x800 wall 150", 1200, 4000),
)
_SPACINGS = (75, 100, 125, 150, 175, 200, 225, 250, 300, 350, 400)
_RULES = ("least steel", "greatest steel", "bar gaps", "bars", "crack width")


def seeded_job(seed):
    chance = random.Random(seed)
    (section, moment, force), (concrete, steel) = SECTIONS[seed % len(SECTIONS)], chance.choice(MATERIALS)
    M = round(chance.choice([1, 1, -1]) * moment * chance.random() ** 1.5, 1)
    N = round(chance.choice([0, 0, 0, -0.1, 0.1, 1]) * force * chance.random())
    options = chance.choice(["", "", "rows=1", "diameters=12 16 25", f"M_service={0.7 * M:.1f}"])
    return {
        "section": section,
        "concrete": concrete,
        "steel": steel,
        "M": M,
        "cover": chance.choice([20, 25, 35]),
        "N": N,
        "options": options,
    }


def fed_back(job, bars, as_column):
    """The utilisation of each check, by name, that these bars were chosen to pass."""
    member = (job["section"], bars, job["concrete"], job["steel"])
    if as_column:
        rows = RC_CHECK_COLUMN(*member, 3000, [["N", "Mx"], [job["N"], job["M"]]], None, "checks")
    else:
        service = float(job["options"].partition("M_service=")[2]) if "M_service" in job["options"] else None
        rows = RC_CHECK_BEAM(*member, job["M"], 0, None, service, None, None, "checks", f"N={job['N']}")
    found = {row[0]: row[3] for row in rows[1:] if row[0].partition(":")[0] in _RULES and row[3] != "not checked"}
    return found | {"strength": RC_UTILISATION(*member, job["N"], job["M"])}


def lightest_by_trial(job, sizes):
    """The least area that passes, of every row or two rows of one size at the stretched face of a rectangle."""
    width, face = int(job["section"].partition("x")[0]), "top" if job["M"] < 0 else "bottom"
    trials = []
    for size in sizes:
        area = math.pi * size**2 / 4
        if width == 1000:
            rows = f"{face} {job['cover'] + size / 2}"
            trials += [(area * width / spacing, f"d{size}@{spacing} {rows}") for spacing in _SPACINGS]
            continue
        outer = job["cover"] + 8 + size / 2
        for first in range(2, width // (size + 20) + 1):
            row = f"{first}d{size} {face} {outer}"
            trials.append((first * area, row))
            for second, gap in product(range(2, first + 1), (25, 30)):
                trials.append(((first + second) * area, f"{row}; {second}d{size} {face} {outer + size + gap}"))
    return next(area for area, bars in sorted(trials) if _passes(job, bars))


def _passes(job, bars):
    try:
        strong = RC_UTILISATION(job["section"], bars, job["concrete"], job["steel"], 0, job["M"]) <= 1
        return strong and all(isinstance(u, float) and u <= 1 + 1e-9 for u in fed_back(job, bars, False).values())
    except InputError:  # The bars do not fit.
        return False
