"""What Excel will meet in our files: Microsoft's schemas, and stored results that outlast an opening."""

import re
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from openxml_audit import FileFormat, OpenXmlValidator

from rcxl.cli import main
from rcxl.functions import REGISTRY
from rcxl.hosts.excel import macro_workbook, ribbon
from rcxl.sheets import catalog
from rcxl.sheets.reference.examples import typed_example

every_template = pytest.mark.parametrize("name", catalog.template_names())


@pytest.fixture
def faults(tmp_path):
    def validate(content, suffix=".xlsx"):
        path = tmp_path / f"validated{suffix}"
        path.write_bytes(content)
        found = OpenXmlValidator(file_format=FileFormat.MICROSOFT_365).validate(path).errors
        # The schema allows text inside a cell. The validator only remarks that Excel will store it elsewhere.
        return [f"{each.part_uri}: {each.description}" for each in found if each.id != "Excel_InlineStrCells"]

    return validate


@pytest.fixture
def written(tmp_path):
    def run(*arguments):
        main([*map(str, arguments), "-o", str(tmp_path / "written.xlsx")])
        return (tmp_path / "written.xlsx").read_bytes()

    return run


@pytest.fixture
def schedule(tmp_path):
    (tmp_path / "schedule.xlsx").write_bytes(catalog.blank_xlsx("schedule"))
    return tmp_path / "schedule.xlsx"


def is_recalculated_on_opening(xlsx):
    """Excel does so when the file asks for it, or was last calculated by an older Excel. 191029 is the newest."""
    [settings] = re.findall(r"<calcPr\b[^>]*>", ZipFile(BytesIO(xlsx)).read("xl/workbook.xml").decode())
    return 'calcId="191029"' not in settings or bool(re.search(r'(fullCalcOnLoad|forceFullCalc)="(1|true)"', settings))


def test_the_addin_and_its_ribbon_follow_the_schemas(faults):
    assert faults(macro_workbook.addin(), ".xlam") == []


def test_the_validator_does_read_the_ribbon(faults, monkeypatch):
    spoilt = ribbon.ribbon_xml().replace(b'size="large"', b'size="huge"', 1)
    monkeypatch.setattr(ribbon, "ribbon_xml", lambda: spoilt)
    [fault] = faults(macro_workbook.addin(), ".xlam")
    assert ribbon.PART in fault


@every_template
def test_a_template_follows_the_schemas(faults, name):
    assert faults(catalog.blank_xlsx(name)) == []


def test_a_template_with_macros_follows_the_schemas(faults):
    assert faults(macro_workbook.with_stubs(catalog.blank_xlsx("schedule")), ".xlsm") == []


def test_a_calculation_sheet_follows_the_schemas(faults, written):
    assert faults(written("report", typed_example(REGISTRY["RC_MULT"].declaration))) == []


@pytest.mark.parametrize("command", ["check", "calc"])
def test_what_a_command_writes_follows_the_schemas(faults, written, schedule, command):
    assert faults(written(command, schedule)) == []


@every_template
def test_a_template_that_needs_the_addin_keeps_its_results_and_says_so(name):
    xlsx = catalog.blank_xlsx(name)
    with ZipFile(BytesIO(xlsx)) as package:
        if not any(re.search(rb"<f[^<]*RC_\w+\(", package.read(part)) for part in package.namelist()):
            return
    assert not is_recalculated_on_opening(xlsx)
    first_screen = openpyxl.load_workbook(BytesIO(xlsx), data_only=True).active.iter_rows(max_row=20, values_only=True)
    assert any("add-in" in str(cell) for row in first_screen for cell in row)


def test_a_recalculated_workbook_keeps_its_results(written, tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "=RC_RECT(300,500)"
    book.save(tmp_path / "mine.xlsx")
    assert is_recalculated_on_opening((tmp_path / "mine.xlsx").read_bytes())
    assert not is_recalculated_on_opening(written("calc", tmp_path / "mine.xlsx"))
