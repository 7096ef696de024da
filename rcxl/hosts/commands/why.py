"""Why: the reason for the active cell's error, or the warnings about its result."""

from rcxl.document.banner import CAUTIONS, GAPS
from rcxl.errors import RcxlError
from rcxl.functions.declaration import Result
from rcxl.hosts.commands.protocol import Action, Request, listed, message
from rcxl.hosts.commands.selection import Selection
from rcxl.recalc import Call, Recalculated
from rcxl.recalc.model import Area, cell_name, position_of
from rcxl.sheets import filled

_DISAGREEMENTS = {
    "excel": "Press Ctrl+Alt+F9 to recalculate. If the error stays, click Doctor.",
    "libreoffice": "Press Ctrl+Shift+F9 to recalculate. Calc passes an empty cell to an add-in as 0, and an error cell"
    ' stops the whole formula: if an argument may be empty, add &"" to it. If the error stays, click Doctor.',
}


def why(request: Request) -> list[Action]:
    selection = Selection(request, request.cell)
    book, name = selection.book, cell_name(selection.sheet, request.cell)
    value = book.cell(selection.sheet, request.cell)
    if isinstance(value, RcxlError):
        return [message(*_causes(book, name, value), *_template_says(book), selection.note, trouble=True)]
    if request.error:
        found = f"{value:.6g}" if isinstance(value, float) else f"'{value or ''}'"
        text = f"{name} shows {request.error}, but from the same inputs rcxl calculates {found}."
        return [message(text, _DISAGREEMENTS[request.host], trouble=True)]
    row = position_of(request.cell)[0]
    remarks = [
        remark
        for call in selection.calls
        for remark in _remarks(call, selection.formulas[position_of(call.address)], row)
    ]
    remarks = list(dict.fromkeys([*remarks, *_template_says(book)]))
    if remarks:
        return [message(name, listed(remarks), selection.note, trouble=True)]
    if selection.calls:
        return [message(f"{name} has no error and no warnings.", *_not_checked(selection.calls), selection.note)]
    return [message(f"{name} has no error, and calls no RC_ function. Select one that does to see its warnings.")]


def _causes(book: Recalculated, name: str, error: RcxlError) -> list[str]:
    """The error, and the cell where it began if it is only passed on."""
    problems = {cell_name(each.sheet, each.address): each for each in book.problems}
    if name not in problems:
        return [f"{name} holds {error.code} as a value, not from a formula."]
    chain = [name]
    while (source := problems[chain[-1]].reason.partition(" error from ")[2][:-1]) in problems and source not in chain:
        chain.append(source)
    first = problems[chain[-1]]
    reason = first.reason if first.calculated else f"rcxl cannot calculate it. {first.reason}"
    if len(chain) > 1:
        return [f"{name} takes its {error.code} from {chain[-1]}.", reason]
    return [f"{name} gives {error.code}." if first.calculated else name, reason]


def _remarks(call: Call, area: Area, row: int) -> list[str]:
    """Of a column of cases, those of the active row alone."""
    name = call.function.__name__
    try:
        results = call.function.results(*call.arguments)
    except RcxlError as error:  # The formula hides it, as IFERROR does.
        return [f"{name}: {error}"]
    headers = area.shape[0] - len(results)
    if len(results) > 1 and headers in (0, 1) and row - area.top >= headers:
        results = [results[row - area.top - headers]]
    return [
        f"{name}{f', case {number}' * (len(results) > 1)}: {text}"
        for number, result in enumerate(results, 1)
        for text in (result.warnings if isinstance(result, Result) else [str(result)])
    ]


def _not_checked(calls: list[Call]) -> list[str]:
    results = (result for call in calls if call.outermost for result in call.function.results(*call.arguments))
    left = dict.fromkeys(what for each in results if isinstance(each, Result) for what in each.scope.not_checked)
    return [f"Not checked: {'; '.join(left)}."] if left else []


def _template_says(book: Recalculated) -> list[str]:
    """What a template's banner says: why there is no verdict, or else its gaps and cautions."""

    def texts(*names: str) -> list[str]:
        values = (book.value(name) for name in names if name in book.names)
        return [value for value in values if isinstance(value, str) and value]

    return (texts("problem") or texts(GAPS, CAUTIONS)) if filled.template_of(book) else []
