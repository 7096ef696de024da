"""One frame of nine members, as each analysis program would export it, and small tables of forces for other tests."""

import csv
from pathlib import Path

from rcxl.functions import RC_CHECK

FOLDER = Path(__file__).parents[1] / "data" / "exports"
MEMBERS = FOLDER / "members.csv"
PROGRAMS = ("SAP2000", "ETABS", "SAF", "SCAD", "LIRA", "Robot")
BEAM = ["300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500"]
COLUMN = ["400x400", "3d20 bottom 50; 3d20 top 50", "EC2 C30/37", "B500B"]
HEADER = ["name", "section", "bars", "concrete", "steel"]


def export_of(program):
    return FOLDER / f"{program.lower()}.csv"


def cells_of(path):
    """As a spreadsheet holds them once it has opened the file."""
    lines = path.read_text("utf-8").splitlines()
    delimiter = ";" if ";" in lines[-1] and path != MEMBERS else ","
    rows = [[_cell(text) for text in row] for row in csv.reader(lines, delimiter=delimiter)]
    return [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]


def _cell(text):
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return text or None


def sap_row(member, combination="ULS", station=0, kind="Combination", step=None, N=0, M=0, My=0, V=0, Vx=0, T=0):
    """From forces with our signs."""
    return [member, station, combination, kind, step, -N, V, Vx, T, My, M]


def sap_table(*rows):
    return [
        ["TABLE:  Element Forces - Frames", *[None] * 10],
        ["Frame", "Station", "OutputCase", "CaseType", "StepType", "P", "V2", "V3", "T", "M2", "M3"],
        ["Text", "m", "Text", "Text", "Text", "KN", "KN", "KN", "KN-m", "KN-m", "KN-m"],
        *rows,
    ]


def checked(table, forces=None, options=None, show="table"):
    """The rows of RC_CHECK that have a verdict, by title."""
    rows = RC_CHECK(table, show, options, forces)
    header = next(at for at, row in enumerate(rows) if "verdict" in row)
    named = [dict(zip(rows[header], row, strict=True)) for row in rows[header + 1 :]]
    return [row for row in named if row["verdict"]]
