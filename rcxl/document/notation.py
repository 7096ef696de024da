"""How symbols and numbers are written for people, in either form of a document."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from rcxl.document.expressions import is_error, is_number

_GREEK = dict(
    pair.split(":")
    for pair in """alpha:α beta:β gamma:γ delta:δ eps:ε epsilon:ε zeta:ζ eta:η theta:θ kappa:κ lam:λ lambda:λ mu:μ nu:ν
    xi:ξ pi:π rho:ρ sigma:σ tau:τ phi:φ chi:χ psi:ψ omega:ω Delta:Δ Sigma:Σ Phi:Φ Omega:Ω""".split()  # noqa: SIM905
)
_SHORT_WORDS = {"RH", "age", "bar", "gap", "low", "row", "sum", "tie", "top"}
_MARKED = re.compile(r"\$(\w+)\$", re.ASCII)
DIGITS = 4


class Spelled(NamedTuple):
    """A letter with its subscript, or words."""

    base: str
    subscript: str = ""

    @property
    def is_letter(self) -> bool:
        return len(self.base) == 1


def spell(symbol: str, spelling: Mapping[str, str]) -> Spelled:
    """`Rbt` is R with bt below, `eps_b1` is ε with b1, `M_ult_2` is M with ult,2, and `load_plate` is two words."""
    head, *rest = [part for part in spelling.get(symbol, symbol).split("_") if part] or [""]
    stem = head.rstrip("0123456789")
    if stem in _GREEK:
        base, tail = _GREEK[stem], head[len(stem) :]
    elif head[1:] in _GREEK:
        base, tail = head[0], head[1:]
    elif head in _SHORT_WORDS or len(stem) > (4 if head[:1].isupper() else 3):
        return Spelled(" ".join([head, *rest]))
    else:
        base, tail = head[:1], head[1:]
    return Spelled(base, ",".join(_GREEK.get(part, part) for part in (tail, *rest) if part))


def prose(text: str, spelling: Mapping[str, str]) -> list[str | Spelled]:
    """The text in pieces, with each `$symbol$` spelled."""
    return [spell(part, spelling) if index % 2 else part for index, part in enumerate(_MARKED.split(text)) if part]


def plain(text: str) -> str:
    return "".join(part if isinstance(part, str) else "".join(part) for part in prose(text, {}))


def printable(text: str) -> str:
    """The text without the control characters and stray surrogates that no file format takes."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)


def decimals(value: float, digits: int = DIGITS) -> int:
    """The decimal places that show this many significant digits."""
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def number(value: float, digits: int = DIGITS) -> tuple[str, str]:
    """The digits of a number, and its power of ten if it needs one."""
    if value and not 1e-4 <= abs(value) < 1e7:
        mantissa, power = f"{value:.{digits - 1}e}".split("e")
        return mantissa.rstrip("0").rstrip("."), str(int(power))
    text = f"{value + 0.0:.{decimals(value, digits)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text, ""


def column_decimals(values: list[Any]) -> int | None:
    """The decimal places that suit all the numbers of a column, or None if they need powers of ten."""
    numbers = [value for value in values if is_number(value)]
    largest = max(map(abs, numbers), default=0)
    if largest and not 1e-4 <= largest < 1e7:
        return None
    most = decimals(largest, DIGITS + (largest >= 100))
    exact = (places for places in range(most) if all(abs(round(each, places) - each) < 1e-12 for each in numbers))
    return next(exact, most)


def wording(value: Any) -> str:
    """A value that is not a number."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "–" if value is None or is_error(value) else str(value)
