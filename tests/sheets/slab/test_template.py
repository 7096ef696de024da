import pytest
from pytest import approx

from rcxl.functions import RC_SLAB
from rcxl.recalc import recalculate
from rcxl.sheets import catalog, report
from tests.support.sheets import pdf_pages
from tests.support.slabs import EXAMPLE, STRANDS

RESULTS = ("camber", "deflection", "deflection_en1992", "cracking_load", "failure_load", "h_crc", "tau_max", "weight")
CHANGED = {"loading": "two-point", "shear_span": 1500, "load": 85, "K_Rb": 1.125, "gamma_Rbt": "0.5:0.9", "p": 1}
OPTIONS = "loading=two-point; shear_span=1500; K_Rb=1.125; gamma_Rbt=0.5:0.9; p=1"


@pytest.fixture(scope="module")
def xlsx():
    return catalog.template_xlsx("layered_slab")


def test_the_solid_slab_has_the_same_sizes_and_bars(xlsx):
    book = recalculate(xlsx)
    solid = RC_SLAB.result("1000x200", STRANDS, "B30", None, 6000, 13).values
    for name in ("weight", "camber", "cracking_load", "failure_load", "deflection"):
        expected = [RC_SLAB(*EXAMPLE, 6000, 13, name), solid[name]]
        assert [row[0] for row in book.value(f"both_{name}")] == approx(expected, rel=1e-5)
    heavier = 13 + solid["weight"] - book.value("weight")
    assert book.value("imposed_deflection")[1][0] == approx(
        RC_SLAB("1000x200", STRANDS, "B30", None, 6000, heavier), 1e-5
    )
    assert [row[0] for row in book.value("solid_f")] == approx([row[1] for row in solid["curve"].rows], rel=1e-4)


def test_a_filled_template_is_reported_with_all_its_options():
    [sheet] = report.of_workbook(catalog.template_xlsx("layered_slab", CHANGED), {}).sheets
    assert sheet.notices == []
    assert sheet["deflection"] == approx(RC_SLAB(*EXAMPLE, 6000, 85, None, OPTIONS), rel=1e-6)


def test_in_libreoffice(office_with_addin, xlsx):
    with office_with_addin.open(xlsx) as book:
        assert book.errors() == {}
        values = RC_SLAB.result(*EXAMPLE, 6000, 13).values
        assert book.read(*RESULTS) == approx({name: values[name] for name in RESULTS})
        damaged = {"bar_area": [700, "5d6"], "prestress": [1200]}
        variants = [CHANGED, {"load": 25}, {"load": None}, {"layer_concrete": ["B30", "B99", "B30"]}, damaged]
        changed, overloaded, empty, unknown, cracked = book.variants(
            variants, ["verdict", "deflection", "message_lines"]
        )
    assert changed["deflection"] == approx(RC_SLAB(*EXAMPLE, 6000, 85, None, OPTIONS))
    assert [each["verdict"] for each in (changed, overloaded)] == ["PASS", "FAIL"]
    assert [each["verdict"] for each in (empty, unknown, cracked)] == ["NO VERDICT"] * 3
    assert not any(isinstance(each["deflection"], float) for each in (overloaded, empty, unknown, cracked))
    assert "beyond the failure load" in overloaded["message_lines"][0][0]
    assert "B99" in unknown["message_lines"][0][0]
    lines = [row[0] for row in cracked["message_lines"]]
    assert "".join(lines) == RC_SLAB(EXAMPLE[0], [[700, 180, "K1400", 1200], STRANDS[1]], None, None, 6000, 13, "why")
    assert lines[1]


def test_a_slab_that_cannot_carry_itself_fails_under_any_load():
    xlsx = catalog.template_xlsx("layered_slab", {"span": 15000, "load": 2})
    book, [sheet] = recalculate(xlsx), report.of_workbook(xlsx, {}).sheets
    values = RC_SLAB.result(*EXAMPLE, 15000, 2).values
    assert (book.value("verdict"), sheet["verdict"], sheet.notices) == ("FAIL", "FAIL", [])
    assert [book.value("u_weight"), sheet["u_weight"]] == approx([values["weight"] / values["failure_load"]] * 2, 1e-4)
    assert "u_weight" in sheet.summary()


def test_without_the_add_in_the_banner_and_the_message_agree(office, xlsx, tmp_path):
    with office.open(xlsx, recalculate=False) as book:
        opened = pdf_pages(book.save(tmp_path / "opened.pdf").read_bytes())[0]
        book.set({"load": 14})
        edited = pdf_pages(book.save(tmp_path / "edited.pdf").read_bytes())[0]
    assert [(words in opened, words in edited) for words in ("PASS", "did not answer")] == [
        (True, False),
        (False, True),
    ]
