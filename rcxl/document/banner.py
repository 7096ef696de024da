"""What stands beside a verdict: its scope, and the gaps and cautions that apply."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rcxl.document.expressions import Evaluator, is_error
from rcxl.document.model import Formula, Place, Quantity
from rcxl.document.notation import plain

# The symbols of a document's verdict before gaps are counted, and of the text of its gaps and its cautions.
FOUND, GAPS, CAUTIONS = "verdict_found", "verdict_gaps", "verdict_cautions"
UNWORKED = "A check could not be worked out."


class Remark(NamedTuple):
    """A gap or a caution, which applies while `when` holds. `doubts` is the input that it is about."""

    message: str | Formula
    when: str = "True"
    place: Place = Place()
    doubts: Quantity | None = None

    def text(self, evaluator: Evaluator, is_gap: bool) -> str:
        """A gap whose condition is an error applies, so that no error leads to a PASS."""
        applies = evaluator.value(self.when, self.place)
        if not (is_gap if is_error(applies) else applies):
            return ""
        if isinstance(self.message, str):
            return self.message
        message = evaluator.value(self.message.expression, self.place)
        return UNWORKED * is_gap if is_error(message) else str(message or "")


@dataclass
class Banner:
    checked: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    gaps: list[Remark] = field(default_factory=list)
    cautions: list[Remark] = field(default_factory=list)

    @property
    def scope(self) -> list[tuple[str, str]]:
        """Labelled sentences. What one part of a calculation leaves out, another may have checked."""
        left_out = [name for name in self.not_checked if name not in self.checked]
        lists = (("Checked", self.checked), ("Not checked", left_out))
        return [(label, ", ".join(dict.fromkeys(names)) + ".") for label, names in lists if names]

    def texts(self, evaluator: Evaluator, gaps: bool) -> list[str]:
        """Those gaps, or those cautions, that apply."""
        texts = (remark.text(evaluator, gaps) for remark in (self.gaps if gaps else self.cautions))
        return [text for text in texts if text]


def doubt(quantity: Quantity, place: Place) -> Remark:
    """The gap of an input that is outside its usual band, and was typed without a unit."""
    entry = quantity.entry
    assert entry is not None
    symbol, bounds = entry.symbol, zip("<>", entry.usual, strict=True)
    outside = " or ".join(f"{symbol} {sign} ({bound})" for sign, bound in bounds if bound is not None)
    terms = [f"({entry.when})"] * bool(entry.when) + [f"isnumber(as_typed({symbol}))", f"({outside})"]
    where = f", row {place.row + 1}," if place.table else ""
    before = f"{plain(entry.title) or symbol}{where} is "
    after = f" {entry.unit}".rstrip() + ", which is unusual. If that is right, type it with its unit: "
    retyped = f"{symbol}, ' {entry.unit}.'" if entry.unit else f"1000 * {symbol}, ' permille.'"
    return Remark(Formula(f"concat({before!r}, {symbol}, {after!r}, {retyped})"), " and ".join(terms), place, quantity)
