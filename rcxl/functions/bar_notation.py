"""Bars as drawings write them: `3d25`, `2H25+1H20`, `4#8`, `Ø12@200`, `3Ø25 A500C`, and stirrups."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.doubts import caution, doubt
from rcxl.functions.quantities import read_bar_area, read_diameter, read_spacing
from rcxl.functions.spelling import fold, tidy
from rcxl.functions.units import Stated

# The nominal diameters of ASTM A615's sizes, in inches.
_US_SIZES = {**{size: size / 8 for size in range(3, 9)}, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}

# Elsewhere # marks a diameter in mm, and these sizes are common diameters. Counted bars are seldom 6 or 8.
_US_OR_MM, _US_OR_MM_BY_NUMBER = ("6", "8", "10", "14", "18"), ("10", "14", "18")
# The nominal diameters of CSA G30.18's sizes, 10M to 55M, in mm.
_CANADIAN_SIZES = {"10": 11.3, "15": 16.0, "20": 19.5, "25": 25.2, "30": 29.9, "35": 35.7, "45": 43.7, "55": 56.4}
_PLAIN_MARKS = ("r", "rb")

_THICKEST_STIRRUP = 20
# Drawings put the number of stirrups along a member where we put the legs. British ones nearly always do.
_MOST_LEGS, _MOST_BRITISH_LEGS = 6, 4

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZE = rf'[1357]/[248] ?(?:"|in)|{_NUMBER}(?: ?(?:mm|cm|in|"))?'
_SIGN = r"[ø⌀∅фφϕɸдθ]|%%c|dia\.?|phi|fi"
_LEGS = r"legs?|legged|l(?=[ @-])"
_COUNT = rf"\(?(?P<count>\d+)\)?(?:[ -]?(?:(?:nos?\.?|bars?)(?: of)?|(?P<legs>{_LEGS})|шt\.?))? ?[x×*-]? ?"
_GROUPS = (
    re.compile(rf"(?:{_COUNT})?(?P<mark>{_SIGN}|ha|hd|db|rb|yd|tmt|tor|[dhtynbr#]) ?(?P<size>{_SIZE})(?: bars?)?"),
    re.compile(rf"(?:{_COUNT}(?<!\d))?(?P<size>{_SIZE}) ?(?P<mark>{_SIGN})(?: bars?)?"),
    re.compile(rf"(?:{_COUNT}(?<!\d))?(?P<size>{_NUMBER} ?mm)(?P<mark>)(?: bars?)?"),
    re.compile(rf"(?:{_COUNT}(?<!\d))?(?P<size>{'|'.join(_CANADIAN_SIZES)})(?P<mark>m)(?: bars?)?"),
)
_IN_CM = r"c/|a/|co|e ?=|esp\.?|[aà]"
_SPACED = re.compile(
    fold(rf"(.+?)[ ,]*(@|/|-|at|every|шаг|c шагом|ш\.?|крок|з кроком|кр\.?|s ?=|c/c|cc|{_IN_CM}) ?")
    + rf'({_NUMBER}(?: ?(?:mm|cm|m|in|"))?)(?: ?(?:c/c|cc|crs|cts|ctrs|o\.?c\.?))?'
)
# A British bar mark, as in 3H25-01 and 10H12-03-200. Without its zero it might be a spacing.
_BAR_MARK = re.compile(r"(?<=[htyr]\d\d)-0\d(?=-\d{2,3}\b|$)|(?<=[htyr]\d)-0\d(?=-\d{2,3}\b|$)")
_LEGS_AFTER = re.compile(rf"(.+?)[ ,(]+(\d+)[ -]?(?:{_LEGS}|l)\)?((?: ?@.*)?)")
_PER_METRE = re.compile(r"(.+?) ?(?:/|per ) ?(?:m|metre|meter|п\.? ?m\.?|m\.? ?п\.?)")
_AND = re.compile(r"\+|&| and ")
_STEEL = re.compile(
    r"(?<=[\d ,(])(?:(?:ec ?2|dbn|sp ?63) ?)?(?:[abks]-?\d{3,4}[abc]?|a-?(?:i{1,3}|iv|vi?))(?=$|[ ,)@/+-]|ш|kp)\)?"
)


@dataclass(frozen=True, slots=True)
class Group:
    """`count` bars of one size. `count` is 0 where they are given by their `spacing` alone, which is 0 if not given."""

    count: int
    diameter: float
    spacing: float = 0.0
    mark: str = "d"
    says_legs: bool = False


@dataclass(frozen=True, slots=True)
class Bars:
    """The count and diameter of each size of bar, which are empty where only the area was given.

    Bars by spacing may have a fraction in their count. `steel` is the class written with them, if any.
    """

    area: float
    sizes: tuple[tuple[float, float], ...] = ()
    spacing: float = 0.0
    steel: str | None = None
    marked_plain: bool = False

    @property
    def count(self) -> float:
        return sum(count for count, _ in self.sizes)

    @property
    def diameter(self) -> float:
        """0 for an area. Mixed bars get the one with their ratio of area to girth, on which bond depends."""
        girth = sum(count * math.pi * diameter for count, diameter in self.sizes)
        return round(4 * self.area / girth, 9) if girth else 0.0


class Stirrups(NamedTuple):
    """`area` is that of all the legs, or of one bar of a `diameter` whose `legs` are not given, and so are 0."""

    area: float
    spacing: float
    legs: int = 0
    diameter: float = 0.0
    steel: str | None = None


def bar_area(count: float, diameter: float) -> float:
    return count * math.pi * diameter * diameter / 4


def split_steel(text: str) -> tuple[str, str | None]:
    """Folded text without the steel class that is written in it, and that class."""
    classes = {found.rstrip(")").upper() for found in _STEEL.findall(text)}
    if len(classes) > 1:
        raise InputError(f"'{text}' names more than one steel. Give each steel a row of its own.")
    return (tidy(_STEEL.sub(" ", text).replace("( ", " ")).strip(" ,"), classes.pop()) if classes else (text, None)


def is_bar_text(cell: Any) -> bool:
    """Whether the cell is written as bars, rather than as an area or a heading."""
    if not isinstance(cell, str):
        return False
    first = split_steel(_AND.split(fold(cell))[0].strip())[0]
    first = per_metre[1] if (per_metre := _PER_METRE.fullmatch(first)) else first
    spaced = _SPACED.fullmatch(first := _BAR_MARK.sub("", first))
    return _match_group(first) is not None or (spaced is not None and _match_group(spaced[1]) is not None)


def read_bar_group(cell: Any, name: str, width: float | None = None) -> Bars:
    """An area, or bars in any notation. Bars by spacing are counted over `width`, and refused without it."""
    if not isinstance(cell, str) or cells.is_blank(cell):
        return Bars(read_bar_area(cell, name))
    text, steel = split_steel(fold(cell))
    if cells.is_quantity(text, "mm²"):
        return Bars(read_bar_area(text, name), steel=steel)
    if width and (per_metre := _PER_METRE.fullmatch(text)):
        return replace(_over_width(read_bar_group(per_metre[1], name), width), steel=steel)
    groups = [_read_group(part.strip(), tidy(cell), name) for part in _AND.split(text)]
    if any(group.spacing for group in groups) and not all(group.count or group.spacing for group in groups):
        raise InputError(f"The sizes in '{tidy(cell)}' may alternate. Give each its spacing, as in d12@400+d10@400.")
    sizes = tuple((_count(group, width, tidy(cell), name), group.diameter) for group in groups)
    spacing = 1 / sum(1 / group.spacing for group in groups) if all(group.spacing for group in groups) else 0.0
    area = sum(bar_area(*size) for size in sizes)
    return Bars(area, sizes, spacing, steel, any(group.mark in _PLAIN_MARKS for group in groups))


def _over_width(in_a_metre: Bars, width: float) -> Bars:
    sizes = tuple((count * width / 1000, diameter) for count, diameter in in_a_metre.sizes)
    spacing = 1000 / in_a_metre.count if sizes else 0.0
    return replace(in_a_metre, area=in_a_metre.area * width / 1000, sizes=sizes, spacing=spacing)


def read_stirrups(cell: Any, name: str) -> Stirrups:
    """The legs, their size and their spacing, as in `2d8@200`, `4 legs H10-150 B500B` or, as an area, `101@200`."""
    typed = cells.read_text(cell, name)
    text, steel = split_steel(fold(typed))
    if after := _LEGS_AFTER.fullmatch(text):
        text = f"{after[2]} legs {after[1]}{after[3]}"
    spaced = _SPACED.fullmatch(text)
    if spaced and spaced[2] != "-" and cells.is_quantity(spaced[1], "mm²"):
        area = read_bar_area(spaced[1], f"The area of {name}")
        if area <= _THICKEST_STIRRUP and not isinstance(area, Stated):
            raise InputError(f"{area:g} in '{typed}' may be a diameter or an area. Write as in 2d8@200, or type mm2.")
        return Stirrups(float(area), _read_spacing(spaced, typed), steel=steel)
    if not is_bar_text(text) or _AND.search(text) or not (group := _read_group(text, typed, name)).spacing:
        raise InputError(f"Cannot read '{typed}' in {name}. Write the legs, the size and the spacing, as in 2d8@200.")
    is_british = group.mark in ("h", "t", "y", "r") and spaced is not None and spaced[2] == "-"
    if group.count > (_MOST_BRITISH_LEGS if is_british else _MOST_LEGS) and not group.says_legs:
        doubt(
            f"{group.count} in '{typed}' is read as the legs in one section. Is it the number of stirrups along the "
            f"member? If it is meant, write '{group.count} legs'."
        )
    if group.mark in _PLAIN_MARKS and not steel:
        doubt(f"R in '{typed}' usually marks plain mild bars. Name the stirrups' steel after them, as in A240.")
    return Stirrups(bar_area(group.count or 1, group.diameter), group.spacing, group.count, group.diameter, steel)


def _match_group(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(text) for pattern in _GROUPS)), None)


def _read_group(text: str, typed: str, name: str) -> Group:
    text = _BAR_MARK.sub("", text)
    group, spacing, is_metric = _match_group(text), 0.0, False
    if group is None and (spaced := _SPACED.fullmatch(text)) and (group := _match_group(spaced[1])):
        spacing, is_metric = _read_spacing(spaced, typed), not spaced[3].endswith(("in", '"'))
    if group is None or (group["count"] and not 0 < float(group["count"]) < 1e6):
        raise InputError(f"{name} must be mm², or bars as in 3d25 or d12@200, not '{typed}'.")
    if group["mark"] == "#":
        size = _us_size(group["size"], typed, _US_OR_MM if is_metric else () if spacing else _US_OR_MM_BY_NUMBER)
    else:
        size = _CANADIAN_SIZES[group["size"]] if group["mark"] == "m" else _read_size(group["size"])
    if 0 < spacing < size:
        raise InputError(f"The bars of '{typed}' overlap: their spacing is less than their diameter.")
    return Group(int(group["count"] or 0), float(size), spacing, group["mark"], bool(group["legs"]))


def _read_size(text: str) -> float:
    if fraction := re.match(r"(\d)/(\d)", text):
        text = f"{int(fraction[1]) / int(fraction[2])} in"
    return read_diameter(text, "A bar diameter")


def _read_spacing(spaced: re.Match[str], typed: str) -> float:
    bars, word, text = spaced.groups()
    spacing = cells.read_number(text, "A spacing of bars", "mm")
    if not isinstance(spacing, Stated) and re.fullmatch(_IN_CM, word):
        unit = "cm" if spacing < 100 else "mm"
        raise InputError(
            f"'{typed}' is a notation whose spacing is usually in cm. Type the unit, as in '{bars}@{text} {unit}'."
        )
    if not isinstance(spacing, Stated) and spacing < ranges.BAR_SPACING.low:
        raise InputError(f"The spacing of {spacing:g} in '{typed}' looks like cm or inches. Give mm, or type its unit.")
    return float(read_spacing(text, "A spacing of bars"))


def _us_size(size: str, typed: str, doubtful: tuple[str, ...]) -> float:
    if not size.isdecimal() or float(size) not in _US_SIZES:
        raise InputError(f"'{typed}' is no US bar size: those are #3 to #11, #14 and #18. For mm, write as in 4d20.")
    diameter = round(25.4 * _US_SIZES[int(size)], 3)
    reading = f"#{size} is read as the US bar size, {diameter:.3g} mm across. For {size} mm, write d{size}."
    if size in doubtful:
        doubt(f"{reading} If it is meant, write d{diameter:g}.")
    else:
        caution(reading)
    return diameter


def _count(group: Group, width: float | None, typed: str, name: str) -> float:
    if not group.spacing:
        return group.count or 1
    if width is None:
        raise InputError(f"{name} needs a number of bars here, as in 5d12, not the spacing of '{typed}'.")
    if (group.count - 1) * group.spacing >= width:
        raise InputError(f"The bars of '{typed}' do not fit in a width of {width:g} mm. Give their number or spacing.")
    if group.count and (group.count + 1) * group.spacing < width:
        caution(f"'{typed}' is read as {group.count} in all. For bars over the whole width, leave the number out.")
    return group.count or width / group.spacing
