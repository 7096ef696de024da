"""Time of a full recalculation of 1,000 different RC_MULT cells in LibreOffice, with the add-in.

Run as `python -m tests.benchmarks.libreoffice`. The status is 1 if the median of five takes more than 2 s.
"""

import math
import statistics
import sys
from itertools import islice

from rcxl.functions import RC_MULT
from tests.benchmarks.schedule import members
from tests.support.libreoffice import Office

CELLS, MOST_SECONDS = 1000, 2.0


def main():
    rows = [[*member[1:5], member[6] and member[6] / 2] for member in islice(members(CELLS), 1, None)]
    expected = [RC_MULT(*row) for row in rows]
    medians = {}
    with Office(addin=True) as office:
        for title, formulas in {
            "a formula in each cell": {f"F{n}": f"=RC_MULT(A{n};B{n};C{n};D{n};E{n})" for n in range(1, CELLS + 1)},
            "the same with an empty cell for options": {
                f"F{n}": f"=RC_MULT(A{n};B{n};C{n};D{n};E{n};;G{n})" for n in range(1, CELLS + 1)
            },
            "one array formula": {f"F1:F{CELLS}": f"=RC_MULT({';'.join(f'{c}1:{c}{CELLS}' for c in 'ABCDE')})"},
        }.items():
            with office.open() as book:
                book.set({f"A1:E{CELLS}": rows})
                for place, formula in formulas.items():
                    book.enter(place, formula, array=":" in place)
                medians[title] = statistics.median(book.recalculate() for _ in range(5))
                found = [value for (value,) in book[f"F1:F{CELLS}"]]
            assert all(math.isclose(*pair, rel_tol=1e-9) for pair in zip(found, expected, strict=True))
            print(f"{CELLS} results, {title}: {medians[title]:.2f} s")
    return max(medians.values()) > MOST_SECONDS


if __name__ == "__main__":
    sys.exit(main())
