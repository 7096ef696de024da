"""One statement gives the same value in Python, in the cached cell and in LibreOffice."""

import math
import random
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from rcxl.document import Document
from rcxl.document.drawing import Drawing
from rcxl.document.model import NO_VERDICT, Chart, Column, Formula, Input, Series, TitleBlock
from rcxl.document.notation import spell
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.steps import Given, Step, evaluate
from tests.support.sheets import assert_cells_agree, pdf_pages

KNOWN = {"h0": 450.0, "c": 2.0, "R": -3.0, "d": 0.5, "D": 7.0, "Rb1": 1.25, "RC": 4.0, "zero": 0.0}
EXPRESSIONS = [
    "-c ** 2",
    "(-c) ** 2",
    "R ** 2",
    "c ** -RC",
    "c ** d ** c",
    "(c ** d) ** RC",
    "h0 - (c - R)",
    "h0 / (c * D)",
    "h0 / c * D",
    "h0 - -R",
    "-(c + R) * d",
    "1e-7 * h0 + 2.5e10",
    "sqrt(D) + exp(d) + ln(c) + lg(h0)",
    "sin(d) + cos(d) * tan(d) / cot(d) ** 2",
    "degrees(asin(d)) + atan(radians(h0)) * pi",
    "abs(R) + min(c, D, R) + max(d, Rb1) + sum(c, d) + count(c, d)",
    "1 if R < d <= c else 2",
    "1 if zero != 0 and c / zero > 1 else 2",
    "1 if zero == 0 or c / zero > 1 else 2",
    "1 if not (c > D or d > D) and c >= 2 else 2",
    "'say \"a\"' if c > D else 'b' if c > RC else 'c'",
    "(1 if c > 1 else 2) * 3",
]


def random_expression(chance, depth):
    if depth == 0:
        return chance.choice(["h0", "c", "R", "d", "D", "3", "0.25"])
    a, b = (random_expression(chance, chance.randrange(depth)) for _ in "ab")
    return chance.choice(
        [f"{a} + {b}", f"{a} - ({b})", f"{a} * {b}", f"{a} / (1 + ({b}) ** 2)", f"-{a}", f"({a}) * -{b}"]
    )


def test_steps_agree_everywhere(office):
    chance = random.Random(1)
    expressions = [*EXPRESSIONS, *(random_expression(chance, 4) for _ in range(60))]
    steps = [Step(f"s{number}", expression, "", "A step", "") for number, expression in enumerate(expressions)]
    document = Document("Steps")
    document.inputs(*(Given(symbol, value, "", "A value") for symbol, value in KNOWN.items()))
    document.steps(*steps)
    expected = evaluate(steps, KNOWN)
    assert [document[step.symbol] for step in steps] == pytest.approx([expected[step.symbol] for step in steps])
    xlsx = to_xlsx(document)
    with office.open(xlsx) as book:
        assert_cells_agree(book, document)
    cached = load_workbook(BytesIO(xlsx), data_only=True)
    for step in steps:
        ((sheet, cell),) = cached.defined_names[defined_names(document)[step.symbol]].destinations
        assert [cached[sheet][cell].value] == pytest.approx([expected[step.symbol]])
    assert to_pdf(document).startswith(b"%PDF")


def form():
    document = Document("Form", template="form")
    document.verdict("'PASS' if total <= limit else 'FAIL'", "total")
    document.inputs(
        Input("limit", 100, "kN", "Limit", above=0, high=1000),
        Input("kind", "a", "", "Kind", choices=("a", "b")),
        Input("grade", "grade 7", "", "Grade", choices=[f"grade {number}" for number in range(60)]),
        Input("extra", None, "", "Extra", whole=True, when="kind == 'b'"),
    )
    document.table(
        Input("n", [2, 3], "", "Count", low=1),
        Input("F", [10, 20], "kN", "Force"),
        Step("part", "n * F", "kN", "Part", ""),
        Step("running", "prev(running, 0) + part", "kN", "Running total", ""),
        Step("share", "part / sum(column(part))", "", "Share", ""),
        symbol="loads",
        rows=4,
        when="given(n)",
    )
    document.steps(Step("total", "sum(n * F)", "kN", "Total", ""))
    document.guard("1 / sum(F) > 0", "Give a force.")
    document.figures(Chart("Chart", "n", "F", [Series("Forces", "n", "F", "both")]))
    document.page("Other")
    document.table(Column("twice", [Formula("2 * F")] * 4), Step("place", "row()", "", "Row", ""), like="n")
    document.steps(Step("found", "lookup(3, n, F) + at(F, 1) + last(place) + iferror(1 / 0, 0.5)", "", "Found", ""))
    return document


def test_tables(office):
    document = form()
    assert document["running"] == [20, 80, "", ""]
    assert document["share"] == [0.25, 0.75, "", ""]
    assert (document["total"], document["found"], document["twice"]) == (80, 34.5, [20, 40, 0, 0])
    with office.open(to_xlsx(document)) as book:
        assert_cells_agree(book, document)


BAD = [
    ({"limit": None}, "Limit must be a number, above 0 and at most 1000 kN."),
    ({"limit": "high"}, "Limit must be"),
    ({"limit": 0}, "Limit must be"),
    ({"limit": 5000}, "Limit must be"),
    ({"kind": "c"}, "Kind must be one from its list."),
    ({"grade": "grade 60"}, "Grade must be"),
    ({"grade": None}, "Grade must be"),
    ({"kind": "b"}, "Extra must be a whole number."),
    ({"kind": "b", "extra": 1.5}, "Extra must be"),
    ({"F": [10]}, "Force, row 2, must be a number."),
    ({"F": [10, "x"]}, "Force, row 2,"),
    ({"F": [10, 20, 5]}, "Count, row 3,"),
    ({"n": [None], "F": [None]}, "Give a force."),
]


def test_missing_or_senseless_inputs_never_pass(office):
    with office.open(to_xlsx(form())) as book:
        names = defined_names(form())
        changes = [*(values for values, _ in BAD), {"limit": 50}, {"kind": "B", "extra": 2}]
        named = [{names[symbol]: value for symbol, value in each.items()} for each in changes]
        found = book.variants(named, ["verdict", "problem"])
        book.enter("limit", "=1/0")
        book.recalculate()
        assert book["verdict"] == NO_VERDICT
    assert [each["verdict"] for each in found] == [NO_VERDICT] * len(BAD) + ["FAIL", "PASS"]
    for (values, message), cells in zip(BAD, found, strict=False):
        assert cells["problem"].startswith(message)
        assert form().fill(values)["problem"] == cells["problem"]


def test_an_error_in_the_verdict_itself_is_no_verdict():
    document = Document("Error")
    document.verdict("'PASS' if 1 / 0 < 1 else 'FAIL'")
    assert document["verdict"] == NO_VERDICT


def test_raw_formulas_have_their_value_in_the_workbook_alone(office):
    document = form()
    document.steps(Step("raw", "=SUMPRODUCT(({n}>2)*1,{F})*{limit - 98}+SUM({{1,2}})+ROWS({loads})", "", "Raw", ""))
    assert math.isnan(document["raw"])
    with office.open(to_xlsx(document)) as book:
        assert book["raw"] == 47


def test_names_are_legal_and_distinct():
    document = Document("Names")
    document.inputs(*(Given(symbol, value, "", "A value") for symbol, value in KNOWN.items()))
    document.names["zero"] = "R_b"
    names = defined_names(document)
    assert [names[symbol] for symbol in KNOWN] == ["h_0", "c_", "R_", "d", "D_", "Rb_1", "RC_", "R_b"]
    document.template = "any"
    with pytest.raises(KeyError, match="name of its own"):
        defined_names(document)


@pytest.mark.parametrize(
    ("symbol", "spelled"),
    [
        ("Rbt", ("R", "bt")),
        ("eps_b1", ("ε", "b1")),
        ("M_ult_2", ("M", "ult,2")),
        ("h0", ("h", "0")),
        ("load_plate", ("load plate", "")),
    ],
)
def test_spelling(symbol, spelled):
    assert spell(symbol, {}) == spelled


@pytest.mark.parametrize("text", ["=1+1", "@x", '#import "x"', "#N/A", "+1", "$x$ *b* _i_ ] \\ <a> // &P", "Б-1 Ω"])
def test_users_text_stays_text(text, office):
    document = Document("Text", block=TitleBlock(member=text))
    document.facts(("Name", text))
    document.warnings(text)
    assert pdf_pages(to_pdf(document))[0].count(text) == 3
    xlsx = to_xlsx(document, document)
    cells = [
        cell for row in load_workbook(BytesIO(xlsx)).worksheets[0].iter_rows() for cell in row if cell.value == text
    ]
    assert [cell.data_type for cell in cells] == ["s", "s"]
    with office.open(xlsx) as book:
        assert book["title_member_no2"] == text
        assert book.errors() == {}


def test_control_characters_do_not_break_a_file():
    document = Document("Text", block=TitleBlock(member="a\x00b\x1bc\udcff", project="x\ny"))
    assert "a b c" in pdf_pages(to_pdf(document))[0]
    assert load_workbook(BytesIO(to_xlsx(document))).sheetnames == ["Calculation"]


def test_a_very_long_name_leaves_room_on_the_page():
    document = Document("Text", block=TitleBlock(member="beam " * 2000))
    document.text("The body")
    (page,) = pdf_pages(to_pdf(document))
    assert "…" in page
    assert "The body" in page


def test_output_is_stable_and_set_up_for_a4():
    def build():
        document = form()
        drawing = Drawing(40, 20)
        drawing.arrow((1, 1), (30, 10))
        document.figures(drawing)
        return document

    xlsx = to_xlsx(build())
    assert xlsx == to_xlsx(build())
    assert to_pdf(build()) == to_pdf(build())
    assert {"xl/charts/chart1.xml", "xl/media/image1.png"} <= set(ZipFile(BytesIO(xlsx)).namelist())
    book = load_workbook(BytesIO(xlsx))
    assert [(sheet.page_setup.paperSize, sheet.sheet_state) for sheet in book] == [(9, "visible")] * 2 + [
        (None, "hidden")
    ]
    assert len(book.worksheets[0].data_validations.dataValidation) == 6


def test_a_first_worksheet_is_kept_if_another_is_filled_before_it():
    document = Document("Sheet")
    with document.on_page("Data", printed=False):
        document.heading("Aside")
    document.heading("Front")
    texts = {page.name: [block.text for block in page.blocks] for page in document.pages}
    assert list(texts.items()) == [("Calculation", ["Front"]), ("Data", ["Aside"])]
