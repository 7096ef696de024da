"""Example sheets; comparing a document with what LibreOffice makes of its workbook; reading its PDF."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from rcxl.document.xlsx.names import defined_names
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import SHOW
from rcxl.sheets import catalog
from rcxl.sheets.case import Call


def example(name):
    """The case of a function's own example."""
    declaration = REGISTRY[name].declaration
    cells = zip(declaration.arguments, declaration.example, strict=False)
    return Call(name, {argument.name: cell for argument, cell in cells if argument is not SHOW})


def opening_case(name):
    """The case that a template opens on."""
    template = catalog.template(name)
    form = template.build()
    inputs = {symbol: form[symbol] for symbol, quantity in form.quantities.items() if quantity.entry}
    for symbol, table in form.tables.items():
        inputs[symbol] = [*map(list, zip(*(form[each.symbol] for each in table.columns if each.entry), strict=True))]
    return template.call(inputs)


def pdf_pages(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


def assert_cells_agree(book, document):
    """Every symbol has in the open workbook the value that it has in Python."""
    names = defined_names(document)
    found = book.read(*(names[symbol] for symbol in document.quantities))
    for symbol in document.quantities:
        cells, ours = found[names[symbol]], document[symbol]
        theirs = [row[0] for row in cells] if isinstance(cells, list) else [cells]
        ours = ["" if each is None else each for each in (ours if isinstance(ours, list) else [ours])]
        ours = [each if isinstance(each, str) else pytest.approx(float(each), rel=1e-9, abs=1e-9) for each in ours]
        assert theirs == ours, symbol
    assert book.errors() == {}
