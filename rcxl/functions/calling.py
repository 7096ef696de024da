"""Calling a declared function: ranges become cases, and results become cells."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import Any

from rcxl.errors import InputError, NoSolutionError, RcxlError, unknown
from rcxl.functions.cells import as_rows, fold, is_blank, match_name, match_pairs, read_pairs, read_text, read_yes_no
from rcxl.functions.declaration import (
    OPTIONS,
    SHOW,
    Argument,
    Cell,
    Declaration,
    Option,
    Output,
    Result,
    Shape,
    SolveAll,
    Table,
)
from rcxl.functions.doubts import Remarks, remark
from rcxl.functions.judging import judged

# Small enough for the kernel's arrays to stay in the processor's cache.
_CASES_AT_ONCE = 512


class WorksheetFunction:
    """Takes what cells hold, and returns a number, text or rows. A single bad case raises `RcxlError`."""

    def __init__(self, declaration: Declaration) -> None:
        self.declaration = declaration
        self.__name__ = declaration.name
        self.__doc__ = declaration.summary
        self._names = [argument.name for argument in declaration.arguments]
        self._show_at = self._names.index("show") if SHOW in declaration.arguments else None
        self._inputs = [argument for argument in declaration.arguments if argument is not SHOW]
        self._options = {option.key: option for option in declaration.options}
        self._defaults = {option.key: option.default for option in declaration.options}
        # A number alone shows no doubt, so a long column of them need not pay for collecting any.
        self._main_is_a_number = bool(declaration.outputs[0].unit) or declaration.outputs[0].name == "utilisation"

    def __repr__(self) -> str:
        names = (f"[{each.name}]" if each.optional else each.name for each in self.declaration.arguments)
        return f"{self.__name__}({', '.join(names)})"

    def __call__(self, *cells: Any, **named: Any) -> Any:
        inputs, show_cell = self._bind(cells, named)
        show = self._read_show(show_cell)
        try:
            count, outcomes = self._outcomes(inputs, main_only=show is None)
        except RcxlError as error:
            if show == "why":
                return str(error)
            raise
        if count == 1:
            shown = self._shown(next(outcomes), show)
            if isinstance(shown, RcxlError):
                raise shown
            return [list(shown.header), *map(list, shown.rows)] if isinstance(shown, Table) else shown
        if show == "all":
            return self._wide_table(outcomes)
        column = [[self._shown(outcome, show)] for outcome in outcomes]
        if any(type(row[0]) is Table for row in column):
            raise InputError(f"{self.__name__} gives a table here, so it takes one case at a time.")
        return column

    def results(self, *cells: Any, **named: Any) -> list[Result | RcxlError]:
        """The whole result of each case, whatever `show` says."""
        _, outcomes = self._outcomes(self._bind(cells, named)[0], main_only=False)
        return [each if isinstance(each, RcxlError) else self._as_result(each) for each in outcomes]

    def result(self, *cells: Any, **named: Any) -> Result:
        """The whole result of a single case."""
        first, *others = self.results(*cells, **named)
        if others:
            raise InputError(f"One case of {self.__name__} is needed here, not {1 + len(others)}.")
        if isinstance(first, RcxlError):
            raise first
        return first

    def read(self, name: str, cell: Any) -> Any:
        """The value of one argument as the body gets it: in our units, or its default."""
        return self._read(self.declaration.arguments[self._names.index(name)], cell)

    def _bind(self, cells: Sequence[Any], named: dict[str, Any]) -> tuple[list[Any], Any]:
        if len(cells) > len(self._names):
            raise InputError(f"Too many arguments for {self!r}.")
        bound = [*cells, *[None] * (len(self._names) - len(cells))]
        for name, cell in named.items():
            if name not in self._names[len(cells) :]:
                raise unknown("argument", name, self._names[len(cells) :])
            bound[self._names.index(name)] = cell
        return bound, None if self._show_at is None else bound.pop(self._show_at)

    def _read_show(self, cell: Any) -> str | None:
        rows = as_rows(cell)
        if rows is not None:
            if len(rows) != 1 or len(rows[0]) != 1:
                raise InputError("show must be one name, not a range.")
            cell = rows[0][0]
        if is_blank(cell):
            return None
        name = read_text(cell, "show")
        family, _, index = name.rpartition("_")
        valid = ["all", "why", *(output.name for output in self.declaration.outputs)]
        if index.isdecimal() and fold(name) not in map(str.lower, valid):
            return match_name(f"{family}_i", valid, "output")[:-1] + str(int(index))
        return match_name(name, valid, "output")

    def _outcomes(self, inputs: list[Any], main_only: bool) -> tuple[int, Iterator[Any]]:
        columns = [_cases_of(argument, cell) for argument, cell in zip(self._inputs, inputs, strict=True)]
        count = max(map(len, columns))
        if any(len(column) not in (1, count) for column in columns):
            lengths = (f"{a.name} has {len(c)}" for a, c in zip(self._inputs, columns, strict=True) if len(c) > 1)
            raise InputError(f"The columns of cases differ in length: {', '.join(lengths)} rows.")
        read: list[Iterable[Any]] = []
        with Remarks() as common:
            for argument, column in zip(self._inputs, columns, strict=True):
                if len(column) == 1:
                    read.append(repeat(self._read(argument, column[0]), count))
                elif argument.read is None and not argument.optional:
                    read.append(column)
                else:
                    read.append(map(self._read_case, repeat(argument), column))
        cases = self._run(zip(*read, strict=True))
        if main_only and self._main_is_a_number:
            remark(*common)
            return count, self._solved(cases, main_only)
        return count, self._remarked(cases, count, common, main_only)

    def _remarked(self, cases: Iterator[Any], count: int, common: Remarks, main_only: bool) -> Iterator[Any]:
        """The outcomes, each with the remarks that were raised as its own case was read."""
        raised: deque[Remarks] = deque()

        def watched() -> Iterator[Any]:
            for _ in range(count):
                with Remarks(common) as remarks:
                    case = next(cases)
                raised.append(remarks)
                yield case

        for outcome in self._solved(watched(), main_only):
            remarks = raised.popleft()
            # A function that calls this one has the same doubts.
            remark(*remarks)
            if isinstance(outcome, Result) or (remarks and not isinstance(outcome, RcxlError)):
                yield judged(self._as_result(outcome), remarks)
            else:
                yield outcome

    def _read(self, argument: Argument, cell: Any) -> Any:
        if argument is OPTIONS:
            return self._defaults if is_blank(cell) else self._read_options(cell)
        if argument.optional and is_blank(cell):
            return argument.default
        return cell if argument.read is None else argument.read(cell, argument.name)

    def _read_case(self, argument: Argument, cell: Any) -> Any:
        try:
            return self._read(argument, cell)
        except RcxlError as error:
            return _Unread(error)

    def _read_options(self, cell: Any) -> dict[str, Any]:
        options = dict(self._defaults)
        for key, value in match_pairs(read_pairs(cell, "options"), self._options, "option").items():
            read = self._options[key].read
            options[key] = True if value is None and read is read_yes_no else read(value, key)
        return options

    def _run(self, cases: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
        body = self._checked_body if any(each.check for each in self._inputs) else self.declaration.body
        for values in cases:
            try:
                if _Unread in map(type, values):
                    raise next(value.error for value in values if type(value) is _Unread)
                yield body(*values)
            except RcxlError as error:
                yield error.with_traceback(None)

    def _checked_body(self, *values: Any) -> Any:
        options = values[self._inputs.index(OPTIONS)] if OPTIONS in self._inputs else {}
        for argument, value in zip(self._inputs, values, strict=True):
            if argument.check:
                argument.check(value, options)
        return self.declaration.body(*values)

    def _solved(self, cases: Iterator[Any], main_only: bool) -> Iterator[Any]:
        solve_all = self.declaration.solve_all
        if solve_all is None:
            yield from cases
            return
        while batch := list(islice(cases, _CASES_AT_ONCE)):
            sound = [case for case in batch if not isinstance(case, RcxlError)]
            solved = iter(solve_all(sound, main_only) if sound else ())
            yield from [case if isinstance(case, RcxlError) else next(solved) for case in batch]

    def _as_result(self, outcome: Any) -> Result:
        return outcome if isinstance(outcome, Result) else Result({self.declaration.outputs[0].name: outcome})

    def _shown(self, outcome: Any, show: str | None) -> Cell | Table:
        if show is None and type(outcome) is float and math.isfinite(outcome):
            return outcome
        if isinstance(outcome, RcxlError):
            return str(outcome) if show == "why" else outcome
        values, warnings, _ = self._as_result(outcome)
        if show == "why":
            main = _cell(values[self.declaration.outputs[0].name], "The result")
            return " ".join([str(main), *warnings] if isinstance(main, RcxlError) else warnings)
        if show == "all":
            rows = [
                [name, _cell(value, name), output.unit if (output := self.declaration.output(name)) else ""]
                for name, value in values.items()
                if not isinstance(value, Table)
            ]
            return Table(("name", "value", "unit"), [*rows, *(["warning", text, ""] for text in warnings)])
        name = show or self.declaration.outputs[0].name
        if name not in values:
            return InputError(f"This case has no {name}. It has: {', '.join(values)}.")
        value = values[name]
        if isinstance(value, Table):
            return Table(value.header, [[_cell(cell, name) for cell in row] for row in value.rows])
        if isinstance(value, str) and (output := self.declaration.output(name)) and output.unit:
            # In a cell any number is less than text, so a stress would pass against a limit that is "not checked".
            return NoSolutionError(f"{name} is {value}.")
        return _cell(value, name)

    def _wide_table(self, outcomes: Iterator[Any]) -> list[list[Any]]:
        """`show="all"` for many cases: a column for each output, and a row for each case."""
        cases = [each if isinstance(each, RcxlError) else self._as_result(each) for each in outcomes]
        found = (case.values for case in cases if isinstance(case, Result))
        names = list({name: None for values in found for name in values if not isinstance(values[name], Table)})
        names = names or [self.declaration.outputs[0].name]
        return [[*names, "why"], *([self._shown(case, name) for name in [*names, "why"]] for case in cases)]


class _Unread:
    """Stands for a cell of one case that could not be read."""

    def __init__(self, error: RcxlError) -> None:
        self.error = error.with_traceback(None)


def _cases_of(argument: Argument, cell: Any) -> list[Any]:
    rows = as_rows(cell)
    if rows is None:
        return [cell]
    if argument.optional and all(is_blank(each) for row in rows for each in row):
        return [None] * (len(rows) if argument.shape is not Shape.WHOLE and len(rows[0]) == 1 else 1)
    if max(map(len, rows)) <= 1 and (argument.shape is not Shape.WHOLE or len(rows) == 1):
        return [row[0] if row else None for row in rows]
    if argument.shape is Shape.VALUE:
        raise InputError(f"{argument.name} must be one value, or one column with a case in each row.")
    return [rows]


def _cell(value: Any, name: str) -> Cell:
    """A plain value that every host can pass. Hosts would show NaN as an empty text."""
    if type(value) is float and math.isfinite(value):
        return value + 0.0
    if isinstance(value, str | RcxlError):
        return value
    if isinstance(value, Table):
        return ""
    return float(value) + 0.0 if math.isfinite(value) else NoSolutionError(f"{name} has no finite value here.")


REGISTRY: dict[str, WorksheetFunction] = {}


def worksheet_function(
    *,
    category: str,
    arguments: Sequence[Argument],
    outputs: Sequence[Output],
    example: Sequence[Any],
    options: Sequence[Option] = (),
    solve_all: SolveAll | None = None,
) -> Callable[[Callable[..., Any]], WorksheetFunction]:
    """Declare a worksheet function. The body's name is the function's, and its docstring is the help."""

    def declare(body: Callable[..., Any]) -> WorksheetFunction:
        summary = " ".join((body.__doc__ or "").split())
        declared = (tuple(arguments), tuple(outputs), tuple(options), tuple(example))
        function = WorksheetFunction(Declaration(body.__name__, category, summary, *declared, body, solve_all))
        REGISTRY[body.__name__] = function
        return function

    return declare
