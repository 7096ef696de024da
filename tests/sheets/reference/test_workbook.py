from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils import range_boundaries
from openpyxl.worksheet.formula import ArrayFormula

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.recalc import recalculate
from rcxl.sheets import catalog
from rcxl.sheets.reference.examples import grid

every_function = pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)


@pytest.fixture(scope="module")
def xlsx():
    return catalog.template_xlsx("functions")


@pytest.fixture(scope="module")
def formulas(xlsx):
    return openpyxl.load_workbook(BytesIO(xlsx))


@pytest.fixture(scope="module")
def stored(xlsx):
    return openpyxl.load_workbook(BytesIO(xlsx), data_only=True)


def calls(sheet):
    """The cells that each formula fills, and its text."""
    cells = (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
    return [
        (cell.value.ref, cell.value.text)
        if isinstance(cell.value, ArrayFormula)
        else (f"{cell.coordinate}:{cell.coordinate}", cell.value)
        for cell in cells
    ]


def example_area(sheet):
    return next(area for area, text in calls(sheet) if '"why"' not in text)


def expected(function):
    rows = grid(function(*function.declaration.example))
    return [[cell.code if isinstance(cell, RcxlError) else cell for cell in row] for row in rows]


def approximately(rows):
    return [[cell if isinstance(cell, str) else pytest.approx(cell, 1e-9, 1e-10) for cell in row] for row in rows]


def test_the_index_links_to_a_sheet_for_every_function(formulas):
    assert set(formulas.sheetnames) == {"Index", *REGISTRY}
    links = {cell.value: cell.hyperlink.location for cell in formulas["Index"]["A"] if cell.hyperlink}
    assert links == {name: f"'{name}'!A1" for name in REGISTRY}


@every_function
def test_the_stored_result_is_pythons(function, formulas, stored):
    area = example_area(formulas[function.__name__])
    values = [["" if cell.value is None else cell.value for cell in row] for row in stored[function.__name__][area]]
    assert values == approximately(expected(function))


@every_function
def test_a_table_has_the_rest_of_its_sheet_to_spill_into(function, formulas):
    sheet = formulas[function.__name__]
    *singles, last = (range_boundaries(area) for area, _ in calls(sheet))
    assert all((left, top) == (right, bottom) and top < last[1] for left, top, right, bottom in singles)
    assert last[3] == sheet.max_row
    if last[:2] != last[2:]:
        assert all(merged.max_row < last[1] for merged in sheet.merged_cells.ranges)


def test_a_table_grows_with_its_inputs(xlsx):
    edited = BytesIO()
    with ZipFile(BytesIO(xlsx)) as source, ZipFile(edited, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"points=12", b"points=40"))
    before, after = (recalculate(book).rows("RC_MCURVE") for book in (xlsx, edited.getvalue()))
    assert len(after) - len(before) == 28


def test_libreoffice_with_the_addin_gives_the_stored_results(xlsx, formulas, office_with_addin):
    with office_with_addin.open(xlsx) as book:
        for name, function in REGISTRY.items():
            assert grid(book[f"{name}!{example_area(formulas[name])}"]) == approximately(expected(function)), name
