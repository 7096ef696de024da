"""A number as text in a spreadsheet's number format: digits, per cent, an exponent and words. Dates are not read."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from rcxl.recalc.model import NotCalculatedError

_WORDS = r'(?:"[^"]*"|\\.|[ $()+=<>-])*'
_DIGITS = r"(?P<whole>[#,]*[0,]*)(?<!,)(?:\.(?P<fixed>0*)(?P<optional>#*))?(?:E\+(?P<exponent>0+)|(?P<percent> ?%))?"
_SECTION = re.compile(rf"(?P<before>{_WORDS}){_DIGITS}(?P<after>{_WORDS})")


def rounded(number: Decimal, places: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-places), context=Context(400, ROUND_HALF_UP))


def formatted(value: float, pattern: str) -> str:
    """`pattern` may have sections for positive numbers, negative ones and zero, such as `0.0;(0.0);"nil"`."""
    sections = [_SECTION.fullmatch(each) for each in re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', pattern)]
    index = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    section = sections[index]
    if section is None or None in sections or len(sections) > 3 or (section["exponent"] and section["whole"] != "0"):
        raise NotCalculatedError(f"TEXT is not calculated with the format '{pattern}'.")
    part = section.groupdict("")
    before, after = (re.sub(r'"([^"]*)"|\\(.)', r"\1\2", part[side]) for side in ("before", "after"))
    if not part["whole"] and section["fixed"] is None:
        if part["percent"] or (value < 0 and index == 0):
            raise NotCalculatedError(f"TEXT is not calculated with the format '{pattern}'.")
        return before + after
    number = Decimal(f"{value:.15g}").scaleb(2 if part["percent"] else 0)
    places = len(part["fixed"] + part["optional"])
    exponent = Context(places + 1, ROUND_HALF_UP).plus(number).adjusted() if part["exponent"] and number else 0
    number = rounded(number.scaleb(-exponent), places)
    integer, _, decimals = f"{number.copy_abs():f}".partition(".")
    decimals = decimals.rstrip("0").ljust(len(part["fixed"]), "0")
    if (not decimals and section["fixed"] is not None) or (len(sections) > 1 and value and not number):
        raise NotCalculatedError("Excel and LibreOffice differ on this TEXT, which rounds away its last digits.")
    integer = integer.lstrip("0").zfill(part["whole"].count("0"))
    if "," in part["whole"]:
        integer = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", integer)
    ending = f"E{exponent:+0{len(part['exponent']) + 1}d}" if part["exponent"] else part["percent"]
    sign = "-" if number < 0 and index == 0 else ""
    return f"{sign}{before}{integer}{decimals and '.' + decimals}{ending}{after}"
