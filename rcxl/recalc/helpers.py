"""The Python functions that translated formulas call. Each is first given the number of the calling cell."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.recalc.corrections import CORRECTIONS, comparable, number_as_text
from rcxl.recalc.engine import element, from_engine, new_engine, to_engine
from rcxl.recalc.model import LARGEST_ARRAY, LONGEST_TEXT, Area, CellError, NotCalculatedError, Progress, as_table

_ADDRESS = re.compile(r"([^\[\]]+!)?\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?", re.IGNORECASE)


def _mapped(change: Callable[[Any], Any], value: Any) -> Any:
    return [[change(cell) for cell in row] for row in value] if isinstance(value, list) else change(value)


def _fitting(value: Any) -> Any:
    """The engine lets a text grow until memory runs out. Excel stops at what a cell holds."""
    return CellError("#VALUE!") if type(value) is str and len(value) > LONGEST_TEXT else value


class MadeCall(NamedTuple):
    name: str
    arguments: tuple[Any, ...]
    outermost: bool
    result: Any


class Helpers:
    """One evaluation's helpers, and what they saw, by the number of the cell."""

    def __init__(self, engine: Any, dates_from_1904: bool, progress: Progress) -> None:
        self.doubts: dict[int, NotCalculatedError] = {}
        self.calls: dict[int, dict[int, MadeCall]] = defaultdict(dict)
        self.arrays: dict[int, list[list[Any]]] = {}
        self.stop: BaseException | None = None
        self._dates_from_1904, self._progress = dates_from_1904, progress
        for name in (
            "worksheet",
            "comparable",
            "text",
            "fitting",
            "corrected",
            "address",
            "unless_errors",
            "watched",
            "single",
            "first",
            "each",
            "keep",
            "part",
        ):
            engine.register_function(f"RCXL.{name}", self._guarded(getattr(self, name)))

    def _guarded(self, helper: Callable[..., Any]) -> Callable[..., Any]:
        def call(site: float, *arguments: Any) -> Any:
            try:
                self._progress(f"Calculating: {len(self.calls):,} RC_ formulas done" if self.calls else "Calculating")
                if self.stop is None:
                    return helper(int(site), *arguments)
            except (KeyboardInterrupt, SystemExit) as stop:  # The engine would swallow it.
                self.stop = stop
            except Exception as error:  # The engine would make it #VALUE!, which IFERROR would hide.
                failure = NotCalculatedError(f"rcxl failed on it: {error!r}")
                self.doubts[int(site)] = error if isinstance(error, NotCalculatedError) else failure
            return to_engine(CellError("#N/A"))

        return call

    def worksheet(self, site: int, name: str, number: float, outermost: bool, *given: Any) -> Any:
        def as_cell(value: Any) -> Any:
            cell = from_engine(value)
            return cell.code if isinstance(cell, RcxlError) else cell

        arguments = tuple(None if each == "" else _mapped(as_cell, self.watched(site, each)) for each in given)
        try:
            result = REGISTRY[name](*arguments)
        except RcxlError as error:
            result = error.with_traceback(None)
        self.calls[site][int(number)] = MadeCall(name, arguments, outermost, result)
        return _mapped(to_engine, result)

    def comparable(self, site: int, value: Any) -> Any:
        return _mapped(comparable, value)

    def text(self, site: int, value: Any) -> Any:
        return _mapped(number_as_text, value)

    def fitting(self, site: int, value: Any) -> Any:
        return _mapped(lambda cell: to_engine(_fitting(cell)), value)

    def corrected(self, site: int, name: str, *given: Any) -> Any:
        try:
            result = CORRECTIONS[name](*(_mapped(from_engine, self.watched(site, each)) for each in given))
        except NotCalculatedError:
            raise
        except CellError as error:
            result = error
        return self.fitting(site, result)

    def address(self, site: int, value: Any) -> Any:
        if not isinstance(value, dict) and not _ADDRESS.fullmatch(str(value)):
            raise NotCalculatedError(f"INDIRECT is calculated only for a cell's address, not for '{value}'.")
        return value

    def unless_errors(self, site: int, value: Any, total: Any) -> Any:
        """SUMIF and its like skip an error among their values, where a spreadsheet may show it."""
        if isinstance(total, dict):
            raise NotCalculatedError("There is an error among the values that it adds up or compares.")
        return value

    def watched(self, site: int, value: Any) -> Any:
        """Notes the engine's own failures before a function can catch them."""
        for cell in (cell for row in as_table(value) for cell in row if type(cell) is dict):
            if isinstance(error := from_engine(cell), NotCalculatedError):
                raise error
        return value

    def single(self, site: int, value: Any) -> Any:
        table = as_table(value)
        if len(table) > 1 or len(table[0]) > 1:
            raise NotCalculatedError("It has a range where one value is needed. Enter it as an array formula.")
        return table[0][0]

    def first(self, site: int, value: Any) -> Any:
        return as_table(value)[0][0]

    def each(self, site: int, name: str, roles: str, *given: Any) -> Any:
        """A function applied to each element of its `v` arguments. An `r` is passed whole, and an `o` is omitted."""
        tables = [as_table(each) for each in given]
        lifted = [table for role, table in zip(roles, tables, strict=True) if role == "v"]
        area = Area("result", 1, 1, max(map(len, lifted)), max(len(table[0]) for table in lifted))
        if area.size > LARGEST_ARRAY:
            raise NotCalculatedError(f"{name} is applied to more than {LARGEST_ARRAY:,} values.")
        rows, columns = range(1, area.bottom + 1), range(1, area.right + 1)
        if name in CORRECTIONS:

            def result(row: int, column: int) -> Any:
                pairs = zip(roles, tables, strict=True)
                return self.corrected(site, name, *(t if r == "r" else element(t, row, column) for r, t in pairs))

            return [[result(row - 1, column - 1) for column in columns] for row in rows]
        engine = new_engine(self._dates_from_1904)
        for index, table in enumerate(tables):
            engine.add_sheet(f"given{index}")
            engine.set_values_batch(f"given{index}", 1, 1, table)

        def argument(index: int, row: int, column: int) -> str:
            whole = Area("", 1, 1, len(tables[index]), len(tables[index][0]))
            row, column = row if whole.bottom > 1 else 1, column if whole.right > 1 else 1
            if roles[index] != "v":
                return f"given{index}!{whole.address}" if roles[index] == "r" else ""
            return f"given{index}!{Area('', row, column, row, column).address}" if whole.holds(row, column) else "#N/A"

        engine.add_sheet(area.sheet)
        engine.register_function("RCXL.keep", lambda row, column, value: results.setdefault((row, column), value) and 0)
        results: dict[tuple[int, int], Any] = {}
        for row, column in area.positions():
            call = f"{name}({','.join(argument(index, row, column) for index in range(len(tables)))})"
            engine.set_formula(area.sheet, row, column, f"=RCXL.keep({row},{column},{call})")
        engine.evaluate_all()
        if area.size == 1:
            return results[1, 1]
        return [[self.single(site, results[row, column]) for column in columns] for row in rows]

    def keep(self, site: int, value: Any) -> Any:
        """Holds an array for `part`, so that the engine spills nothing and sees plain dependencies."""
        self.arrays[site] = as_table(value)
        return self.part(site, 0, 0, None)

    def part(self, site: int, row: float, column: float, _anchor: Any) -> Any:
        value = element(self.arrays.get(site, [[None]]), int(row), int(column))
        return 0.0 if value is None else value
