"""What LibreOffice accepts, but Excel would repair, refuse or calculate otherwise. Excel itself cannot be run here."""

import re
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from openpyxl.utils import range_boundaries

from rcxl.document import Document
from rcxl.document.model import Column, Input, TitleBlock
from rcxl.document.xlsx import to_xlsx
from rcxl.functions import REGISTRY
from rcxl.recalc import recalculate
from rcxl.recalc.terms import Mode
from rcxl.recalc.translation import Translator
from rcxl.sheets import catalog, report
from rcxl.sheets.reference.examples import typed_example
from rcxl.steps import Step

# The children of a worksheet, in the order of ECMA-376.
ORDER = """
sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter mergeCells conditionalFormatting
dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks drawing
"""
TEXT = re.compile(r'"((?:[^"]|"")*)"')
READS_AS_CELL = re.compile(r"[a-z]{1,3}\d+|(r\d*)?(c\d*)?|[rc]\d.*|true|false", re.IGNORECASE)


def length(text):
    """As Excel counts it."""
    return len(text.encode("utf-16-le")) // 2


def cells_of(reference):
    left, top, right, bottom = range_boundaries(reference)
    return [(row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]


def formula_faults(formula):
    if length(formula) > 8192:
        yield "a formula is too long"
    if any(length(text.replace('""', '"')) > 255 for text in TEXT.findall(formula)):
        yield "a text in a formula is too long"
    # The arguments so far of each open bracket; None where it is no function's.
    brackets = []
    for sign in re.findall(r"\w\(|[(),]", TEXT.sub("", formula)):
        if sign == ")":
            brackets.pop()
        elif sign == "," and brackets[-1]:
            brackets[-1] += 1
        elif sign != ",":
            brackets.append(1 if len(sign) == 2 else None)
        if sum(map(bool, brackets)) > 64 or (brackets and (brackets[-1] or 0) > 255):
            yield "a formula has too many levels or arguments"


def worksheet_faults(sheet):
    places = [ORDER.split().index(child.tag.rpartition("}")[2]) for child in sheet]
    if places != sorted(places):
        yield "the elements are out of order"
    for formula in (each for tag in ("f", "formula", "formula1") for each in sheet.iterfind(f".//{{*}}{tag}")):
        yield from formula_faults(formula.text)
    merged = [cell for each in sheet.iterfind(".//{*}mergeCell") for cell in cells_of(each.get("ref"))]
    arrays = [cell for each in sheet.iterfind(".//{*}f[@t='array']") for cell in cells_of(each.get("ref"))]
    if len({*merged, *arrays}) < len(merged) + len(arrays):
        yield "merged cells or array formulas overlap"
    rules = sheet.findall(".//{*}dataValidation")
    validated = [cell for rule in rules for area in rule.get("sqref").split() for cell in cells_of(area)]
    if len(set(validated)) < len(validated):
        yield "validations overlap"
    if any(length(rule.get("error", "")) > 225 or length(rule.get("errorTitle", "")) > 32 for rule in rules):
        yield "the message of a validation is too long"
    for rule in (each for tag in ("formula", "formula1") for each in sheet.iterfind(f".//{{*}}{tag}")):
        if "!" in TEXT.sub("", rule.text):
            yield "a rule reads another worksheet without a name"
    rows = sheet.findall(".//{*}row")
    if any(float(row.get("ht", 0)) > 409 for row in rows):
        yield "a row is too tall"
    deepest = max(int(row.get("outlineLevel", 0)) for row in rows)
    if int(sheet.find("{*}sheetFormatPr").get("outlineLevelRow", 0)) != deepest:
        yield "folded rows have no margin for their button"


def chart_faults(chart, book):
    # A sketch hides both of its axes, which have no titles.
    axes = chart.findall(".//{*}valAx")
    if any(axis.find("{*}delete").get("val") != "0" and axis.find("{*}title") is not None for axis in axes):
        yield "an axis is hidden"
    for reference in chart.iterfind(".//{*}numRef/{*}f"):
        sheet, _, area = reference.text.replace("$", "").rpartition("!")
        rows = book.rows(sheet.strip("'"))
        # One text among the x values makes Excel number the points 1, 2, 3 instead.
        if any(isinstance(rows[row - 1][column - 1], str) for row, column in cells_of(area)):
            yield f"the chart of {reference.text} is given text"


def faults(xlsx):
    found = []
    values = Translator._values

    def watched(self, term, scope):
        if term.area and term.may_be_range and scope.mode in (Mode.ORDINARY, Mode.DISPUTED):
            found.append(f"{term.text} needs Ctrl+Shift+Enter")
        return values(self, term, scope)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Translator, "_values", watched)
        book = recalculate(xlsx)
    found += [str(problem) for problem in book.problems if not problem.calculated]
    with ZipFile(BytesIO(xlsx)) as archive:
        parts = {
            name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")
        }
    names = [each.get("name") for each in parts["xl/workbook.xml"].iterfind(".//{*}definedName")]
    names = [name.casefold() for name in names if not name.startswith("_xlnm.")]
    legal = {name for name in names if re.fullmatch(r"[a-z_]\w{,254}", name) and not READS_AS_CELL.fullmatch(name)}
    found += [f"the name {name} is refused" for name in names if name not in legal]
    found += ["a name is defined twice"] * (len(set(names)) < len(names))
    for name in book.sheet_names:
        if not 0 < length(name) <= 31 or re.search(r"[\\/*?:\[\]]|^'|'$|^history$", name, re.IGNORECASE):
            found.append(f"the worksheet name {name} is refused")
    for name, part in parts.items():
        if name.startswith("xl/worksheets/"):
            found += worksheet_faults(part)
        elif name.startswith("xl/charts/"):
            found += chart_faults(part, book)
    return sorted(set(found))


@pytest.mark.parametrize("name", catalog.template_names())
def test_templates(name):
    assert faults(catalog.blank_xlsx(name)) == []


@pytest.mark.parametrize("function", catalog.sheet_builders())
def test_the_sheet_of_each_example(function):
    sheets = report.of_formula(typed_example(REGISTRY[function].declaration), {}).sheets
    assert faults(to_xlsx(sheets[0], cached=False)) == []


def small(member="", title="Force", pages=()):
    document = Document("Small", block=TitleBlock(member=member))
    document.inputs(Input("N", 1, "kN", title, low=0))
    for page in pages:
        document.page(page)
        document.text("More.")
    return document


@pytest.mark.parametrize("member", ["🏗" * 40, "'B1' [a/b]: *?", "History", "A page with a very long name indeed"])
def test_any_member_can_name_a_worksheet(member):
    assert faults(to_xlsx(small(member, pages=["A page with a very long name indeed"]), small(member))) == []


def test_a_long_title_is_cut_in_the_validation():
    assert faults(to_xlsx(small(title="Force " * 50))) == []


def test_long_words_in_a_formula_are_split():
    document = small()
    document.steps(Step("words", repr('a "b" ' * 100), "", "Words", ""), formulas=False)
    xlsx = to_xlsx(document)
    assert (faults(xlsx), recalculate(xlsx).value("words")) == ([], 'a "b" ' * 100)


@pytest.mark.parametrize(
    ("expression", "fault"),
    [
        ("max(abs(F))", "Ctrl+Shift+Enter"),
        ("=SUMPRODUCT(IF({F}>0,1,0))", "Ctrl+Shift+Enter"),
        ("=" + "ABS(" * 65 + "1" + ")" * 65, "levels"),
        ('="' + "x" * 256 + '"', "text in a formula"),
    ],
    ids=["array in MAX", "array in IF", "levels", "text"],
)
def test_the_rules_find_a_fault(expression, fault):
    document = small()
    document.table(Column("F", [1, -2]))
    document.steps(Step("x", expression, "", "", ""), formulas=False)
    assert fault in " ".join(faults(to_xlsx(document, cached=False)))
