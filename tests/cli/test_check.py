import csv
import io
import re
import zipfile
from datetime import datetime

import pytest
from openpyxl import Workbook, load_workbook
from pypdf import PdfReader

from rcxl.cli import check, main
from rcxl.functions import RC_CHECK
from rcxl.schedules import read_csv, read_xlsx

HEADER = ["name", "section", "bars", "concrete", "steel", "M, kN·m", "N"]
ROWS = [
    HEADER,
    ["B1", "300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500", 220.5, None],
    ["B2", "250x600", "2d20 bottom 45; 3d20 top 45", "B25", "A400", -120.25, None],
    ["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 1250.5],
]
EXPECTED = [row[1] for row in RC_CHECK(ROWS, "results")[1:]]
AWKWARD_NAMES = ["=1+1", "@x", '#import "x"', "#N/A", "+1+1", "-A1"]


def as_text(rows, delimiter=",", mark="."):
    text = io.StringIO()
    lines = [[str(cell).replace(".", mark) if isinstance(cell, float) else cell for cell in row] for row in rows]
    csv.writer(text, delimiter=delimiter).writerows(lines)
    return text.getvalue()


def as_book(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


@pytest.fixture
def run(tmp_path):
    """Checks a file with this content. Gives the exit status, and the output's rows under the header by title."""

    def run(content, *options):
        source, output = tmp_path / "schedule", tmp_path / "out.xlsx"
        source.write_bytes(content.encode() if isinstance(content, str) else content)
        output.unlink(missing_ok=True)
        status = main(["check", str(source), "-o", str(output), *options])
        if not output.exists():
            return status, None
        rows = list(load_workbook(output).active.values)
        header = next(at for at, row in enumerate(rows) if "verdict" in row)
        named = [dict(zip(rows[header], row, strict=True)) for row in rows[header + 1 :]]
        return status, [row for row in named if row["verdict"]]

    return run


def shares(rows):
    return pytest.approx([row["utilisation"] for row in rows])


ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp1252"]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (",", ","), (";", ","), (";", "."), ("\t", ",")])
def test_saved_forms_of_text(run, encoding, delimiter, mark):
    western = encoding == "cp1252"
    first = ["Träger 1", "300×500", "3Ø25 bottom 50; 2ø12 top 40", "B30", "A500"]
    first = first if western else ["Б1", "300х500", "3ф25 bottom 50; 2ф12 top 40", "В30", "А500С"]
    rows = [["Level 2; beams, columns"], [], HEADER, first + ROWS[1][5:], [], *ROWS[2:], [None] * 7]
    status, checked = run(as_text(rows, delimiter, mark).encode(encoding))
    assert (status, shares(checked), checked[0]["name"]) == (0, EXPECTED, first[0])


@pytest.mark.parametrize(
    "text",
    [
        "sep=|\n" + as_text(ROWS, "|"),
        as_text(ROWS).replace("\r\n", "\r"),
        as_text([[*row, None] for row in ROWS]),
        as_text([[title.upper() for title in HEADER[::-1]], *(row[::-1] for row in ROWS[1:])]),
        as_text([HEADER, ROWS[1][:-1], *ROWS[2:]]),
        as_text(ROWS).replace("1250.5", '"1,250.5"'),
        as_text(ROWS, ";", ",").replace("1250,5", "1\u00a0250,5"),
    ],
)
def test_other_forms_of_text(run, text):
    assert shares(run(text)[1]) == EXPECTED


def test_exit_status(run):
    failing, bad = [*ROWS[1][:5], 900], [*ROWS[1][:3], "B31", "A500", 1]
    assert [run(as_text([*ROWS, *more]))[0] for more in ([], [failing], [failing, bad])] == [0, 1, 2]
    checked = run(as_text([HEADER, bad, *ROWS[1:]]))[1]
    assert [row["verdict"] for row in checked] == ["ERROR", "PASS", "PASS", "PASS"]
    assert checked[0]["utilisation"] == "#VALUE!" and "B31" in checked[0]["message"]


def test_an_unquoted_decimal_comma_does_not_become_an_axial_force(run):
    checked = run(as_text(ROWS).replace("220.5", "220,5"))[1]
    assert "8 values and the header 7" in checked[0]["message"]


def test_a_point_before_three_digits_is_ambiguous_among_semicolons(run):
    text = as_text([HEADER, [*ROWS[3][:6], "1.250"]], ";")
    assert "ambiguous" in run(text)[1][0]["message"]
    assert run(text, "--decimal", "comma")[1][0]["N"] == 1250


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04 cut short", "damaged"),
        (saved(as_book(ROWS))[:-300], "damaged"),
        (b"\xd0\xcf\x11\xe0....", "old .xls"),
        (bytes(range(256)), "Line|No header"),
        (as_text(ROWS).replace("B2,", '"B2,'), "Line 3"),
        (as_text([*ROWS, ["Балка"]]).encode() + b"\xe9\r\n", "Line 6 is not valid UTF-8"),
    ],
    ids=range(7),
)
def test_an_unreadable_file_is_refused_with_its_cause(run, capsys, content, cause):
    assert run(content) == (2, None)
    error = capsys.readouterr().err
    assert any(each in error for each in cause.split("|"))


def test_limits(run, capsys, monkeypatch):
    for module in (read_csv, read_xlsx):
        monkeypatch.setattr(module, "MOST_ROWS", 10)
    rows = [HEADER, *[ROWS[1]] * 200]
    for content in (as_text(rows), saved(as_book(rows))):
        assert run(content) == (2, None)
        assert "too large" in capsys.readouterr().err


def test_a_workbook_with_a_title_merged_cells_and_notes(run):
    book = as_book([["Level 2"], [], [*HEADER[:5], "M", "N"], [*[None] * 5, "kN·m", "kN"], ROWS[2], ROWS[1], ROWS[3]])
    for cells in ("A1:G1", "A3:A4", "B3:B4", "D6:D7", "E6:E7"):
        book.active.merge_cells(cells)
    book.create_sheet("Notes", 0).append(["Loads from the frame model"])
    assert shares(run(saved(book))[1]) == [EXPECTED[1], EXPECTED[0], EXPECTED[2]]


def test_a_merged_axial_force_holds_for_each_of_its_rows(run):
    book = as_book([HEADER, ROWS[3], ROWS[3], ROWS[3]])
    book.active.merge_cells("G2:G3")
    book.active.merge_cells("F4:G4")
    checked = run(saved(book))[1]
    assert shares(checked[:2]) == [EXPECTED[2]] * 2 and "G4 is merged" in checked[2]["message"]


def test_a_date_and_a_formula_without_its_result(run):
    rows = [HEADER, [*ROWS[1][:5], datetime(2024, 5, 12)], [*ROWS[3][:6], "=1000+250"], [*ROWS[1], "=1+1"]]
    date, formula, elsewhere = run(saved(as_book(rows)))[1]
    assert "M is a date" in date["message"] and "G3 is a formula with no stored result" in formula["message"]
    assert elsewhere["verdict"] == "PASS"


@pytest.mark.parametrize(("stored", "verdict"), [(b"0", "ERROR"), (b"900", "FAIL")])
def test_a_stored_result_is_used_unless_it_is_a_placeholder(run, stored, verdict):
    original, content = zipfile.ZipFile(io.BytesIO(saved(as_book([HEADER, [*ROWS[1][:5], "=900"]])))), io.BytesIO()
    with zipfile.ZipFile(content, "w") as changed:
        for name in original.namelist():
            changed.writestr(name, re.sub(b"<v ?/>|<v></v>", b"<v>%s</v>" % stored, original.read(name)))
    assert run(content.getvalue())[1][0]["verdict"] == verdict


def test_the_users_other_columns_come_through(run):
    others = {"cast": datetime(2024, 5, 12), "precast": True, "note": " a <b> & c\n", "level": 3, "grid": "007"}
    (row,) = run(saved(as_book([[*HEADER, *others], [*ROWS[1], *others.values()]])))[1]
    assert {title: row[title] for title in others} == others


def test_several_schedules_need_a_choice(run, capsys):
    book = as_book(ROWS)
    book.copy_worksheet(book.active).title = "Roof"
    book["Roof"]["F2"] = 900
    assert run(saved(book)) == (2, None) and "Sheet, Roof" in capsys.readouterr().err
    assert run(saved(book), "--worksheet", "roof")[0] == 1


def test_a_workbook_saved_by_libreoffice(run, office, tmp_path):
    rows = [HEADER, [*ROWS[1][:5], "=441/2", '=IF(1>2,5,"")'], *ROWS[2:]]
    with office.open(saved(as_book(rows))) as book:
        assert shares(run(book.save(tmp_path / "saved.xlsx").read_bytes())[1]) == EXPECTED


@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ",")])
def test_csv_keeps_its_form_and_can_be_checked_again(tmp_path, delimiter, mark):
    first, second, third = (tmp_path / f"{name}.csv" for name in "abc")
    first.write_bytes(as_text(ROWS, delimiter, mark).encode())
    assert main(["check", str(first), "-o", str(second)]) == main(["check", str(second), "-o", str(third)]) == 0
    rows = list(csv.reader(second.read_text("utf-8-sig").splitlines(), delimiter=delimiter))
    assert rows[0] == [*HEADER, "M_ult", "utilisation", "verdict", "message"] and rows[2][5] == f"-120{mark}25"
    assert [float(row[8].replace(mark, ".")) for row in rows[1:]] == pytest.approx(EXPECTED)
    assert third.read_bytes() == second.read_bytes()


def test_no_file_is_replaced_unasked(tmp_path):
    source, output = tmp_path / "a.csv", tmp_path / "b.csv"
    source.write_bytes(as_text(ROWS).encode())
    output.write_text("mine")
    assert main(["check", str(source), "-o", str(output)]) == 2 and output.read_text() == "mine"
    assert main(["check", str(source), "-o", str(source), "--force"]) == 2
    assert main(["check", str(source), "-o", str(output), "--force"]) == 0


def test_names_stay_text_in_every_output(tmp_path):
    source = tmp_path / "a.csv"
    source.write_bytes(as_text([HEADER, *([name, *ROWS[1][1:]] for name in AWKWARD_NAMES)]).encode())
    for suffix, form in (("csv", "pdf"), ("xlsx", "xlsx")):
        sheets = ["--sheets", str(tmp_path / form), "--sheet-format", form]
        assert main(["check", str(source), "-o", str(tmp_path / f"out.{suffix}"), *sheets]) == 0
    names = [row[0] for row in csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())][1:]
    assert names == ["'=1+1", "'@x", '#import "x"', "#N/A", "'+1+1", "'-A1"]
    cells = load_workbook(tmp_path / "out.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in AWKWARD_NAMES]
    files = zip(AWKWARD_NAMES, *(sorted((tmp_path / form).iterdir()) for form in ("pdf", "xlsx")), strict=True)
    for name, pdf, xlsx in files:
        assert name in PdfReader(pdf).pages[0].extract_text()
        assert {cell.data_type for row in load_workbook(xlsx).active for cell in row if cell.value == name} == {"s"}


def test_sheets_have_safe_and_unique_names(tmp_path):
    names = ["B1", "b1", "../../up", "CON", "Балка 1/2", None, "x" * 300]
    source, folder = tmp_path / "a.csv", tmp_path / "sheets"
    source.write_bytes(as_text([HEADER, *([name, *ROWS[1][1:]] for name in names), ["bad", "300"]]).encode())
    command = ["check", str(source), "--sheets", str(folder), "--sheet-format", "xlsx"]
    assert main(command) == 2
    stems = ["2 B1", "3 b1", "4 up", "5 CON", "6 Балка 1_2", "7", "8 " + "x" * 60]
    assert sorted(path.name for path in folder.iterdir()) == [f"{stem}.xlsx" for stem in stems]
    (folder / "3 b1.xlsx").write_text("signed")
    assert main(command) == 2 and (folder / "3 b1.xlsx").read_text() == "signed"


def test_a_sheet_shows_the_utilisation_of_its_row(run, tmp_path):
    _, checked = run(as_text(ROWS), "--sheets", str(tmp_path / "s"), "--sheet-format", "xlsx", "--deduct")
    for row, path in zip(checked, sorted((tmp_path / "s").iterdir()), strict=True):
        book = load_workbook(path, data_only=True)
        ((sheet, address),) = book.defined_names["utilisation"].destinations
        assert book[sheet][address].value == pytest.approx(row["utilisation"], rel=1e-6)


def test_a_long_run_shows_progress(run, capsys, monkeypatch):
    run(as_text(ROWS))
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(check.Progress, "QUIET_SECONDS", 0)
    run(as_text(ROWS))
    assert "Checking: 1 of 4" in capsys.readouterr().err


def test_the_template_of_one_member_is_pointed_to_report(tmp_path, capsys):
    assert main(["new", "flexure", str(tmp_path / "beam.xlsx")]) == 0
    assert main(["check", str(tmp_path / "beam.xlsx")]) == 2
    assert "rcxl report" in capsys.readouterr().err
