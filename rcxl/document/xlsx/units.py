"""The formulas that read a number and its unit from a template's cell, as `rcxl.document.units` does.

They stand in hidden columns of the input's own row, so they move with it.
"""

from collections.abc import Mapping

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

_FIRST_COLUMN, _FORMULAS = 30, 5


def write_reading(sheet: Worksheet, column: int, row: int, units: Mapping[str, float]) -> int:
    """For the input in this cell. Gives the column of its value, which is an empty text while the input is blank."""
    first = _FIRST_COLUMN + _FORMULAS * (column - 1)
    letters = [get_column_letter(each) for each in (column, *range(first, first + _FORMULAS))]
    typed, start, number, unit, places, _ = (f"{letter}{row}" for letter in letters)
    initials = dict.fromkeys(name[0] for name in units)
    with_points = f'SUBSTITUTE({number},",",".")'
    # Without its decimal mark, the number reads the same in every locale. A space in it must make it unreadable.
    digits = f'SUBSTITUTE(SUBSTITUTE({with_points},".","",1)," ","x")'
    is_unclear = f'OR(ISNUMBER(FIND(".",{digits})),AND(ISNUMBER(FIND(",",{number})),{places}=3,ABS({{0}})>=1))'
    value = f'VALUE({digits}&"E-"&{places})'
    factor = "".join(f'IF({unit}="{name}",{size:.15g},' for name, size in units.items()) + "NA()" + ")" * len(units)
    of_text = (
        "MIN({})".format(",".join(f'SEARCH("{initial}",{typed}&"{initial}")' for initial in initials)),
        f"TRIM(LEFT({typed},{start}-1))",
        f'SUBSTITUTE(SUBSTITUTE(MID({typed},{start},99)," ",""),"²","2")',
        f'MAX(0,LEN({number})-FIND(".",{with_points}&"."))',
    )
    for offset, formula in enumerate(of_text):
        sheet.cell(row, first + offset, f'=IF(ISTEXT({typed}),{formula},"")')
    read = f"IFERROR(IF({is_unclear.format(value)},{typed},{value}*{factor}),{typed})"
    sheet.cell(row, first + _FORMULAS - 1, f'=IF(ISTEXT({typed}),{read},IF({typed}="","",{typed}))')
    for letter in letters[1:]:
        sheet.column_dimensions[letter].hidden = True
    return first + _FORMULAS - 1
