"""The built files, read back by oletools and openpyxl rather than by the library that wrote them."""

import io
import re
import warnings
import zipfile
from importlib import metadata
from pathlib import Path

import openpyxl
import pytest

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.hosts.excel import macro_workbook, vba, xlwings_parts

TEMPLATES = sorted((Path(__file__).parents[3] / "workbooks").glob("[!~]*.xlsx"))


def read_back(name, package):
    with warnings.catch_warnings(action="ignore"):  # oletools uses pyparsing's old names.
        from oletools.olevba import VBA_Parser
    parser = VBA_Parser(name, data=package)
    return {file.rpartition(".")[0]: code for _, _, file, code in parser.extract_macros()}


def parts(package):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def addin():
    return macro_workbook.addin()


@pytest.fixture(scope="module")
def addin_modules(addin):
    return read_back("rcxl.xlam", addin)


def test_oletools_reads_back_every_module(addin_modules):
    for file, source in vba.sources().items():
        assert addin_modules[file.rpartition(".")[0]].endswith(source)
    assert "Module1" not in addin_modules


def test_the_functions_are_all_that_the_wizard_lists(addin_modules):
    visible = "".join(code for code in addin_modules.values() if "Option Private Module" not in code)
    assert re.findall(r"(?m)^(?:Public )?(?:Function|Sub) (\w+)", visible) == list(REGISTRY)


def test_the_addin_names_the_dll_of_the_installed_xlwings(addin_modules):
    connection = addin_modules["xlwings"]
    version = metadata.version("xlwings")
    assert set(re.findall(r'Lib "(xlwings.*?)"', connection)) == {f"xlwings{bits}-{version}.dll" for bits in (32, 64)}
    assert f'XLWINGS_VERSION As String = "{version}"' in connection
    assert "BSD 3-clause" in connection
    assert re.findall(r"(?m)^(?:Public )?(?:Function|Sub) (\w+)", connection) == ["XLPy"]


def test_no_workbook_can_choose_what_runs(addin_modules):
    """A cell can call any public function, so the modules that read and open files have none."""
    assert not re.search(r"(?m)^(Public )?Function", addin_modules["rcxl_ribbon"] + addin_modules["rcxl_windows"])
    others = "".join(code for name, code in addin_modules.items() if name != "rcxl_ribbon")
    assert not re.search("ActiveWorkbook|RunPython|Shell", others)


def test_it_is_an_addin_and_every_build_is_the_same_file(addin):
    assert b"application/vnd.ms-excel.addin.macroEnabled.main+xml" in parts(addin)["[Content_Types].xml"]
    assert macro_workbook.addin() == addin


def test_an_xlwings_with_other_vba_is_refused(monkeypatch):
    monkeypatch.setattr(xlwings_parts, "version", lambda: "9.9.9")
    with pytest.raises(RcxlError, match=r"xlwings 9\.9\.9"):
        macro_workbook.addin()


def test_an_addin_is_current_until_the_functions_change(addin, tmp_path, monkeypatch):
    path = tmp_path / "rcxl.xlam"
    path.write_bytes(addin)
    assert macro_workbook.is_current(path)
    monkeypatch.setattr(vba, "REGISTRY", {"RC_MULT": REGISTRY["RC_MULT"]})
    assert not macro_workbook.is_current(path)


@pytest.fixture(scope="module", params=TEMPLATES, ids=lambda path: path.stem)
def template(request):
    xlsx = request.param.read_bytes()
    return xlsx, macro_workbook.with_stubs(xlsx)


def test_a_template_with_stubs_has_the_addins_vba(template):
    found = read_back("book.xlsm", template[1])
    for name, source in macro_workbook.modules().items():
        assert found[name].endswith(source)
    assert b"application/vnd.ms-excel.sheet.macroEnabled.main+xml" in parts(template[1])["[Content_Types].xml"]
    book = openpyxl.load_workbook(io.BytesIO(template[1]))
    assert {book.code_name, *(sheet.sheet_properties.codeName for sheet in book)} == (
        found.keys() - macro_workbook.modules().keys() | {"ThisWorkbook"}
    )


def test_a_template_with_stubs_keeps_its_charts_names_validation_and_values(template):
    before, after = map(parts, template)
    assert after.keys() - before.keys() == {"xl/vbaProject.bin"}
    for name in before.keys() - {"[Content_Types].xml", "xl/_rels/workbook.xml.rels"}:
        assert re.sub(rb' codeName="\w+"', b"", after[name]) == before[name], name
