"""The committed templates are those that the code makes, and any spreadsheet program can calculate them."""

import re
from io import BytesIO
from xml.etree.ElementTree import canonicalize
from zipfile import ZipFile

import pytest

from rcxl.errors import InputError
from rcxl.sheets import catalog
from tests.regenerate import ROOT, generated

# All of these are in Excel 2016 and in LibreOffice.
PORTABLE = """
ABS AND ASIN ATAN AVERAGE CHAR CHOOSE COLUMN COLUMNS CONCATENATE COS COUNT COUNTA COUNTIF COUNTIFS DEGREES EXP FIND IF
IFERROR INDEX INT ISBLANK ISERROR ISNA ISNUMBER ISTEXT LARGE LEFT LEN LN LOG10 LOOKUP MATCH MAX MEDIAN MID MIN MOD N
NA NOT OR PI POWER RADIANS RIGHT ROUND ROW ROWS SEARCH SIGN SIN SMALL SQRT SUBSTITUTE SUM SUMIF SUMIFS SUMPRODUCT TAN
TRIM VALUE VLOOKUP
"""
_STORED = re.compile(r"<v>(-?[\d.]+(?:[eE][+-]?\d+)?)</v>")


def parts(xlsx):
    with ZipFile(BytesIO(xlsx)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist() if not name.endswith(".png")}


def test_each_template_has_one_workbook():
    assert sorted(path.stem for path in (ROOT / "workbooks").glob("[!~]*.xlsx")) == catalog.template_names()


@pytest.mark.parametrize("name", [*catalog.template_names(), "demo"])
def test_the_workbook_is_current(name):
    advice = f"Run python -m tests.regenerate {name}"
    [(path, content)] = generated(name).items()
    committed, made = parts(path.read_bytes()), parts(content)
    assert committed.keys() == made.keys(), advice
    for part in made:
        ours, theirs = (_STORED.split(canonical(each[part])) for each in (made, committed))
        same = ours[::2] == theirs[::2]
        assert same, f"{part} differs. {advice}"
        # The last digits of a stored value differ between machines.
        assert [*map(float, theirs[1::2])] == pytest.approx([*map(float, ours[1::2])], rel=1e-6, abs=1e-6), advice


def canonical(xml):
    """openpyxl writes the same content differently where lxml is installed."""
    return canonicalize(xml)


@pytest.mark.parametrize("name", catalog.template_names())
def test_only_portable_functions_are_used(name):
    xml = "".join(parts((ROOT / f"workbooks/{name}.xlsx").read_bytes()).values())
    formulas = re.sub(r'"[^"]*"', "", " ".join(re.findall(r"<f\b[^>/]*>([^<]*)", xml)).replace("&quot;", '"'))
    called = set(re.findall(r"([A-Za-z_][\w.]*)\(", formulas))
    assert called
    assert {each for each in called if not each.startswith("RC_")} <= set(PORTABLE.split())


def test_a_blank_template_is_the_ready_file(monkeypatch):
    monkeypatch.setattr(catalog, "template_xlsx", None)
    assert catalog.blank_xlsx("Beam-Column") == (ROOT / "workbooks/beam_column.xlsx").read_bytes()
    with pytest.raises(InputError, match="template"):
        catalog.blank_xlsx("../workbooks/flexure")


def test_a_blank_template_is_built_where_none_is_ready(monkeypatch, tmp_path):
    monkeypatch.setattr(catalog, "shipped", lambda folder: tmp_path)
    assert catalog.blank_xlsx("reliability") == catalog.template_xlsx("reliability")
