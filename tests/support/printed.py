"""The letters of a PDF as a reader sees them: how large they are, and where they stand."""

import math
from collections import defaultdict
from itertools import combinations, product
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

_SQUARE = 8.0


class Letter(NamedTuple):
    """`box` is the left, bottom, right and top of its ink, in pt. `context` is the text that follows it."""

    size: float
    box: tuple[float, float, float, float]
    context: str


class PrintedPage(NamedTuple):
    width: float
    text: str
    letters: list[Letter]

    def collisions(self):
        """The pairs of letters or digits of which one lies largely on the other."""
        squares = defaultdict(list)
        for letter in self.letters:
            left, bottom, right, top = (int(side // _SQUARE) for side in letter.box)
            for square in product(range(left, right + 1), range(bottom, top + 1)):
                squares[square].append(letter)
        pairs = (pair for near in squares.values() for pair in combinations(near, 2))
        return {(a.context, b.context) for a, b in pairs if a.box != b.box and _covered(a.box, b.box) > 0.55}


def _covered(a, b):
    """The share of the larger box that the other covers. An italic f overhangs a smaller neighbour."""
    across, up = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
    return max(across, 0) * max(up, 0) / max((box[2] - box[0]) * (box[3] - box[1]) for box in (a, b))


def printed_pages(pdf):
    pages, matrix = [], raw.FS_MATRIX()
    for page in pypdfium2.PdfDocument(pdf):
        text, letters = page.get_textpage(), []
        codes = [raw.FPDFText_GetUnicode(text, index) for index in range(text.count_chars())]
        # Italic letters of formulas come in two halves, of which the first stands for the whole.
        written = "".join(
            "x" if 0xD800 <= code < 0xDC00 else " " if 0xDC00 <= code < 0xE000 else chr(code) for code in codes
        )
        for index, character in enumerate(written):
            if character.isalnum():
                raw.FPDFText_GetMatrix(text, index, matrix)
                size = raw.FPDFText_GetFontSize(text, index) * math.hypot(matrix.a, matrix.b)
                letters.append(Letter(round(size, 2), text.get_charbox(index), written[index : index + 20]))
        pages.append(PrintedPage(page.get_width(), " ".join(text.get_text_range().split()), letters))
    return pages
