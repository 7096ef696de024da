import pytest

from rcxl.errors import RcxlError
from rcxl.functions import RC_MULT
from rcxl.recalc.formula_text import parse_formula


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        ('=RC_MULT("a", 1, , {1,2;3,4}, RC_RECT(300,500))', ("a", 1, None, [[1, 2], [3, 4]], "300x500")),
        (' rc_mult ( "a;b"; 1,5; ; {1.5,2;3, 4}; -0,25e1; ) ', ("a;b", 1.5, None, [[1.5, 2], [3, 4]], -2.5, None)),
        ('=RC_MULT("say ""x"", (y)", “B30”, TRUE)', ('say "x", (y)', "B30", True)),
        ("=RC_MULT(1+2*3, (1+2)*3, -2^2, 2^3^2, 8/2/2, 5%, −1e3)", (7, 9, 4, 64, 2, 0.05, -1000)),
        ('=RC_MULT(300&"x"&2*250, {"3d25",-1;,2})', ("300x500", [["3d25", -1], [None, 2]])),
        ("=RC_MULT(,1)", (None, 1)),
        ("=RC_MULT()", ()),
    ],
)
def test_arguments(text, arguments):
    assert parse_formula(text) == (RC_MULT, arguments)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "Give one call"),
        ("=1+1", "Give one call"),
        ("=RC_MULTT(1)", "Nearest: RC_MULT"),
        ("=RC_MULT(1", "ends where"),
        ('=RC_MULT("a)', "character 10 is never closed"),
        ("=RC_MULT(300x500)", "double quotes"),
        ("=RC_MULT(A1)", "double quotes"),
        ("=RC_MULT(1) 2", "the end of the formula"),
        ("=RC_MULT(1, 2; 3)", "Expected ';'"),
        ("=RC_MULT(1; {1,5;2,5})", "decimal"),
        ("=RC_MULT({1,2;3})", "equally long"),
        ("=RC_MULT({{1}})", "another array"),
        ("=RC_MULT(1/0)", "no finite value"),
        ("=RC_MULT(1e999)", "no finite value"),
        ('=RC_MULT("a"*2)', "single numbers"),
        ("=RC_MULT(RC_RECT(-1,5))", "RC_RECT: b"),
        pytest.param("=RC_MULT(" + "(" * 2000, "too deeply", id="deep"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(RcxlError, match=words):
        parse_formula(text)
