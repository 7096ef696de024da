"""Workbooks that are large in one way or another, and those that link to other workbooks."""

import signal

import pytest
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link import external as link

from rcxl.cli import main, progress_lines
from rcxl.errors import InputError
from rcxl.recalc import recalculate
from tests.recalc.test_workbooks import TYPED, calculated, problems, saved, workbook


@pytest.mark.parametrize(("sign", "expected"), [("+", 400), ("-", -396), ("*", 2.0**200), ("&", "2" * 200)])
def test_a_formula_of_many_terms(sign, expected):
    assert calculated(A1=2, B1="=" + sign.join(["A1"] * 200)).cell("Sheet", "B1") == expected


def test_a_formula_of_too_many_terms_says_so():
    assert "Use SUM" in problems(calculated(B1="=" + "+".join(["A1"] * 300)))["B1"].reason


@pytest.mark.parametrize(
    "doubled",
    ["=@&@", "=CONCATENATE(@,@)", "=REPT(@,2)", '=SUBSTITUTE(@,"x","xx")', "=REPLACE(@,1,0,@)"],
)
def test_a_text_stops_growing_where_a_cell_is_full(doubled):
    book = calculated(A1="x", **{f"A{row}": doubled.replace("@", f"A{row - 1}") for row in range(2, 40)})
    assert book.cell("Sheet", "A15") == "x" * 2**14
    assert {book.cell("Sheet", f"A{row}").code for row in range(16, 40)} == {"#VALUE!"}


def test_a_stray_value_in_the_far_corner_is_kept_and_harms_nothing():
    book = calculated(A1=2, A2=3, B1="=A1+SUM(A2:A9)", XFD1048576=7)
    assert (book.cell("Sheet", "B1"), book.cell("Sheet", "XFD1048576")) == (5, 7)


@pytest.mark.parametrize("far", [{"XFD1048576": 1, "A1": "=XFD1048576"}, {"XFD1": "=1", "A1048576": "=1"}])
def test_a_calculation_that_spans_the_whole_sheet_is_refused(far):
    with pytest.raises(InputError, match="spans A1:XFD1048576"):
        calculated(**far)


def linked(**cells):
    book = workbook({"span": "Sheet!$Z$1"}, Z1=1, **cells)
    values = [link.ExternalCell("A1", v="6000"), link.ExternalCell("B1", t="str", v="B30")]
    rows = [link.ExternalRow(1, values), link.ExternalRow(2, [link.ExternalCell("A2", v="2.5")])]
    other = link.ExternalBook(
        link.ExternalSheetNames(["Unread", "Floor loads"]),
        [link.ExternalDefinedName("span", "='Floor loads'!$A$1")],
        link.ExternalSheetDataSet([link.ExternalSheetData(0, refreshError=True), link.ExternalSheetData(1, row=rows)]),
        "rId1",
    )
    book._external_links.append(link.ExternalLink(other))
    path = "file:///C:\\Job\\Site%20loads.xlsx"
    book._external_links[0].file_link = Relationship(
        "rId1", type="externalLinkPath", Target=path, TargetMode="External"
    )
    return saved(book)


def test_a_link_gives_the_values_that_the_file_stores_with_a_note(tmp_path, capsys):
    xlsx = linked(A1="='[1]Floor loads'!B1", A2="=SUM('[1]Floor loads'!A1:A9)", A3="=[1]!span+span")
    book = recalculate(xlsx)
    assert [book.cell("Sheet", address) for address in ("A1", "A2", "A3")] == ["B30", 6002.5, 6001]
    assert (book.sheet_names, book.value("span")) == (["Sheet"], 1)
    (tmp_path / "a.xlsx").write_bytes(xlsx)
    assert main(["calc", str(tmp_path / "a.xlsx"), "-o", str(tmp_path / "b.xlsx")]) == 0
    assert "Values linked from Site loads.xlsx are those saved" in capsys.readouterr().out


@pytest.mark.parametrize(
    "cells", ["'[1]Floor loads'!C7", "[1]Unread!A1", "[2]Other!A1", "[1]!load", "OFFSET('[1]Floor loads'!A1,5,5)"]
)
def test_a_linked_value_that_is_not_stored_is_never_zero(cells):
    problem = problems(recalculate(linked(A1=f"=IFERROR({cells},0)")))["A1"]
    assert not problem.calculated
    assert "another workbook" in problem.reason


def test_long_work_shows_its_progress(capsys):
    recalculate(saved(workbook(A1=f"=RC_MULT({TYPED})", A2='=A1&""')), progress_lines(every=0))
    assert "Reading formula 2 of 2...\nCalculating...\nCalculating: 1 RC_ formulas done" in capsys.readouterr().err


def test_ctrl_c_stops_the_calculation():
    def interrupt(doing):
        if doing == "Calculating":
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            recalculate(saved(workbook(A1=f"=RC_MULT({TYPED})")), interrupt)
    finally:
        signal.signal(signal.SIGINT, previous)
