"""How wide text is in the PDF's fonts, near enough to lay it out without asking Typst, which is slow to measure."""

from collections.abc import Mapping
from functools import lru_cache

from rcxl.document.notation import Spelled, prose

# Type sizes in pt. Nothing is set smaller than a source, not even a subscript.
BODY, TABLE, LABEL, SMALLEST = 10.0, 9.5, 8.5, 8.0
MM_A_POINT = 25.4 / 72

# In ems, rounded up.
_WIDTHS = {
    0.25: " .,:;'|·",
    0.32: "iljftI()[]!/-J",
    0.4: "rs²³",
    0.47: "aecz0123456789",
    0.55: "bdghknopquvxyFLPSE−+=<>×–",
    0.8: "mwQ%&Ø",
    1.0: "MW‰…—@",
}
_BY_LETTER = {letter: width for width, letters in _WIDTHS.items() for letter in letters}


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    return sum(_BY_LETTER.get(each) or (1.0 if each > "\u2e7f" else 0.72 if each.isupper() else 0.57) for each in text)


def width(text: str, size: float) -> float:
    """In mm, for text that is set as it stands."""
    return ems(text) * size * MM_A_POINT


def symbol_width(spelled: Spelled, size: float) -> float:
    """The letters of formulas are wider than those of prose."""
    base = 1.12 * width(spelled.base, size) + 0.3 * spelled.is_letter
    return base + 1.12 * width(spelled.subscript, SMALLEST) + 0.2 * bool(spelled.subscript)


def prose_width(text: str, size: float, spelling: Mapping[str, str]) -> float:
    """For text with `$symbols$`."""
    pieces = prose(text, spelling)
    return sum(width(each, size) if isinstance(each, str) else symbol_width(each, size) for each in pieces)
