"""Anchorage and laps against published tables."""

import pytest
from pytest import approx

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_ANCHORAGE

# JRC, Eurocode 2: Background and Applications, Tables 4.1.3, 4.1.4 and 4.1.6, with a cover of 30 mm. Tension and
# compression, each in good and in poor bond; then laps with 33%, 50% and all of the bars.
JRC = {
    ("C25/30", 8): (226, 323, 323, 461, 260, 316, 339),
    ("C25/30", 16): (561, 801, 646, 922, 645, 785, 841),
    ("C25/30", 25): (979, 1398, 1009, 1441, 1126, 1370, 1468),
    ("C30/37", 8): (200, 286, 286, 408, 230, 280, 300),
    ("C30/37", 16): (497, 710, 572, 817, 571, 695, 745),
    ("C30/37", 25): (867, 1238, 893, 1276, 997, 1213, 1300),
}


@pytest.mark.parametrize(("grade", "size"), JRC)
def test_the_tables_of_the_jrc(grade, size):
    def length(show, options):
        return RC_ANCHORAGE(size, f"EC2 {grade}", "B500B", show, f"cover=30; {options}")

    stressed = [f"compression={sense}; bond={bond}" for sense in ("no", "yes") for bond in ("good", "poor")]
    published = JRC[grade, size]
    assert [length("anchorage", each) for each in stressed] == approx(published[:4], abs=1)
    # The report takes the code's table of factors, which has 1.4 where its formula gives 1.414.
    laps = [length("lap", f"lapped={share}") * factor for share, factor in ((33, 1), (50, 1.4 / 2**0.5), (100, 1))]
    assert laps == approx(published[4:], abs=2)


def test_the_table_of_the_concrete_centre_which_rounds_up():
    found = [RC_ANCHORAGE(size, "EC2 C25/30", "B500B", None, "cover=25") for size in (8, 12, 16, 25, 40)]
    assert [-(-each // 10) * 10 for each in found] == [230, 410, 600, 1010, 1760]


# The first seven lengths are those of a spreadsheet to TCVN 5574, which has this Rs.
OF_2012 = "A400; Rs=350"


@pytest.mark.parametrize(
    ("size", "steel", "show", "options", "length"),
    [
        (30, OF_2012, "anchorage", "", 913.0),
        (30, OF_2012, "anchorage", "compression", 684.8),
        (30, OF_2012, "lap", "lapped=50", 1095.7),
        (30, OF_2012, "lap", "lapped=0.5", 1095.7),
        (30, OF_2012, "lap", "lapped=50%", 1095.7),
        ("Ø30", OF_2012, "lap", "", 1826.1),
        (30, OF_2012, "lap", "compression", 1.2 * 913.04),
        (36, OF_2012, "anchorage", "", 350 * 36 / (4 * 2.5 * 0.9 * 1.15)),
        (10, "A240", "anchorage", "", 210 * 10 / (4 * 1.5 * 1.15)),
        (10, "B500", "anchorage", "", 415 * 10 / (4 * 2 * 1.15)),
        (30, OF_2012, "anchorage", "share=0.1", 15 * 30),
        (8, OF_2012, "anchorage", "share=0.1", 200),
        (30, OF_2012, "lap", "share=0.1; lapped=50", 20 * 30),
    ],
)
def test_to_sp_63(size, steel, show, options, length):
    assert RC_ANCHORAGE(size, "B30", steel, show, options) == approx(length, abs=0.06)


def test_bond_stops_growing_at_c60_and_no_cover_shortens_nothing():
    strong, stronger = (RC_ANCHORAGE(20, f"EC2 {grade}", "B500B") for grade in ("C60/75", "C90/105"))
    assert stronger == approx(strong, rel=2e-3)
    assert strong == RC_ANCHORAGE(20, "EC2 C60/75", "B500B", "basic")


def test_a_partial_factor_is_an_option():
    assert RC_ANCHORAGE(20, "EC2 C30/37", "B500B", "bond", "gamma_c=1.2") == approx(2.25 * 2.0275 / 1.2, rel=1e-4)


def test_what_the_rules_do_not_cover():
    assert "hook" in RC_ANCHORAGE(10, "B30", "A240", "why")
    with pytest.raises(NoSolutionError, match="strand"):
        RC_ANCHORAGE(15, "B30", "K1400")
    with pytest.raises(NoSolutionError, match="plain"):
        RC_ANCHORAGE(10, "DBN C25/30", "A240C")
    with pytest.raises(InputError, match="share"):
        RC_ANCHORAGE(20, "B30", "A500", None, "share=80")
