"""The sheet of a column's whole check. Each check is worked for the combination in which it is greatest."""

from rcxl.document import Document
from rcxl.document.model import Column, TitleBlock
from rcxl.methods.biaxial.utilisation import BiaxialCheck
from rcxl.methods.column.whole import ColumnCheck
from rcxl.methods.utilisation import FULL
from rcxl.sheets.beam.described import describe_stirrups
from rcxl.sheets.beam.sheet import CODES
from rcxl.sheets.biaxial import parts
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.column.combinations import Combinations
from rcxl.sheets.column.properties import add_depths, add_lengths
from rcxl.sheets.column.working import ColumnWorkings
from rcxl.sheets.proof import ShapeProof, checks
from rcxl.sheets.proof.shape_sketch import plain_shape
from rcxl.sheets.workings import UNRESISTED, checks_table

_SIGNS = "Compression is positive; Mx compresses the top, and My the right."
_SCALED = (
    "The utilisation in strength is that of the design forces. Deflection grows faster than the load, so the loads "
    "cannot be raised by its inverse."
)


def _governing_rows(whole: ColumnCheck) -> dict[str, int]:
    """The checks to work, each with its combination: the greatest of each subject, such as shear, and all that fail.

    Where several combinations give a check alike, it takes one that is worked anyway.
    """
    by_use = sorted((check for check, _ in whole.worst.values()), key=lambda check: check.utilisation)
    greatest = {check.name.partition(":")[0]: check for check in by_use}.values()
    rows: dict[str, int] = {}
    for name, (check, row) in whole.worst.items():
        if check in greatest or check.utilisation > FULL:
            worked = (whole.weakest, *rows.values())
            rows[name] = next((each for each in worked if check in whole.combinations[each].checked.checks), row)
    return rows


def _record_checks(document: Document, whole: ColumnCheck) -> None:
    found = [check for check, _ in whole.worst.values()]
    names = ["" if check.detailing else whole.loads.names[row] for check, row in whole.worst.values()]
    document.heading("All the checks, each at its greatest")
    document.text("Page 1 has the greatest of each kind, which is worked above. The others were found in the same way.")
    document.table(
        Column("every_check", [each.name[0].upper() + each.name[1:] for each in found], title="Check"),
        *[Column("every_row", names, title="Combination")] * (len(whole.combinations) > 1),
        Column("every_demand", [each.demand for each in found], title="Demand", number_format="0.0#"),
        Column("every_limit", [each.limit for each in found], title="Limit", number_format="0.0#"),
        Column("every_unit", [each.unit for each in found], title="Unit"),
        Column(
            "every_use",
            [min(each.utilisation, UNRESISTED) for each in found],
            title="Utilisation",
            number_format="0.000",
        ),
        Column("every_clause", [each.clause for each in found], title="Clause"),
        spans={"every_check": 3, "every_clause": 3},
        legend=False,
    )


def _limit_state(whole: ColumnCheck) -> BiaxialCheck | None:
    """None if the column buckles, the section has no solution, or there is no load."""
    return whole.cases.section_check(whole.case) if whole.cases.utilisation[whole.case] > 0 else None


def column_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    whole: ColumnCheck = result.detail
    column, limit, rows = whole.column, _limit_state(whole), _governing_rows(whole)
    document = Document(f"Check of a {'pile' if column.pile else 'column'}", f"{CODES[column.code]}. {_SIGNS}", block)
    document.verdict(checks.checked(), "utilisation", "governs")
    combinations = Combinations(document, whole, [whole.weakest, *rows.values()])
    add_lengths(document, column)
    describe_stirrups(document, column.stirrups.get("x"))
    proof = ShapeProof(document, limit.section if limit else column.section)
    with document.in_working():
        add_depths(document)
        workings = ColumnWorkings(document, whole, combinations)
        workings.add_strength(proof, limit, rows)
        workings.add_shear(rows)
        workings.add_rules(rows)
    if limit:
        parts.figures(document, limit, "Mx_Ed", "My_Ed")
    else:
        document.figures(plain_shape(column.section))
    document.heading("Checks")
    checks_table(document, workings.lines(rows))
    document.page_break()
    if len(rows) < len(whole.worst):
        _record_checks(document, whole)
    for each in whole.checked.not_checked:
        if not each.gap:
            document.note(f"Not checked: {each.name}. {each.reason}")
    combinations.record()
    checks.closing(document, column.section, result.warnings, _SCALED)
    # Which combination governs, and which clauses apply, were settled for these inputs.
    document.pin(*(symbol for symbol, quantity in document.quantities.items() if quantity.entry))
    return document


SHEETS: dict[str, SheetBuilder] = {"RC_CHECK_COLUMN": column_sheet}
