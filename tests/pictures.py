"""`python -m tests.pictures` takes the walk-throughs' pictures again. It needs Xvfb, xdotool and ImageMagick."""

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.formula import ArrayFormula

from rcxl.document.model import TitleBlock
from rcxl.document.pdf import to_pdf
from rcxl.recalc import recalculate
from rcxl.sheets.report import of_calls
from tests.support.manual import ROOT, saved, workbook_of
from tests.support.screen import Screen

IMAGES = ROOT / "docs/images"
BEAM, CRANE = "docs/walk-through-beam.md", "docs/walk-through-crane-beam.md"
FEW_COLOURS = ("+dither", "-colors", "128", "-strip")


def formulas(folder):
    book = workbook_of(BEAM)
    sheet = book.active
    sheet["D1"] = ArrayFormula("D1:I11", sheet["D1"].value)
    for letter, width in zip("ABCDEFGHI", (16, 19, 3, 25, 10, 10, 12, 19, 7), strict=True):
        sheet.column_dimensions[letter].width = width
        sheet[f"{letter}1"].font = Font("Calibri", 11, bold=letter >= "D")
    for row in range(1, 12):
        sheet[f"B{row}"].alignment = sheet[f"H{row}"].alignment = Alignment("left", indent=1)
        for letter in "EFG":
            sheet[f"{letter}{row}"].alignment, sheet[f"{letter}{row}"].number_format = Alignment("right"), "0.00"
    sheet["B9"].number_format, sheet["B11"].number_format = "0.00", "0"
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = "B9"
    book.save(folder / "beam.xlsx")
    with Screen(folder / "beam.xlsx", addin=True) as screen:
        screen.act("key ctrl+shift+F9")
        shots = {"formulas.png": screen.save(folder / "formulas.png")}
        screen.act("mousemove 392 10 click 1")
        shots["menu.png"] = screen.save(folder / "menu.png")
    for name, shot in shots.items():
        subprocess.run(["convert", shot, "-crop", "1000x350+0+0", *FEW_COLOURS, IMAGES / name], check=True)


def sheets(folder, name, page, member, pages_by_cell):
    calls, pictures = recalculate(saved(workbook_of(page))).calls, []
    for address, pages in pages_by_cell.items():
        report = of_calls([each for each in calls if each.address == address], TitleBlock("Depot", member))
        (folder / "sheet.pdf").write_bytes(to_pdf(*report.sheets))
        for number in pages:
            pictures.append(folder / f"{address}-{number}.png")
            options = f"-r 72 -f {number} -png -singlefile".split()
            subprocess.run(["pdftoppm", *options, folder / "sheet.pdf", pictures[-1].with_suffix("")], check=True)
    layout = ("-tile", "x1", "-geometry", "+3+3", "-background", "gray")
    subprocess.run(["montage", *pictures, *layout, *FEW_COLOURS, IMAGES / name], check=True)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        formulas(Path(scratch))
        sheets(Path(scratch), "beam-sheet.png", BEAM, "B1", {"B9": (1, 4)})
        sheets(Path(scratch), "crane-sheets.png", CRANE, "Crane beam", {"B9": (1,), "B11": (1,)})
