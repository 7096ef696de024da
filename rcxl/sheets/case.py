"""One case of a worksheet function, and the text of its cells."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from rcxl.functions import REGISTRY
from rcxl.functions.cells import as_rows, as_text, fold, is_blank, read_pairs
from rcxl.functions.declaration import Result


class Call(NamedTuple):
    """One case of a worksheet function: what its cells hold, by argument name.

    `M` is the applied moment in kN·m, for a function that gives a capacity and takes no load. `form` is what a
    filled template knows beyond these cells, for the sheet to show. `solved` remembers the results of this call and
    of those made from it.
    """

    function: str
    cells: Mapping[str, Any]
    M: float | None = None
    form: Any = None
    solved: list[tuple[str, Mapping[str, Any], Result]] | None = None

    def remembering(self) -> "Call":
        return self if self.solved is not None else self._replace(solved=[])

    def result(self) -> Result:
        for function, cells, result in self.solved or ():
            if function == self.function and cells is self.cells:
                return result
        result = REGISTRY[self.function].result(**self.cells)
        if self.solved is not None:
            self.solved.append((self.function, self.cells, result))
        return result

    def number(self, argument: str) -> float:
        """The number given for an argument, in our units, or 0 if it was left out."""
        cell = self.cells.get(argument)
        while isinstance(cell, list | tuple) and cell:
            cell = cell[0]
        return 0.0 if is_blank(cell) else float(REGISTRY[self.function].read(argument, cell))

    def options(self) -> dict[str, Any]:
        """The options as they were typed, by their keys in lower case."""
        cell = self.cells.get("options")
        rows = as_rows(cell) or [[cell]]
        if all(is_blank(each) for row in rows for each in row):
            return {}
        pairs = read_pairs(rows[0][0] if len(rows[0]) == 1 else rows, "options")
        return {fold(key): "yes" if value is None else value for key, value in pairs}


def typed(value: object) -> str:
    """A number has the digits that a cell keeps, and its unit if that was stated. Anything else is left as it is."""
    return as_text(value) if isinstance(value, float) else str(value)


def keyed_text(values: Mapping[str, float | str | None], name: str = "") -> str:
    """A material or options, such as `B30; Rb=15`. A blank value is left out."""
    pairs = [f"{key}={typed(value)}" for key, value in values.items() if value is not None]
    return "; ".join([name, *pairs] if name else pairs)


def section_text(strips: Iterable[tuple[float, float]]) -> str:
    return "; ".join(f"{typed(width)}x{typed(height)}" for width, height in strips)


def bars_text(count: float, diameter: float) -> str:
    return f"{typed(count)}d{typed(diameter)}"
