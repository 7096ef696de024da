"""`rcxl check --forces`. In the frame of tests/data/exports, a wrong sign, unit or axis flips some member's verdict."""

import csv
import re

import pytest
from openpyxl import Workbook, load_workbook
from pypdf import PdfReader

from rcxl.cli import main
from rcxl.functions import RC_BIAXIAL, RC_CHECK, RC_CHECK_BEAM, RC_UTILISATION
from tests.support.exports import BEAM, HEADER, MEMBERS, PROGRAMS, cells_of, checked, export_of, sap_row, sap_table

# N, M, My, V and T of each member at its worse station, in kN and kN·m with our signs.
FORCES = [
    (-500, 150, 0, 0, 0),
    (900, 190, 0, 0, 0),
    (0, -100, 0, 0, 0),
    (0, 245, 0, 0, 0),
    (0, 270, 0, 0, 0),
    (300, 20, 130, 0, 0),
    (0, 100, 0, 330, 0),
    (0, 10, 0, 0, 40),
    (0, 0, 100, 0, 0),
]
VERDICTS = ["FAIL", "PASS", "FAIL", "PASS", "FAIL", "FAIL", "FAIL", "FAIL", "PASS"]
# The sign of their second moment is not known for certain, so it acts both ways.
BOTH_SENSES = ("SAF", "SCAD", "LIRA")


def utilisation(row, N, M, My, V, T):
    if row[5]:
        return RC_CHECK_BEAM(*row[1:5], M, V, row[5], options=f"T={T}")
    return RC_BIAXIAL(*row[1:5], N, M, My) if My else RC_UTILISATION(*row[1:5], N, M)


def expected(program):
    forces = [*FORCES[:-1], (0, 0, -100, 0, 0)] if program in BOTH_SENSES else FORCES
    return [utilisation(row, *each) for row, each in zip(cells_of(MEMBERS)[1:], forces, strict=True)]


def write(path, *tables):
    """A .csv of one table, or a workbook of titled ones."""
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(*tables)
        return path
    book = Workbook(write_only=True)
    for title, rows in tables:
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def check(*arguments):
    return main(["check", *map(str, arguments)])


def named_rows(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_layout_is_read_with_its_units_signs_and_axes(tmp_path, capsys, program, suffix):
    export = export_of(program)
    if suffix == ".xlsx":
        export = write(tmp_path / "export.xlsx", ("Model", [["Name", "Frame 1"]]), ("Forces", cells_of(export)))
    assert check(MEMBERS, "--forces", export, "-o", tmp_path / "out.xlsx") == 1
    book = load_workbook(tmp_path / "out.xlsx")
    members = named_rows(book["Members"])
    assert [row["verdict"] for row in members] == [*VERDICTS[:-1], "FAIL" if program in BOTH_SENSES else "PASS"]
    assert [row["utilisation"] for row in members] == pytest.approx(expected(program), rel=1e-4)
    assert len(named_rows(book["Rows"])) == 18
    basis = " ".join(line for (line,) in book["Basis"].values)
    for text in (capsys.readouterr().out, basis):
        assert f"recognised as {program}" in text and "is T, the torsion" in text
        assert f"{'compression' if program == 'Robot' else 'tension'} positive" in text


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_cell_gives_the_same(program):
    members = checked(cells_of(MEMBERS), cells_of(export_of(program)))
    assert [row["utilisation"] for row in members] == pytest.approx(expected(program), rel=1e-4)
    assert f"recognised as {program}" in RC_CHECK(cells_of(MEMBERS), "why", None, cells_of(export_of(program)))


@pytest.mark.parametrize(
    ("member", "misread"),
    [
        (0, (500, 150, 0, 0, 0)),
        (1, (-900, 190, 0, 0, 0)),
        (2, (0, 100, 0, 0, 0)),
        (3, (0, 245 * 1.1, 0, 0, 0)),
        (4, (0, 270 / 1.1, 0, 0, 0)),
        (5, (300, 130, 20, 0, 0)),
        (6, (0, 100, 0, 0, 0)),
        (7, (0, 40, 0, 0, 0)),
        (8, (0, 0, -100, 0, 0)),
    ],
)
def test_a_misreading_would_flip_the_verdict(member, misread):
    assert (utilisation(cells_of(MEMBERS)[member + 1], *misread) <= 1) == (VERDICTS[member] == "FAIL")


def test_the_rows_are_named_as_in_the_export(tmp_path, capsys):
    check(MEMBERS, "--forces", export_of("ETABS"), "-o", tmp_path / "out.csv")
    assert "Row 4 (Story1/C3), ULS, station 3, row 9 of etabs.csv: FAIL" in capsys.readouterr().out
    members, rows = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("out.csv", "out-rows.csv")
    )
    assert [members[2][key] for key in ("name", "governs", "combination", "station")] == [
        "Story1/C3",
        "bending",
        "ULS",
        "3",
    ]
    assert (rows[5]["row"], rows[5]["utilisation"]) == ("9", members[2]["utilisation"])
    assert float(rows[1]["N, kN"]) == pytest.approx(-500, abs=0.01)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_an_export_alone_gives_a_schedule_to_fill_in(tmp_path, suffix):
    schedule, export = tmp_path / f"members{suffix}", export_of("ETABS")
    assert check("--forces", export, "-o", schedule) == 0
    assert check(schedule, "--forces", export) == 2
    if suffix == ".csv":
        header, *rows = csv.reader(schedule.read_text("utf-8-sig").splitlines())
    else:
        header, *rows = load_workbook(schedule).active.values
    assert [row[0] for row in rows[4:6]] == ["Story1/C5", "Story2/C1"]
    filled = [header, *([row[0], *own[1:6], *row[6:]] for row, own in zip(rows, cells_of(MEMBERS)[1:], strict=True))]
    assert [row["verdict"] for row in checked(filled, cells_of(export))] == VERDICTS


def test_an_export_in_place_of_the_schedule_is_no_pass(tmp_path, capsys):
    assert check(export_of("SAF"), "-o", tmp_path / "members.xlsx") == 2 and (tmp_path / "members.xlsx").exists()
    assert check(export_of("SAF"), "--forces", MEMBERS) == 2 and "schedule first" in capsys.readouterr().err


def test_all_the_worksheets_and_files_of_forces_are_read(tmp_path):
    schedule = write(tmp_path / "members.csv", [HEADER, ["B*", *BEAM]])
    tables = [sap_table(sap_row(f"B{number}", M=M)) for number, M in enumerate((100, 300, 110))]
    book, text = write(tmp_path / "a.xlsx", *zip("xy", tables, strict=False)), write(tmp_path / "b.csv", tables[2])
    assert check(schedule, "--forces", book, "--forces", text, "-o", tmp_path / "out.xlsx") == 1
    assert [row["verdict"] for row in named_rows(load_workbook(tmp_path / "out.xlsx")["Members"])] == [
        "PASS",
        "FAIL",
        "PASS",
    ]
    assert check(schedule, "--forces", book, "--forces-worksheet", "x") == 0


def test_a_member_without_forces_makes_the_exit_status_1(tmp_path):
    schedule = write(tmp_path / "members.csv", [HEADER, ["B1, B2", *BEAM]])
    assert check(schedule, "--forces", write(tmp_path / "a.csv", sap_table(sap_row("B1", M=100)))) == 1


@pytest.mark.parametrize("target", ["members.csv", "new/../members.csv", "forces.csv", "new/../forces.csv"])
def test_no_input_is_replaced(tmp_path, target):
    schedule = write(tmp_path / "members.csv", [HEADER, ["B1", *BEAM]])
    export = write(tmp_path / "forces.csv", sap_table(sap_row("B1", M=100)))
    before = schedule.read_bytes(), export.read_bytes()
    assert check(schedule, "--forces", export, "-o", tmp_path / target, "--force") == 2
    assert (schedule.read_bytes(), export.read_bytes()) == before


def test_an_unreadable_unit_in_a_gbk_file_suggests_the_encoding(tmp_path, capsys):
    schedule = tmp_path / "members.csv"
    schedule.write_bytes(f"{','.join(HEADER)},M (kN·m)\r\n梁1,{','.join(BEAM)},100\r\n".encode("gbk"))
    assert check(schedule) == 2 and "--encoding" in capsys.readouterr().err
    assert check(schedule, "--encoding", "gbk") == 0


def test_the_package(tmp_path):
    beam = ["300x500", "3d25 bottom 50; 3d20 top 45", "B30", "A500", "2d8@150", 6000, None]
    column = ["400x400", "8d20 around 50", "B30", "A500", "d8@200", None, 4000]
    members = [["Балка 1", *beam], ["C1", *column], ["#B2", *BEAM], ["B9", *BEAM]]
    schedule = write(tmp_path / "members.csv", [[*HEADER, "stirrups", "span", "length"], *members])
    forces = [
        sap_row("Балка 1", M=200, V=90),
        sap_row("Балка 1", "SLS", M=140),
        sap_row("C1", N=1500, M=80, My=30),
        sap_row("#B2", "Wind", 6, M=-100),
    ]
    export, report = write(tmp_path / "forces.csv", sap_table(*forces)), tmp_path / "package.pdf"
    assert check(schedule, "--forces", export, "--service", "SLS", "--report", report) == 1
    reader = PdfReader(report)
    pages = [" ".join(page.extract_text().split()) for page in reader.pages]
    for number, text in enumerate(pages, 1):
        assert re.search(rf"\b{number} of {len(pages)}\b", text)
    listed = re.findall(r"(Балка 1|C1|#B2|B9) \d (FAIL|PASS|INCOMPLETE)", pages[0])
    assert listed[:2] == [("#B2", "FAIL"), ("B9", "INCOMPLETE")] and len(listed) == 4
    assert any("recognised as SAP2000" in text for text in pages[:3])
    marks = {each.title: reader.get_destination_page_number(each) for each in reader.outline if isinstance(each, dict)}
    for name, row in (("Балка 1", "row [45]"), ("C1", "row 6"), ("#B2", "Wind, station 6, row 7")):
        page = next(page for title, page in marks.items() if title.startswith(name))
        assert re.search(f"{row} of forces.csv", pages[page])
        assert re.search(rf"{name} \d [A-Z]+ [\d.]+ [^A-Z]+ \w+ \d {page + 1}\b", pages[0])
