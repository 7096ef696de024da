"""What people type, what ranges mean, and what is refused."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import (
    RC_BARS,
    RC_CONCRETE,
    RC_MCURVE,
    RC_MULT,
    RC_RECT,
    RC_STEEL,
    RC_TEE,
    REGISTRY,
    InputError,
    NoSolutionError,
    RcxlError,
)
from rcxl.functions.declaration import Shape

BEAM = {"section": "300x500", "bars": "3d25 bottom 50; 2d12 top 40", "concrete": "B30", "steel": "A500"}
AREA = 3 * math.pi * 25**2 / 4


@pytest.mark.parametrize(
    "typed",
    [
        *({"section": text} for text in ("300X500", " 300 × 500 ", "300х500", "300*500", "300,0\u00a0x\u00a0500 mm")),
        {"section": [["b, mm", "h, mm"], [None, ""], ["300", "500,0"]]},
        {"section": [["300x500"]]},
        {"section": np.array([[300, 500]])},
        *({"bars": f"3{sign}25 BOTTOM 50 ;2 {sign} 12 Top 40;"} for sign in "dDØø⌀фФ"),
        {"bars": "2d25+d25 bottom 50\n2d12 top 40"},
        {"bars": [["area", "depth"], ["3d25", 450], [None, None], ["2ф12", "40"]]},
        {"bars": [["Steel area, mm²", "d (mm)", "Steel", "Prestress, MPa"], ["3d25", 450], ["2d12", 40]]},
        {"bars": [[AREA, 450, "A500", None], ["2d12", 40, None, 0]]},
        *({"concrete": text} for text in ("В30", "b 30", "SP63 B30", 17, "17,0", "rb = 17 ; EPS_B1=1,5e-3")),
        *({"steel": text} for text in ("А500С", "a500c", "Rs=435; Rsc=400")),
        {"N": "", "show": " ", "options": None},
        {"N": "0,0", "show": "m_ULT", "options": [["key", "value"], ["Deduct", False], [None, None]]},
    ],
    ids=str,
)
def test_other_ways_to_type_the_same_beam(typed):
    assert RC_MULT(**{**BEAM, **typed}) == approx(RC_MULT(**BEAM), rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"section": "0.3x0.5"}, "other units"),
        ({"section": [[0.3, 0.5]]}, "other units"),
        ({"section": "300x0.5"}, "other units"),
        ({"section": "300x0"}, "above 0"),
        ({"section": "-300x500"}, "at least"),
        ({"section": "300x500x6000"}, "Cannot read"),
        ({"section": 300}, "must be text"),
        ({"section": [[300, None]]}, "empty"),
        ({"section": [["3OO", "5OO"], [300, 400]]}, "must be a number"),
        ({"section": [["b, cm", "h, cm"], [30, 50]]}, "Use mm"),
        ({"section": [["h", "b"], [300, 500]]}, "'h' where the width belongs"),
        ({"section": [["Ширина, см", "Высота, см"], [30, 50]]}, "Use mm"),
        ({"bars": [["depth", "area"], [450, 400]]}, "'depth' where the area belongs"),
        ({"bars": [["n", "d", "depth"], [3, 25, 450]]}, "'n' where the area belongs"),
        ({"bars": [["As", "cover"], [1473, 50]]}, "'cover' where the depth belongs"),
        ({"bars": [["area", "depth", "prestress"], [400, 450, 700]]}, "'prestress' where the steel belongs"),
        ({"bars": "3d25 bottom 550"}, "outside the concrete"),
        ({"bars": "3d25 bottom -5"}, "outside the concrete"),
        ({"bars": "3d25 bottom 0"}, "outside the concrete"),
        ({"bars": "3d25 bottom 0.05"}, "other units"),
        ({"bars": "3d25 bottom 5"}, "stick out"),
        ({"bars": [["3d25", 495]]}, "stick out"),
        ({"bars": [[0.00147, 450]]}, "other units"),
        ({"bars": [[1473, 0.45]]}, "other units"),
        ({"bars": "0d25 bottom 50"}, "3d25"),
        ({"bars": "3d25 50"}, "Cannot read"),
        ({"bars": "1,473 bottom 50"}, "ambiguous"),
        ({"bars": "99999 bottom 50"}, "over half"),
        ({"bars": [[500, 450, "K1500", 1500]]}, "beyond the diagram"),
        ({"bars": [[500, 450, "K1500", 0.7]]}, "looks like a ratio"),
        ({"bars": [[500, 450], ["#REF!", 40]]}, "#REF!"),
        ({"N": "a lot"}, "must be a number"),
        ({"N": -2146826246}, "#N/A"),
        ({"N": math.nan}, "finite"),
        ({"N": True}, "must be a number"),
        ({"N": [[1, 2]]}, "one column"),
        ({"show": "curvatur"}, "Nearest: curvature"),
        ({"show": "eps_3"}, "no eps_3"),
        ({"options": "deduc=yes"}, "Nearest: deduct"),
        ({"options": "deduct=perhaps"}, "yes or no"),
        ({"options": "deduct="}, "no value"),
        *(({name: None}, f"{name} is empty") for name in BEAM),
    ],
    ids=str,
)
def test_bad_input_is_refused_with_its_cause(typed, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        RC_MULT(**{**BEAM, **typed})
    assert refusal.value.code == "#VALUE!"
    if "show" not in typed:
        assert RC_MULT(**{**BEAM, **typed}, show="why") == str(refusal.value)


def test_a_column_is_cases_and_a_bad_row_fails_alone():
    sections, forces = [["300x500"], ["300x0"], [None], ["400x600"], ["300x500"]], [[0], [0], [0], [500], [9000]]
    results = [row[0] for row in RC_MULT(sections, BEAM["bars"], "B30", "A500", forces)]
    assert [results[0], results[3]] == approx([RC_MULT(**BEAM), RC_MULT(**{**BEAM, "section": "400x600"}, N=500)])
    assert [type(results[k]) for k in (1, 2, 4)] == [InputError, InputError, NoSolutionError]
    assert "squash" in RC_MULT(sections, BEAM["bars"], "B30", "A500", forces, "why")[4][0]
    header, *rows = RC_MULT(sections, BEAM["bars"], "B30", "A500", forces, "all")
    assert (header[0], len(rows), rows[3][0]) == ("M_ult", 5, approx(results[3]))


def test_many_cases_keep_their_order():
    widths = np.random.default_rng(6).uniform(200, 900, 2500).round(1)
    concretes = [["B20"], ["EC2 C30/37"]] * 1250
    column = RC_MULT([[f"{b}x500"] for b in widths], BEAM["bars"], concretes, "A500")
    for k in (0, 1, 511, 512, 2499):
        assert column[k][0] == approx(RC_MULT(f"{widths[k]}x500", BEAM["bars"], concretes[k][0], "A500"), rel=1e-11)


def test_columns_of_unequal_length_and_many_tables_are_refused():
    with pytest.raises(InputError, match="differ in length"):
        RC_MULT(["300x500"] * 3, BEAM["bars"], "B30", "A500", [0, 1])
    with pytest.raises(InputError, match="one case at a time"):
        RC_MCURVE(**BEAM, N=[0, 100])


def test_builders():
    assert (RC_RECT(300, "500,5"), RC_TEE(200, 600, 800, 100, 400, 150)) == ("300x500.5", "800x100; 200x350; 400x150")
    bars = RC_BARS(3, 25, "Bottom", 50, RC_BARS(2, 12, "top", 40))
    assert RC_MULT(RC_RECT(300, 500), bars, RC_CONCRETE(17), RC_STEEL(435, None, 400)) == RC_MULT(**BEAM)
    assert RC_CONCRETE("B30", more="diagram=trilinear") == "B30; diagram=trilinear"
    assert "other units" in RC_RECT(0.3, 0.5, "why")
    for bad in (lambda: RC_RECT(0.3, 0.5), lambda: RC_TEE(800, 100, 250, 500), lambda: RC_STEEL(435, 200)):
        with pytest.raises(InputError):
            bad()


@pytest.mark.parametrize("name", REGISTRY)
def test_an_error_cell_in_any_argument_is_refused(name):
    function = REGISTRY[name]
    arguments, example = function.declaration.arguments, function.declaration.example
    for k in range(len(arguments)):
        cells = [*example, *[None] * (len(arguments) - len(example))]
        cells[k] = "#N/A"
        with pytest.raises(InputError):
            function(*cells)


@pytest.mark.parametrize("name", REGISTRY)
def test_junk_is_refused_or_answered_but_never_crashes(name):
    junk = [None, "", 0, -1, 1e-300, 1e300, 10**400, math.inf, "x", ";", "=", True, [], [[]], [[None, None]], [[1, 2]]]
    function, rng = REGISTRY[name], random.Random(name)
    arguments, example = function.declaration.arguments, function.declaration.example
    for k, argument in enumerate(arguments):
        for cell in junk if not argument.optional or argument.shape is Shape.WHOLE else rng.sample(junk, 6):
            cells = [*example, *[None] * (len(arguments) - len(example))]
            cells[k] = cell
            try:
                result = function(*cells)
            except RcxlError as error:
                assert str(error)
            else:
                # A material may be left empty where a table names it in each row.
                assert argument.optional or cell not in (None, "") or argument.name in ("concrete", "steel")
                assert not isinstance(result, float) or math.isfinite(result)
