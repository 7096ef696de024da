"""What a checker needs of every calculation sheet. A new function's or template's sheet joins these by itself."""

import re
import statistics
from functools import cache

import pytest

from rcxl import sources
from rcxl.document import model
from rcxl.document.basis import Basis
from rcxl.document.drawing import Drawing
from rcxl.document.pdf import to_pdf
from rcxl.sheets import catalog
from tests.support.printed import printed_pages
from tests.support.sheets import example, opening_case

TEMPLATES = [name for name in catalog.template_names() if catalog.template(name).call]
every_sheet = pytest.mark.parametrize("name", [*catalog.sheet_builders(), *TEMPLATES])
LEFT_MARGIN, RIGHT_MARGIN = 49, 32


@cache
def built(name):
    return catalog.sheet(opening_case(name) if name in TEMPLATES else example(name))


@cache
def printed(name):
    return printed_pages(to_pdf(built(name)))


def blocks(document, kind):
    return [block for page in document.pages if page.printed for block in page.blocks if isinstance(block, kind)]


@every_sheet
def test_body_text_is_at_least_9_5_pt_and_nothing_is_under_8(name):
    letters = [letter for page in printed(name) for letter in page.letters]
    assert [letter.context for letter in letters if letter.size < 8] == []
    assert statistics.mean(letter.size >= 9.5 for letter in letters) > 0.6


@every_sheet
def test_no_text_lies_on_other_text_or_in_the_margin(name):
    for page in printed(name):
        assert page.collisions() == set()
        outside = [
            each for each in page.letters if each.box[0] < LEFT_MARGIN or each.box[2] > page.width - RIGHT_MARGIN
        ]
        assert outside == []
    figures = [figure for block in blocks(built(name), model.Figures) for figure in block.figures]
    assert [pair for figure in figures if isinstance(figure, Drawing) for pair in figure.overlaps()] == []


@every_sheet
def test_page_1_stands_alone(name):
    """All that comes before the first page break fits on it: the verdict with its scope, and the inputs."""
    document, pages = built(name), printed(name)
    first = [block for page in document.pages if page.printed for block in (*page.blocks, model.PageBreak())][:-1]
    end = next((index for index, block in enumerate(first) if isinstance(block, model.PageBreak)), None)
    assert document["problem"] == ""
    assert document["verdict"] in pages[0].text
    assert "Not checked" in pages[0].text
    if len(pages) > 1:
        assert end is not None, "The working must follow a page break."
        follows = next(block.text for block in first[end:] if isinstance(block, model.Heading))
        assert follows.partition("$")[0].strip() in pages[1].text.partition("Revision")[2][:120]


@every_sheet
def test_every_source_resolves_to_a_reference_at_the_end(name):
    document, ending = built(name), " ".join(page.text for page in printed(name)[-2:]).rpartition("References")[2]
    cited = {each.source for each in (*document.quantities.values(), *blocks(document, model.Rule))}
    assert [source for source in cited if not sources.resolves(source)] == []
    references = {reference for source in cited for reference in sources.cited(source)}
    assert references <= set(Basis(document).references)
    for reference in references:
        assert reference.author in ending


@every_sheet
def test_a_code_is_never_said_to_be_printed(name):
    for quantity in built(name).quantities.values():
        assert not (quantity.trace.endswith("printed") and any(each.is_code for each in sources.cited(quantity.source)))


@every_sheet
def test_each_assumption_stands_once(name):
    texts = [assumption.text for assumption in Basis(built(name)).assumptions]
    assert len(set(texts)) == len(texts)
    assert " ".join(page.text for page in printed(name)).count("assumed") <= 5


@every_sheet
def test_no_option_syntax_or_name_from_the_program_is_printed(name):
    text = " ".join(page.text for page in printed(name))
    assert re.findall(r"\b[a-z]{3,}=\w+|\b(?!RC_)\w*[a-z]_[a-zA-Z]\w*|\$|\bnan\b|\bNone\b", text) == []
