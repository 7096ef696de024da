"""A filled template, read by its defined names and calculated again from its inputs alone."""

import math
from typing import Any

from openpyxl.utils.datetime import from_excel

from rcxl.document import Document, expressions
from rcxl.document.model import FORMAT_VERSION, TITLE_FIELDS, Input, TitleBlock
from rcxl.document.notation import plain
from rcxl.document.xlsx.names import FORMAT_NAME, TEMPLATE_NAME, defined_names, title_name
from rcxl.errors import InputError, RcxlError
from rcxl.functions.cells import is_blank, is_quantity, read_number
from rcxl.functions.units import Stated
from rcxl.recalc import Recalculated
from rcxl.recalc.model import Workbook
from rcxl.sheets import catalog
from rcxl.sheets.case import typed
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

# A pasted date is a count of days. These are about the years 1980 and 2120, so that 2026 stays a year.
_DATES = (29000, 80000)
_LONG_WORKING = 10_000  # formulas
_CORRECTED = "An earlier rcxl made it: the manual's page on upgrading lists the results that have been corrected."


def _named(book: Recalculated, name: str) -> bool:
    return name.casefold() in map(str.casefold, book.names)


def keep_hidden_results(book: Workbook) -> None:
    """A template's long hidden working takes seconds, and serves only to compare its result with the sheet's.

    So where the file holds all of that working's results, they stand. If they are stale, the comparison shows it.
    """
    if ("", TEMPLATE_NAME) not in book.names:
        return
    for sheet in book.sheets.values():
        is_stored = all(sheet.stored.get(at) is not None and not each.area for at, each in sheet.formulas.items())
        if sheet.is_hidden and is_stored and len(sheet.formulas) > _LONG_WORKING:
            sheet.constants |= sheet.stored
            sheet.formulas.clear()


def template_of(book: Recalculated) -> catalog.Template | None:
    """The template that the workbook was made from, if it is one that stands for a single case."""
    if not _named(book, TEMPLATE_NAME):
        return None
    version = book.value(FORMAT_NAME) if _named(book, FORMAT_NAME) else None
    if not isinstance(version, float):
        raise InputError(f"The template has lost its format version, the cell named {FORMAT_NAME}.")
    if version > FORMAT_VERSION:
        raise InputError(f"The template has format {version:g}, and this rcxl reads {FORMAT_VERSION}. Update rcxl.")
    template = catalog.template(str(book.value(TEMPLATE_NAME)))
    return template if template.call else None


def is_calculation_sheet(book: Recalculated) -> bool:
    """Whether rcxl wrote the workbook as one calculation sheet or several."""
    return not _named(book, TEMPLATE_NAME) and any(_named(book, FORMAT_NAME + end) for end in ("", "_no1"))


def title_block(book: Recalculated) -> TitleBlock:
    cells = [book.value(name) if _named(book, name) else None for name in map(title_name, TITLE_FIELDS)]
    dated = TITLE_FIELDS.index("date")
    if isinstance(serial := cells[dated], float) and _DATES[0] < serial < _DATES[1]:
        cells[dated] = f"{from_excel(serial):%Y-%m-%d}"
    texts = [f"{cell:.15g}" if isinstance(cell, float) else cell if isinstance(cell, str) else "" for cell in cells]
    fields: dict[str, Any] = dict(zip(TITLE_FIELDS, texts, strict=True))
    return TitleBlock(**fields)


def filled_sheets(book: Recalculated, template: catalog.Template, block: TitleBlock) -> list[Document]:
    """The calculation sheets of the template's case, with a notice of each result that the workbook has otherwise."""
    form = template.build()
    assert isinstance(form, Document) and template.call is not None
    names, lacking = _as_in_its_format(book, form, template)
    inputs = _with_tables(_inputs(book, form, names, lacking), form)
    call = template.call(inputs)
    cells = {name: typed(cell) if isinstance(cell, Stated) else cell for name, cell in call.cells.items()}
    call = call._replace(cells=cells).remembering()
    sheets = catalog.place_sheets(template.places(inputs), block) if template.places else [catalog.sheet(call, block)]
    sheet = next((each for each in sheets if "verdict" in each and each["verdict"] == FAIL), sheets[0])
    ours = call.result().values
    pairs = {symbol: ours.get(output) for symbol, output in template.compare.items()}
    if "verdict" in form and "verdict" in sheet:
        pairs.setdefault("verdict", sheet["verdict"])
    differences = []
    for symbol, expected in pairs.items():
        if symbol in lacking:
            continue
        name, quantity = names[symbol], form.quantities[symbol]
        found = [book.value(name) if _named(book, name) else "nothing"]
        # What the user last saw may be stale, if the workbook was set to calculate by hand.
        found += [each for each in [book.stored_value(name)] if each not in (None, "")]
        found = [each for each in found if symbol != "verdict" or each not in template.deferred]
        other = [each for each in found if not _agree(each, expected, template.tolerance, symbol == "verdict")]
        if other:
            shown = [_in_words(each, quantity.unit) for each in (other[0], expected)]
            differences.append(f"{plain(quantity.title) or symbol} ({name}) is {shown[0]} there and {shown[1]} here")
    if differences:
        problem = book.value(names["problem"]) if _named(book, names["problem"]) else ""
        cause = _CORRECTED if book.value(FORMAT_NAME) != FORMAT_VERSION else "Was a formula typed over?"
        if isinstance(problem, str) and problem:
            cause = f"The workbook says: {problem}"
        sheets[0].notice(
            f"The workbook's own result differs from this sheet, which is calculated from its inputs. "
            f"{'; '.join(differences)}. {cause}"
        )
    return sheets


def _as_in_its_format(
    book: Recalculated, form: Document, template: catalog.Template
) -> tuple[dict[str, str], dict[str, Any]]:
    """The workbook's name for each symbol, and a value for each symbol that its format does not have."""
    version = book.value(FORMAT_NAME)
    assert isinstance(version, float)
    if version == FORMAT_VERSION:
        return defined_names(form), {}
    names = defined_names(form, version=int(version)) | dict(template.renamed)
    lacking = {
        symbol: template.added.get(symbol)
        for symbol, quantity in form.quantities.items()
        # An input without which the case is not whole has been lost, unless the template says that it is new.
        if not _named(book, names[symbol])
        and (symbol in template.added or quantity.entry is None or quantity.entry.optional or quantity.entry.when)
    }
    return names, lacking


def _with_tables(inputs: dict[str, Any], form: Document) -> dict[str, Any]:
    """The inputs, and the rows of their named tables."""
    for symbol, table in form.tables.items():
        columns = [inputs[each.symbol] for each in table.columns if each.entry]
        inputs[symbol] = [list(row) for row in zip(*columns, strict=True)]
    return inputs


def _inputs(book: Recalculated, form: Document, names: dict[str, str], lacking: dict[str, Any]) -> dict[str, Any]:
    """The inputs by symbol, checked as the template checks them."""
    inputs: dict[str, Any] = {}
    for symbol, quantity in form.quantities.items():
        if quantity.entry is None or symbol in lacking:
            continue
        if not _named(book, names[symbol]):
            raise InputError(f"The template has lost the name {names[symbol]} ({plain(quantity.title)}).")
        value = book.value(names[symbol])
        cells = [row[0] for row in value] if isinstance(value, list) else [value]
        cells = [_typed(cell, quantity.entry, names[symbol]) for cell in cells]
        inputs[symbol] = cells if quantity.table else cells[0]
    for symbol, value in lacking.items():
        quantity = form.quantities[symbol]
        if quantity.entry and quantity.table:
            others = (len(inputs[each.symbol]) for each in quantity.table.columns if each.symbol in inputs)
            inputs[symbol] = [value] * max(others, default=quantity.table.rows)
        elif quantity.entry:
            inputs[symbol] = value
    for symbol, table in form.tables.items():
        if len({len(inputs[each.symbol]) for each in table.columns if each.entry}) > 1:
            raise InputError(f"The columns of the table {names[symbol]} differ in length. Insert whole rows only.")
    # Rows that the user inserted are checked too, a tableful at a time.
    sizes = {symbol: len(each.cells) for symbol, each in form.quantities.items() if each.entry and each.table}
    for turn in range(max((math.ceil(len(inputs[symbol]) / size) for symbol, size in sizes.items()), default=1)):
        part = {symbol: inputs[symbol][turn * size : (turn + 1) * size] for symbol, size in sizes.items()}
        form.fill({symbol: value for symbol, value in inputs.items() if symbol in form.quantities} | part)
        for check in form.checks:
            rows = check.place.table.rows if check.place.table else 0
            # A condition on a raw cell formula has no value here; the function then judges the input.
            if check.marks and (rows or not turn) and form.evaluator.value(check.condition, check.place) is False:
                counted = f" Count from row {turn * rows + 1}." if turn else ""
                raise InputError(check.message + counted)
    return inputs


def _typed(cell: Any, entry: Input, name: str) -> Any:
    if isinstance(cell, RcxlError):
        raise InputError(f"{plain(entry.title)} ({name}) holds the error {cell.code}. {cell}")
    if is_blank(cell):
        return None
    if isinstance(cell, str) and not (entry.text or entry.choices) and is_quantity(cell, entry.unit):
        return read_number(cell, name, entry.unit)
    listed = () if isinstance(entry.choices, str) else entry.choices
    return next((choice for choice in listed if str(choice).casefold() == str(cell).casefold()), cell)


def _agree(found: Any, expected: Any, tolerance: float, is_verdict: bool) -> bool:
    if expressions.is_number(expected):
        return expressions.is_number(found) and math.isclose(found, expected, rel_tol=tolerance, abs_tol=1e-9)
    if is_verdict:
        # Other phrases are worded for their own place, and none of them passes or fails a member.
        # A gap that only one of them knows is no slip in the workbook: the sheet's banner gives it.
        words = {str(found).upper(), expected}
        return bool(found == expected or words == {PASS, INCOMPLETE} or not {PASS, FAIL} & words)
    return bool(found == expected) if isinstance(expected, str) else not expressions.is_number(found)


def _in_words(value: Any, unit: str) -> str:
    if expressions.is_number(value):
        return f"{value:.5g} {unit}".strip()
    return value.code if isinstance(value, RcxlError) else "empty" if value in (None, "") else f"'{value}'"
