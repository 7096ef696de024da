"""Tables of forces: their forms, the choice of combinations, and joining them to members."""

import pytest

from rcxl.errors import InputError
from rcxl.functions import RC_BIAXIAL, RC_CHECK, RC_UTILISATION
from tests.support.exports import BEAM, COLUMN, HEADER, checked, sap_row, sap_table

TONNE = 9.80665
ANY_BEAM, ANY_COLUMN = [HEADER, ["*", *BEAM]], [HEADER, ["*", *COLUMN]]


def table(text):
    rows = [[cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines()]
    return [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]


def verdicts(*arguments):
    return [(row["name"], row["verdict"]) for row in checked(*arguments)]


# Each gives one member a tension of 500 kN with a moment of 150 kN·m, or the same in tonnes.
IN_KN, IN_TONNES = (-500, 150), (-50 * TONNE, 15 * TONNE)
FORMS = {
    "ETABS 2016": (
        """Story|Column|Unique Name|Load Case/Combo|Station|P|V2|V3|T|M2|M3
        ||||m|kN|kN|kN|kN-m|kN-m|kN-m
        L1|C1|7|ULS|0|500|0|0|0|0|150""",
        None,
        IN_KN,
    ),
    "ETABS 9": ("Story|Column|Load|Loc|P|V2|V3|T|M2|M3\nL1|C1|ULS|0|50|0|0|0|0|15", "units=tf, m", IN_TONNES),
    "ETABS design forces": (
        "Story|Label|UniqueName|Combo|Station|P|V2|V3|T|M2|M3\n||||mm|N|N|N|N-mm|N-mm|N-mm\n"
        "L1|C1|7|ULS|0|500000|0|0|0|0|1.5E+08",
        None,
        IN_KN,
    ),
    "SAP2000 in a plane": ("Frame|Station|OutputCase|P|M3\nText|m|Text|Tonf|Tonf-m\n1|0|ULS|50|15", None, IN_TONNES),
    "SAP2000 in kgf": ("Frame|Station|OutputCase|P|M3\nText|cm|Text|Kgf|Kgf-cm\n1|0|U|5e4|1.5e6", None, IN_TONNES),
    "units in the headings": ("Frame|OutputCase|P (kN)|M3 (kN-m)\n1|ULS|500|150", None, IN_KN),
    "SAF with a rib": (
        """Result on|Member|Member Rib|Result for|Load case|Load combination|Section at [m]|N [kN]|Mx [kNm]|My [kNm]
        On rib||R1|Load combination||ULS|0|500|0|150""",
        None,
        IN_KN,
    ),
    "SAF side by side": (
        """Member|Load case|Section at [m]|N [kN]|My [kNm]||Member|Load case|Section at [m]|N [kN]|My [kNm]
        B1|ULS|0|0|10||B1|ULS|1|500|150
        B1|ULS|0.5|0|20""",
        None,
        IN_KN,
    ),
    "SCAD in kN and cm": (
        """Единицы измерения:\n- Силы: кН\n- Единицы длины для силовых факторов: см
        Список загружений/комбинаций: Все
        Элемент|Сечение|Загружение|Номер формы|Значение\n||||N|Mk|My|Qz|Mz|Qy
        1|1|2|M1|9000|0|0|0|0|0\n1|1|2|LS+SD|500|0|15000|0|0|0""",
        None,
        IN_KN,
    ),
    "SCAD's design combinations": (
        """РСУ с автоматическим выбором\nЕдиницы измерения:\n- Силы: Т\n- Единицы длины для силовых факторов: м
        УНГ|Элем.|Сеч.|СТ|Крит.|Вид|Значение||||||Тип\n||||||N|Mk|My|Qz|Mz|Qy
        --|10|1|1|1|1|1|0|1|0|0|0|C\n--||1|1|2|1|50|0|15|0|0|0|C""",
        None,
        IN_TONNES,
    ),
    "LIRA's worksheet": (
        """Усилия (стержни)\n||Усилия
        № элем|№ сечен|N (т)|Mk (т*м)|My (т*м)|Qz (т)|Mz (т*м)|Qy (т)|Тип элем|№ загруж|Составл
        1|1|50|0|15|0|0|0|10|1|-""",
        None,
        IN_TONNES,
    ),
    "LIRA in a plane": ("№ элем|№ сечен|N (кН)|My (кН*м)|Qz (кН)|№ РСН\n1|2|500|150|0|1", None, IN_KN),
    "LIRA in Ukrainian": ("№ елем|№ перер|N (кН)|My (кН*м)|Qz (кН)|№ завант\n1|2|500|150|0|1", None, IN_KN),
    "Robot in French": ("Barre/Noeud/Cas|FX [kN]|FZ [kN]|MY [kNm]\n1/ 1/ 3 (C)|-500,00|0,0|150,00", None, IN_KN),
    "Robot's envelope": ("Member/Node/Case|FX (kN)|MY (kNm)\n1/ 1/ ULS/2|-500,00<<|150,00>>", None, IN_KN),
    "Robot's points along a bar": (
        "Bar/Point/Case|FX (kN)|MY (kNm)\n1/ origin (1)/ 3 (C)|0|1\n1/ 2/3/ 3 (C)|-500|150\n1/ end (2)/ 3 (C)|0|1",
        "strength=3",
        IN_KN,
    ),
    "Robot with names": ("Bar/Node/Case|FX (kN)|MY (kNm)|Case name\n1/ 1/ 3 (C)|-500|150|ULS", "strength=U*", IN_KN),
    "SCAD in Ukrainian": (
        "- Сили: Т\n- Одиниці довжини для силових факторів: м\nЕлемент|Переріз|Комбінація|Значення\n|||N|My|Qz\n"
        "1|1|1|50|15|0",
        None,
        IN_TONNES,
    ),
    "LIRA's spaced minus": ("№ элем|№ сечен|N (кН)|My (кН*м)|Qz (кН)\n1|2|500|- 150.0|0", None, (-500, -150)),
    "a modal time history": (
        "Frame|OutputCase|CaseType|P (kN)|M3 (kN-m)\n1|U|Combination|0|1\n1|TH|Linear Modal History|500|150",
        None,
        IN_KN,
    ),
    "an envelope with its axes turned": (
        "Column|Output Case|Step Type|P|M2|M3\nC1|U|Max|500|0|0\nC1|U|Min|-500|-150|0",
        "columns=N=P, M=M2, My=M3; compression=negative",
        (-500, -150),
    ),
    "the user's own": ("Bar|LC|Fx|Mz\n1|ULS|500|150", "columns=member=Bar, N=Fx, M=Mz; compression=negative", IN_KN),
    "the user's own, by our names": ("member|combination|N, tf|M, tf·m\n1|a|-50|15", "compression=positive", IN_TONNES),
    "a summary": (
        "Label|Story|Width_mm|Span_m|Mu_max_kNm|Mu_min_kNm|Vu_max_kN\n82|Ground|230|2.75|20|-150|13",
        None,
        (0, -150),
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_other_forms_of_each_layout(form):
    text, options, forces = FORMS[form]
    (row,) = checked(ANY_COLUMN, table(text), options)
    assert row["utilisation"] == pytest.approx(RC_UTILISATION(*COLUMN, *forces))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("Frame|OutputCase|P|M3\n1|ULS|500|150", None, "does not state the units"),
        ("Frame|OutputCase|P|M3\nText|Text|stone|KN-m\n1|ULS|500|150", None, "has the unit 'stone'"),
        ("Bar|LC|Fx|Mz\n1|ULS|500|150", None, "no layout of SAP2000.*'Bar', 'LC', 'Fx', 'Mz'"),
        ("Bar|LC|Fx|Mz\n1|ULS|500|150", "columns=member=Bar, N=Fx, M=Mz", "sign of 'Fx' is not known"),
        ("Bar|LC|Fx|Mz\n1|ULS|500|150", "columns=member=Bar, M=Mz", "'Fx' may be the axial force"),
        ("member|N|M\n1|500|150", None, "sign of 'N' is not known"),
        ("member|N|Mx|My|Mz\n1|500|0|150|0", "compression=negative", "no layout"),
        ("Moments in tf-m\nmember|M\n1|40", "units=kN, m", "against the option units"),
        ("member|M\n1|40\nMoments in tonf-m", None, "under the table names the unit"),
        ("Frame|OutputCase|P (kN)|M3 (kN-m)", None, "no rows"),
    ],
)
def test_nothing_is_guessed(text, options, cause):
    with pytest.raises(InputError, match=cause):
        RC_CHECK(ANY_COLUMN, None, options, table(text))


def test_a_minus_before_a_heading_reverses_its_sign():
    (row,) = checked(ANY_BEAM, table("Bar|Mz\n1|100"), "columns=member=Bar, M=-Mz")
    assert row["utilisation"] == pytest.approx(RC_UTILISATION(*BEAM, 0, -100))


def test_a_second_table_has_its_own_units():
    first, second = (table(f"Frame|P|M3\nText|{unit}|{unit}-m\n{unit}|0|40") for unit in ("KN", "Tonf"))
    assert verdicts(ANY_BEAM, [*first, *second]) == [("KN", "PASS"), ("Tonf", "FAIL")]


@pytest.mark.parametrize("cell", [None, "n/a", "#REF!", "1e999"])
def test_a_force_that_cannot_be_read_is_its_members_error(cell):
    forces = sap_table(sap_row("B1", M=100), sap_row("B1", M=cell), sap_row("B2", M=100))
    first, second = checked(ANY_BEAM, forces)
    assert (first["verdict"], second["verdict"]) == ("ERROR", "PASS") and "row 5 of the forces" in first["message"]


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("B1, B3", "B1 B3"),
        ("b1; B10", "B1 B10"),
        ("B1-B3", "B1 B2 B3"),
        ("B1..B2", "B1 B2"),
        ("B?", "B1 B2 B3"),
        ("B*", "B1 B2 B3 B10"),
        (7.0, "7"),
        ("7 8", "7 8"),
    ],
)
def test_one_row_serves_a_list_or_a_pattern(name, found):
    names = ["B1", "B2", "B3", "B10", 7, 8]
    rows = verdicts([HEADER, [name, *BEAM]], sap_table(*(sap_row(each, M=100) for each in names)))
    assert [each for each, verdict in rows if verdict == "PASS"] == found.split()
    assert len(rows) == 6 and {verdict for _, verdict in rows} == {"PASS", "INCOMPLETE"}


def test_a_name_beats_a_pattern_and_the_order_is_the_schedules():
    schedule = [HEADER, ["B2", *COLUMN], ["B*", *BEAM]]
    assert verdicts(schedule, sap_table(sap_row("B1", M=200), sap_row("B2", M=200))) == [("B2", "FAIL"), ("B1", "PASS")]


def test_what_does_not_join_is_never_a_pass():
    schedule = [HEADER, ["B1, B2", *BEAM], ["B4", *BEAM], ["B4", *COLUMN], [None, *BEAM]]
    forces = sap_table(*(sap_row(name, M=50) for name in ("B1", "B3", "B4")))
    assert verdicts(schedule, forces) == [
        ("B1", "PASS"),
        ("B2", "INCOMPLETE"),
        ("B4", "INCOMPLETE"),
        ("B4", "INCOMPLETE"),
        ("", "ERROR"),
        ("B3", "INCOMPLETE"),
    ]
    assert verdicts(schedule[:2], forces, "only=B1") == [("B1", "PASS")]


def test_the_storey_is_part_of_an_etabs_name():
    forces = table("Story|Beam|Unique Name|P (kN)|M3 (kN-m)\nL1|B1|5|0|100\nL2|B1|6|0|300")
    for names in (["B1"], ["L1/B1", "L2 B1"], ["5", "6"], ["L*/B1"], ["B1/L1", "L2-B1"]):
        schedule = [HEADER, *([name, *BEAM] for name in names)]
        assert verdicts(schedule, forces) == [("L1/B1", "PASS"), ("L2/B1", "FAIL")]


MIXED = sap_table(
    sap_row("B1", "DEAD", kind="LinStatic", M=90),
    sap_row("B1", "MODAL", kind="LinModal", step="Mode", M=9000),
    sap_row("B1", "ULS 1", M=200),
    sap_row("B1", "ULS 2", 3, M=220),
    sap_row("B1", "Blast", M=400),
)


@pytest.mark.parametrize(
    ("options", "governs"),
    [(None, "Blast"), ("strength=ULS*", "ULS 2"), ("strength=uls 1|DEAD", "ULS 1"), ("strength=DEAD, ULS 1", "ULS 1")],
)
def test_combinations_are_chosen_by_name_or_pattern(options, governs):
    assert checked(ANY_BEAM, MIXED, options)[0]["combination"] == governs


def test_the_notes_say_which_combinations_were_checked():
    notes = RC_CHECK(ANY_BEAM, "why", "strength=ULS*", MIXED)
    assert "strength: 'ULS 1', 'ULS 2'" in notes and "not checked: 'DEAD', 'Blast'" in notes and "'MODAL'" in notes
    assert "unfactored: 'DEAD'" in RC_CHECK(ANY_BEAM, "why", None, MIXED)
    with pytest.raises(InputError, match="No combination is named 'SLS'"):
        RC_CHECK(ANY_BEAM, None, "service=SLS", MIXED)


def test_a_member_with_none_of_the_chosen_combinations_is_incomplete():
    forces = sap_table(sap_row("B1", "ULS", M=100), sap_row("B2", "DEAD", M=100))
    assert verdicts(ANY_BEAM, forces, "strength=ULS") == [("B1", "PASS"), ("B2", "INCOMPLETE")]


def test_the_rows_of_an_envelope_are_crossed():
    # Each row passes as it stands. The greatest M with the least N does not.
    forces = sap_table(sap_row("C1", step="Max", N=0, M=20, My=5), sap_row("C1", step="Min", N=900, M=-190, My=-9))
    (row,) = checked(ANY_COLUMN, forces)
    assert row["utilisation"] == pytest.approx(RC_BIAXIAL(*COLUMN, 0, -190, -9)) and row["verdict"] == "FAIL"


def test_forces_at_the_ends_alone_are_remarked_on():
    ends = [sap_row("B1", station=station, M=-20) for station in (0, 6)]
    assert "two stations only" in checked(ANY_BEAM, sap_table(*ends))[0]["message"]
    assert "two stations" not in checked(ANY_BEAM, sap_table(*ends, sap_row("B1", station=3, M=90)))[0]["message"]


def test_a_torsion_that_no_check_takes_bars_a_pass_until_it_is_ignored():
    forces = sap_table(sap_row("B1", M=100, T=30))
    assert verdicts(ANY_BEAM, forces) == [("B1", "INCOMPLETE")]
    assert verdicts(ANY_BEAM, forces, "ignore=T") == [("B1", "PASS")]
    assert verdicts([[*HEADER, "options"], ["B1", *BEAM, "ignore=T"]], forces) == [("B1", "PASS")]


STOREYS = table("Story|Beam|P (kN)|M3 (kN-m)\nL1|B1|0|100\nL2|B1|0|100\nL2|B2|0|100\nL3|B1|0|100")
WEAK = ["200x300", "2d12 bottom 40", "B30", "A500"]


def test_a_schedules_storey_limits_its_row_to_that_storey():
    assert verdicts([["Story", *HEADER], ["L2", "B1", *BEAM]], STOREYS)[:2] == [
        ("L2/B1", "PASS"),
        ("L1/B1", "INCOMPLETE"),
    ]
    schedule = [["Level", *HEADER], [None, "B1", *BEAM], ["L2-L3", "B1", *WEAK], ["L1", "B2", *BEAM]]
    expected = {"L1/B1": "PASS", "L2/B1": "FAIL", "L3/B1": "FAIL", "L1/B2": "INCOMPLETE", "L2/B2": "INCOMPLETE"}
    assert dict(verdicts(schedule, STOREYS)) == expected


def test_a_range_may_follow_a_storey():
    assert verdicts([HEADER, ["L2/B1-B2", *BEAM]], STOREYS)[:2] == [("L2/B1", "PASS"), ("L2/B2", "PASS")]
    assert verdicts([HEADER, ["A/1-2", *BEAM]], STOREYS)[0] == ("A/1-2", "INCOMPLETE")


@pytest.mark.parametrize("row", ["|B1|0|400", "L1||0|400", "||0|400"])
def test_a_member_does_not_pass_without_a_row_that_seems_to_be_its_own(row):
    assert verdicts(ANY_BEAM, table(f"Story|Beam|P (kN)|M3 (kN-m)\nL1|B1|0|100\n{row}")) == [("L1/B1", "ERROR")]


@pytest.mark.parametrize(("moment", "main", "side"), [("Mz", "Vy", "Vz"), ("My", "Vz", "Vy"), ("M2", "V3", "V2")])
def test_the_main_shear_is_that_of_the_moment_which_the_user_names(moment, main, side):
    forces = table(f"member|{side}|{main}|{moment}\n1|7|90|10")
    (row,) = checked(ANY_BEAM, forces, f"columns=M={moment}", "rows")
    assert (row["V, kN"], row["Vx, kN"]) == (90, 7)


def test_a_span_whose_moment_is_not_in_the_table_is_no_pass():
    ends = [sap_row("B1", station=0, V=-90), sap_row("B1", station=6, V=90)]
    assert verdicts(ANY_BEAM, sap_table(*ends)) == [("B1", "INCOMPLETE")]
    assert verdicts(ANY_BEAM, sap_table(*ends, sap_row("B1", station=3, M=135))) == [("B1", "PASS")]


def test_half_an_envelope_is_remarked_on():
    (row,) = checked(ANY_BEAM, sap_table(sap_row("B1", step="Max", M=100)))
    assert "Only one side of the envelope 'ULS'" in row["message"]


def test_a_number_joins_with_or_without_its_decimal_point():
    assert verdicts([HEADER, [12, *BEAM]], sap_table(sap_row("12.0", M=100))) == [("12.0", "PASS")]


def test_the_notes_say_which_forces_the_table_lacks():
    assert "taken as 0: My, V, Vx, T." in RC_CHECK(ANY_BEAM, "why", None, STOREYS)


def test_a_title_in_tonnes_holds_for_a_second_table_too():
    forces = table("Moments in tf-m\nmember|M\nB1|4\nmember|station|M\nB2|0|40")
    assert verdicts(ANY_BEAM, forces) == [("B1", "PASS"), ("B2", "FAIL")]
