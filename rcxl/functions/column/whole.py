"""A column's whole check."""

import math
from typing import Any

from rcxl.errors import NoSolutionError
from rcxl.functions import cells
from rcxl.functions.beam.members import STIRRUPS
from rcxl.functions.beam.results import UTILISATION, VERDICT_OUTPUTS, checked_result, checks_table, utilisation_cell
from rcxl.functions.calling import worksheet_function
from rcxl.functions.column.charts import CHART_OUTPUTS, chart_tables, padded
from rcxl.functions.column.loads import LOADS
from rcxl.functions.column.members import COLUMN_OPTIONS, read_column
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result, Table
from rcxl.functions.doubts import caution
from rcxl.functions.quantities import read_length
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.functions.states import section_warnings
from rcxl.methods.column.geometry import PLANES
from rcxl.methods.column.member import Loads
from rcxl.methods.column.whole import Checker, ColumnCheck

CATEGORY = "Columns"
_BUCKLES = "The column buckles: N is not below the critical force."
_NO_COMPRESSION = "No combination compresses the column. Compression is positive here: check the sign of N."
_LONG_TERM_TENSION = "N_long is a tension where N is a compression, which takes creep away. Check the sign of N_long."
# The output's name, the step's symbol, its unit and its help. Each is given for both planes.
_BY_PLANE = (
    ("eta", "eta", "", "Growth of M{} with deflection"),
    ("lambda", "lam", "", "Slenderness l0/i about {}"),
    ("e0", "e_0", "mm", "SP 63: eccentricity of M{}, with the accidental one"),
    ("N_cr", "N_cr", "kN", "SP 63: critical force about {}"),
    ("lambda_lim", "lam_lim", "", "EN 1992: slenderness about {} below which deflection is ignored"),
    ("e2", "e_2", "mm", "EN 1992: deflection that adds to M{}"),
)
COMBINATIONS_HEADER = (
    "name",
    "N_Ed, kN",
    "Mx_Ed, kN·m",
    "My_Ed, kN·m",
    "eta_x",
    "eta_y",
    "strength",
    "utilisation",
    "governs",
    "verdict",
)


def prepare_column(
    section: Any, bars: Any, concrete: Any, steel: Any, length: Any, stirrups: Any = None, options: Any = None
) -> Checker:
    """A column from what RC_CHECK_COLUMN's cells hold, whose `check` takes any number of loads."""
    read = RC_CHECK_COLUMN.read
    return Checker(
        read_column(section, bars, concrete, steel, read("length", length), stirrups, read("options", options))
    )


def _case_values(whole: ColumnCheck, case: int) -> dict[str, Cell]:
    cases = whole.cases
    values: dict[str, Cell] = {"N_Ed": cases.N.item(case)}
    for plane in PLANES:
        eta = cases.working[plane]["eta"].item(case)
        stands = 0 < eta < math.inf
        values[f"M{plane}_Ed"] = cases.M[plane].item(case) if stands else NoSolutionError(_BUCKLES)
        values[f"eta_{plane}"] = eta if stands else NoSolutionError(_BUCKLES)
    strength = cases.utilisation.item(case)
    unsolved = _BUCKLES if cases.stability[case] >= 1 else "No limit state was found for these design forces."
    return values | {"strength": NoSolutionError(unsolved) if math.isnan(strength) else strength}


def combinations_table(whole: ColumnCheck) -> Table:
    rows = []
    for name, (checked, case, *_) in zip(whole.loads.names, whole.combinations, strict=True):
        values = _case_values(whole, case)
        design = (values[key] for key in ("N_Ed", "Mx_Ed", "My_Ed", "eta_x", "eta_y", "strength"))
        rows.append((name, *design, utilisation_cell(checked.governing), checked.governs, checked.verdict))
    return Table(COMBINATIONS_HEADER, rows)


def _checks(whole: ColumnCheck) -> Table:
    """A check that is the same under every load names no combination."""
    header, rows = checks_table(whole.checked)
    everywhere = set.intersection(*(set(each.checked.checks) for each in whole.combinations))
    names = [
        "" if check.detailing and check in everywhere else whole.loads.names[row] for check, row in whole.worst.values()
    ]
    names += [""] * (len(rows) - len(names))
    return Table((*header, "combination"), [(*row, name) for row, name in zip(rows, names, strict=True)])


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        Argument("length", "Effective length l0. The option length_y gives another about y", read_length, "mm"),
        LOADS,
        STIRRUPS._replace(help='Ties: "d8@200", or with more legs along y "4d8@200; A240". Omitted: not checked'),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        UTILISATION,
        *VERDICT_OUTPUTS,
        Output("combination", "", "The combination in which that check governs"),
        Output("combinations", "", "Table of each combination's design forces, utilisation and verdict"),
        Output("strength", "", "The section's greatest utilisation. The outputs below are for those design forces"),
        Output("N_Ed", "kN", "Axial force; to SP 63 it may be the long-term part alone"),
        *(Output(f"M{plane}_Ed", "kN·m", f"M{plane} with accidental eccentricity and deflection") for plane in PLANES),
        *(Output(f"{name}_{plane}", unit, text.format(plane)) for name, _, unit, text in _BY_PLANE for plane in PLANES),
        *CHART_OUTPUTS,
    ),
    options=(
        *COLUMN_OPTIONS,
        Option("pad", "Fill a table with empty rows up to this many, for a fixed range", cells.whole_number(1, 1000)),
    ),
    example=("400x400", "8d20 around 50", "B30", "A500", 4200, "N=1800; Mx=120; My=40; V=60", "d8@200", "checks"),
)
def RC_CHECK_COLUMN(
    section: Any, bars: Any, concrete: Any, steel: Any, length: float, loads: Loads, stirrups: Any, options: Options
) -> Result:
    """Governing utilisation of a column to SP 63 or EN 1992: slenderness, bending about both axes, shear, detailing."""
    whole = Checker(read_column(section, bars, concrete, steel, length, stirrups, options)).work(loads)
    values: dict[str, Cell | Table] = {"combination": loads.names[whole.governing_row]}
    values |= _case_values(whole, whole.case)
    for name, symbol, _, _ in _BY_PLANE[1:]:
        for plane, working in whole.cases.working.items():
            if symbol in working:
                values[f"{name}_{plane}"] = working[symbol].item(whole.case if working[symbol].ndim else 0)
    if loads.N.max() <= 0 and loads.N.min() < 0:
        caution(_NO_COMPRESSION)
    if ((loads.N > 0) & (loads.N_long < 0)).any():
        caution(_LONG_TERM_TENSION)
    result = checked_result(whole.checked, values, whole)
    tables = {"checks": _checks(whole), "combinations": combinations_table(whole), **chart_tables(whole)}
    if options["pad"]:
        tables = {name: padded(table, options["pad"]) for name, table in tables.items()}
    warnings = [*result.warnings, *section_warnings(whole.column.section)]
    return Result({**result.values, **tables}, warnings, whole, result.scope)
