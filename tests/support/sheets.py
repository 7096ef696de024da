"""Comparing a document with what LibreOffice makes of its workbook, and reading its PDF."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from rcxl.sheets.xlsx.names import defined_names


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
