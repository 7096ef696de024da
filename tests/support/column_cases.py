"""Seeded columns of many shapes, with their combinations, as the cells of RC_CHECK_COLUMN."""

import random

MATERIALS = (
    ("B25", "A400"),
    ("B40", "A500"),
    ("EC2 C30/37", "B500B"),
    ("EC2 C50/60", "B500B"),
    ("DBN C25/30", "A500C"),
)
# Each with its area in mm².
SHAPES = (
    ("400x400", "8d20 around 50", 160e3),
    ("300x600", "3d25 bottom 50; 3d25 top 50; 1d16 left 50; 1d16 right 50", 180e3),
    ("350x500", "4d28 bottom 55; 2d16 top 45", 175e3),
    ("400x400", "1500 bottom 50; 900 top 50", 160e3),
    ("D500", "8d20 around 55", 196e3),
    ("ring 800/500", "12d20 around 60", 306e3),
    ("box 600x800 wall 150", "12d25 around 60", 330e3),
    ("700x200; 300x400", "3d25 bottom 50; 4d16 top 50", 260e3),
    (
        "POLYGON ((0 0, 600 0, 600 250, 250 250, 250 600, 0 600, 0 0))",
        "; ".join(f"d20 at ({x} {y})" for x, y in ((50, 50), (550, 50), (550, 200), (200, 200), (200, 550), (50, 550))),
        237e3,
    ),
)
_OPTIONS = {True: ("", "", "determinate", "length_y=3000", "precast"), False: ("", "", "sway", "length_y=3000", "pile")}


def seeded_loads(chance, area, count):
    """Mostly compression; some tension, and some nil forces."""
    optional = [
        each for each in ("My", "V", "Vx", "N_long", "Mx_long", "Mx_other", "My_other") if chance.random() < 0.5
    ]
    rows = []
    for number in range(count):
        N = chance.choice([0, -0.7, 2, 5, 8, 12, 16]) * chance.uniform(0.7, 1) * area / 1e3
        Mx, My = (chance.choice([0, 1, 1, 1]) * chance.uniform(-1, 1) * size * area**1.5 / 1e6 for size in (2, 1))
        share = chance.choice([1, chance.random()])
        values = {"N": N, "Mx": Mx, "My": My, "N_long": share * N, "Mx_long": share * Mx}
        values |= {shear: chance.uniform(-0.7, 0.7) * area / 1e3 for shear in ("V", "Vx")}
        values |= {"Mx_other": chance.uniform(-1.3, 1.3) * Mx, "My_other": chance.uniform(-1.3, 1.3) * My}
        rows.append([f"C{number + 1}", *(round(values[each], 1) for each in ("N", "Mx", *optional))])
    return [["name", "N", "Mx", *optional], *rows]


def seeded_column(seed):
    chance = random.Random(seed)
    (section, bars, area), (concrete, steel) = SHAPES[seed % len(SHAPES)], chance.choice(MATERIALS)
    return {
        "section": section,
        "bars": bars,
        "concrete": concrete,
        "steel": steel,
        "length": chance.choice([1500, 3300, 4800, 7000, 12000]),
        "loads": seeded_loads(chance, area, chance.choice([1, 2, 5])),
        "stirrups": chance.choice([None, "d8@200", "2d10@150", "2d6@450"]),
        "options": chance.choice(_OPTIONS[concrete.startswith("B")]),
    }
