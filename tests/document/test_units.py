"""A unit typed in a template's cell reads alike in LibreOffice, `rcxl calc`, Python and the functions."""

import pytest

from rcxl.document import Document
from rcxl.document.model import Input
from rcxl.document.units import converted, units_for
from rcxl.document.xlsx import to_xlsx
from rcxl.functions.cells import read_number
from rcxl.recalc import recalculate
from rcxl.steps import Step

READ = {
    "5 cm": 50,
    "5cm": 50,
    " 5,5 СМ ": 55,
    "0.045 m": 45,
    "0,045 m": 45,
    ".5 ft": 152.4,
    "2 in": 50.8,
    "+30 MM": 30,
    "5 mm": 5,
}
REFUSED = ["50", "cm", "5 kg", "5 cm2", "1,200 mm", "1 200 mm", "1.2.3 mm", "5-6 cm", "1/2 in", "5% cm", "5 cm 3", " "]


def form():
    doc = Document("Covers", template="covers")
    doc.verdict("'PASS'", "total")
    doc.inputs(Input("cover", 40, "mm", "Cover", low=2, usual=(10, None)))
    doc.table(Input("more", [30], "mm", "More", low=2, usual=(10, None)), rows=3)
    doc.steps(Step("total", "cover + sum(more) + at(more, 3)", "mm", "Total"))
    return doc


CASES = [
    *(({"cover": text, "more": [30, text]}, "PASS", 30 + 2 * value) for text, value in READ.items()),
    *((inputs, "NO VERDICT", None) for text in REFUSED for inputs in ({"cover": text}, {"more": [30, text]})),
    ({"cover": 5}, "INCOMPLETE", 35),
    ({"more": ["3 cm", 5]}, "INCOMPLETE", 75),
    ({"cover": "0.1 cm"}, "NO VERDICT", 31),
    ({"cover": "-5 cm"}, "NO VERDICT", -20),
]


def test_in_libreoffice(office):
    with office.open(to_xlsx(form(), cached=False)) as book:
        shown = book.variants([inputs for inputs, _, _ in CASES], ["verdict", "total"])
    for (inputs, verdict, total), found in zip(CASES, shown, strict=True):
        assert found["verdict"] == verdict, inputs
        assert total is None or found["total"] == pytest.approx(total), inputs


def test_in_python_and_in_recalculation():
    for inputs, verdict, total in CASES:
        filled = form().fill(inputs)
        book = recalculate(to_xlsx(filled, cached=False))
        assert [filled["verdict"], book.value("verdict")] == [verdict] * 2, inputs
        assert total is None or [filled["total"], book.value("total")] == pytest.approx([total] * 2), inputs


def test_a_doubt_says_what_to_type():
    assert form().fill({"cover": 5}).summary().endswith("type it with its unit: 5 mm.")


@pytest.mark.parametrize("unit", ["mm", "mm²", "MPa", "kN", "kN·m", "kN/m", ""])
def test_the_functions_read_every_spelling_alike(unit):
    """`rcxl report` hands what was typed to the functions."""
    units = units_for(unit, may_be_doubted=True)
    for spelling in units:
        assert converted(f"2.5 {spelling}", units) == pytest.approx(read_number(f"2.5 {spelling}", "It", unit))
