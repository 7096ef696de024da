"""A filled template, read by its defined names and calculated again from its inputs alone."""

import math
from io import BytesIO
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.datetime import from_excel

from rcxl.errors import InputError, RcxlError
from rcxl.functions.cells import is_blank, is_number, read_number
from rcxl.sheets import catalog, expressions
from rcxl.sheets.document import Document
from rcxl.sheets.model import FORMAT_VERSION, Input, TitleBlock
from rcxl.sheets.notation import plain
from rcxl.sheets.recalc import Recalculated
from rcxl.sheets.xlsx.names import FORMAT_NAME, TEMPLATE_NAME, defined_names, title_name

# A pasted date is a count of days. These are about the years 1980 and 2120, so that 2026 stays a year.
_DATES = (29000, 80000)


def _named(book: Recalculated, name: str) -> bool:
    return name.casefold() in map(str.casefold, book.names)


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
    cells = [book.value(name) if _named(book, name) else None for name in map(title_name, TitleBlock._fields)]
    dated = TitleBlock._fields.index("date")
    if isinstance(serial := cells[dated], float) and _DATES[0] < serial < _DATES[1]:
        cells[dated] = f"{from_excel(serial):%Y-%m-%d}"
    texts = [f"{cell:.15g}" if isinstance(cell, float) else cell if isinstance(cell, str) else "" for cell in cells]
    return TitleBlock(*texts)


def filled_sheet(xlsx: bytes, book: Recalculated, template: catalog.Template, block: TitleBlock) -> Document:
    """The calculation sheet of the template's case, with a notice of each result that the workbook has otherwise."""
    form = template.build()
    assert isinstance(form, Document) and template.call is not None
    names = defined_names(form)
    call = template.call(_inputs(book, form, names))
    sheet = catalog.sheet(call, block)
    ours = call.result().values
    pairs = {symbol: ours.get(output) for symbol, output in template.compare.items()}
    saved = _saved_values(xlsx, [names[symbol] for symbol in (*pairs, "verdict") if symbol in names])
    if "verdict" in form and "verdict" in sheet:
        pairs.setdefault("verdict", sheet["verdict"])
    differences = []
    for symbol, expected in pairs.items():
        name, quantity = names[symbol], form.quantities[symbol]
        found = [book.value(name) if _named(book, name) else "nothing"]
        # What the user last saw may be stale, if the workbook was set to calculate by hand.
        found += [saved[name]] if saved.get(name) is not None else []
        found = [each for each in found if symbol != "verdict" or each not in template.deferred]
        other = [each for each in found if not _agree(each, expected, template.tolerance, symbol == "verdict")]
        if other:
            shown = [_in_words(each, quantity.unit) for each in (other[0], expected)]
            differences.append(f"{plain(quantity.title) or symbol} ({name}) is {shown[0]} there and {shown[1]} here")
    if differences:
        problem = book.value(names["problem"]) if _named(book, names["problem"]) else ""
        cause = f"The workbook says: {problem}" if isinstance(problem, str) and problem else "Was a formula typed over?"
        sheet.notice(
            f"The workbook's own result differs from this sheet, which is calculated from its inputs. "
            f"{'; '.join(differences)}. {cause}"
        )
    return sheet


def _inputs(book: Recalculated, form: Document, names: dict[str, str]) -> dict[str, Any]:
    """The inputs by symbol, checked as the template checks them."""
    inputs: dict[str, Any] = {}
    for symbol, quantity in form.quantities.items():
        if quantity.entry is None:
            continue
        if not _named(book, names[symbol]):
            raise InputError(f"The template has lost the name {names[symbol]} ({plain(quantity.title)}).")
        value = book.value(names[symbol])
        cells = [row[0] for row in value] if isinstance(value, list) else [value]
        cells = [_typed(cell, quantity.entry, names[symbol]) for cell in cells]
        inputs[symbol] = cells if quantity.table else cells[0]
    for symbol, table in form.tables.items():
        columns = [inputs[each.symbol] for each in table.columns if each.entry]
        if len(set(map(len, columns))) > 1:
            raise InputError(f"The columns of the table {names[symbol]} differ in length. Insert whole rows only.")
        inputs[symbol] = [list(row) for row in zip(*columns, strict=True)]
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
    if isinstance(cell, str) and not (entry.text or entry.choices) and is_number(cell):
        return read_number(cell, name)
    listed = () if isinstance(entry.choices, str) else entry.choices
    return next((choice for choice in listed if str(choice).casefold() == str(cell).casefold()), cell)


def _saved_values(xlsx: bytes, names: list[str]) -> dict[str, Any]:
    book = load_workbook(BytesIO(xlsx), read_only=True, data_only=True)
    saved = {}
    for name in names:
        for sheet, address in book.defined_names[name].destinations if name in book.defined_names else ():
            if sheet in book.sheetnames and address and ":" not in address:
                saved[name] = book[sheet][address.replace("$", "")].value
    return saved


def _agree(found: Any, expected: Any, tolerance: float, is_verdict: bool) -> bool:
    if expressions.is_number(expected):
        return expressions.is_number(found) and math.isclose(found, expected, rel_tol=tolerance, abs_tol=1e-9)
    if is_verdict:
        # Other phrases are worded for their own place, and none of them passes or fails a member.
        return bool(found == expected or not {"PASS", "FAIL"} & {str(found).upper(), expected})
    return bool(found == expected) if isinstance(expected, str) else not expressions.is_number(found)


def _in_words(value: Any, unit: str) -> str:
    if expressions.is_number(value):
        return f"{value:.5g} {unit}".strip()
    return value.code if isinstance(value, RcxlError) else "empty" if value in (None, "") else f"'{value}'"
