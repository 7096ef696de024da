"""The styles that a worksheet's parts share, and those that follow a cell's value."""

from typing import Literal

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.worksheet import Worksheet

from rcxl.document.drawing import AMBER, GREEN, GREY, RED, RULE
from rcxl.document.xlsx.cells import Area
from rcxl.document.xlsx.grid import SOURCE_SIZE, Style
from rcxl.verdicts import FAIL, PASS

BAND, WARNING_INK = "E9EEF5", "7A3B00"
TINTS = {GREEN: "E2F2E4", RED: "FBE3E1", AMBER: "FFF1DC"}
LINE = Style(border="under")
SMALL = Style(size=SOURCE_SIZE, colour=GREY)
TRACE = SMALL._replace(border="under")
HEADER = Style(fill=BAND, align="center", border="box")


def tint(
    sheet: Worksheet, area: str, formula: str, colour: str, operator: Literal["equal", "notEqual"] | None = None
) -> None:
    """Colour cells while the formula holds or, with an operator, while their own value compares so with it.

    LibreOffice keeps a stale colour where a formula reads an add-in's result, but not where a value is compared.
    """
    style = DifferentialStyle(Font(color="FF" + colour), fill=PatternFill("solid", bgColor="FF" + TINTS[colour]))
    rule = Rule(
        "cellIs" if operator else "expression", operator=operator, formula=[formula], dxf=style, stopIfTrue=True
    )
    sheet.conditional_formatting.add(area.replace("$", ""), rule)


def tint_verdict(sheet: Worksheet, area: str) -> None:
    tint(sheet, area, f'"{PASS}"', GREEN, "equal")
    tint(sheet, area, f'"{FAIL}"', RED, "equal")
    tint(sheet, area, '""', AMBER, "notEqual")


def rule_when(column: Area) -> None:
    """Box each cell of a column while it is not empty."""
    line = Side("thin", color="FF" + RULE)
    style = DifferentialStyle(border=Border(line, line, line, line))
    rule = Rule("cellIs", operator="notEqual", formula=['""'], dxf=style)
    column.sheet.conditional_formatting.add(column.local.replace("$", ""), rule)
