"""Every form of `section` and `bars` is read into the shape that was meant, or refused with its place."""

import json
import math
import random
import re
from pathlib import Path

import pytest

from rcxl.errors import InputError
from rcxl.functions import RC_POLYGON
from rcxl.functions.any_section import read_strips_or_shape
from rcxl.functions.doubts import Remarks
from rcxl.functions.shapes.forms import needs_shape
from rcxl.functions.shapes.reading import read_shaped_section
from rcxl.section.geometry import Section

RECTANGLE = "POLYGON ((0 0, 400 0, 400 600, 0 600, 0 0))"
HOLLOW = "POLYGON ((0 0, 600 0, 600 800, 0 800), (150 150, 450 150, 450 650, 150 650))"
ELL = "POLYGON ((0 0, 600 0, 600 250, 250 250, 250 500, 0 500))"


def read(section, bars, **named):
    return read_shaped_section(section, bars, "B30", "A500", **named)


def places(section, bars):
    return sorted((round(bar.x, 6), round(bar.y, 6)) for bar in read(section, bars).bars)


@pytest.mark.parametrize(
    ("section", "area", "centroid"),
    [
        *(
            (text, math.pi * 300**2, (300, 300))
            for text in ("D600", "Ø600", " d 600 mm", "circle 600", "D60 cm", "ф600")
        ),
        *(
            (text, math.pi * (400**2 - 250**2), (400, 400))
            for text in ("ring 800/500", "Ring Ø800 / Ø500", "D800/500", "ring 0.8/0.5 m")
        ),
        *((text, 330000, (300, 400)) for text in ("box 600x800 wall 150", "BOX 600 × 800, wall 150 mm", HOLLOW)),
        ("box 60x80 wall 15 cm", 330000, (300, 400)),
        ("POLYGON ((0 0, 0.4 0, 0.4 0.6, 0 0.6)) m", 240000, (200, 300)),
        (RECTANGLE, 240000, (200, 300)),
        ("polygon((0 0,0 600,400 600,4e2 0))", 240000, (200, 300)),
        ("POLYGON Z ((0 0 5, 400 0 5, 400 0 5, 400 600 5, 0 600 5))", 240000, (200, 300)),
        ("MULTIPOLYGON (((-200 -300, 200 -300, 200 300, -200 300, -200 -300)))", 240000, (0, 0)),
        ([["x", "y"], [0, 0], [400, 0], [400, 600], [0, 600]], 240000, (200, 300)),
        ("800x100; 250x400", 180000, (400, (80000 * 450 + 100000 * 200) / 180000)),
    ],
)
def test_outlines(section, area, centroid):
    shape = read(section, "2d16 bottom 70")
    assert shape.area == pytest.approx(area)
    assert shape.centroid == pytest.approx(centroid)


def test_bars_round_a_circle_start_at_the_top():
    bars = read("D600", "12d25 around 60").bars
    assert bars[0][:3] == pytest.approx((300, 540, math.pi * 25**2 / 4))
    assert [math.dist(bar[:2], (300, 300)) for bar in bars] == pytest.approx([240] * 12)
    assert math.dist(bars[0][:2], bars[1][:2]) == pytest.approx(480 * math.sin(math.pi / 12))


@pytest.mark.parametrize(
    ("section", "bars", "same"),
    [
        ("400x600", "8d25 around 50", "3d25 bottom 50; 3d25 top 50; 1d25 left 50; 1d25 right 50"),
        (RECTANGLE, "12d25 around 50", "3d25 left 50; 3d25 bottom 50; 3d25 top 50; 3d25 right 50"),
        ("400x400", "6d20 around 50", "3d20 bottom 50; 3d20 top 50"),
        ("400x400", "4d20 around 50", "2d20 left 50; 2d20 right 50"),
        ("400x400", "4d20 around 50", "4d20 at (50 50) (350, 50), (350,350) (50 350)"),
        ("400x400", "982 bottom 50", "491 at (50 50); 491 at (350 50)"),
        ("400x400", [["2d20", 350], ["d20", "at (50 350)"]], "2d20 bottom 50; d20 at (50 350)"),
        ("400x400", [["area", "x", "y"], ["d20", 50, 50], [314, 350, 50]], "2d20 bottom 50"),
        (ELL, "6d20 around 50", "d20 at (50 50) (550 50) (550 200) (200 200) (200 450) (50 450)"),
        (ELL, "3d20 bottom 50; 2d20 top 60", "d20 at (50 50) (300 50) (550 50) (50 440) (200 440)"),
    ],
)
def test_forms_that_mean_the_same(section, bars, same):
    assert places(section, bars) == places(section, same)


def test_the_corners_take_the_larger_bars():
    bars = read("400x400", "4d16+4d25 around 50").bars
    assert {bar[:2] for bar in bars if bar.diameter == 25} == {(50, 50), (350, 50), (350, 350), (50, 350)}
    assert sum(bar.area for bar in bars) == pytest.approx(math.pi * (16**2 + 25**2))


def test_a_range_gives_placed_bars_their_steel_and_prestress():
    bars = read("D400", [["6d12", "around 50", "A800", 500], ["2d12", 200]]).bars
    assert [(bar.steel.name, bar.prestress, bar.row) for bar in bars[5:7]] == [("A800", 500, 0), ("A500", 0, 1)]


def test_bars_to_be_sized_have_no_area():
    assert [bar.area for bar in read("D500", "8d? around 50", open_area=True).bars] == [0] * 8
    assert [bar.area > 0 for bar in read("D500", "? bottom 90; d20 at (250 400)", open_area=True).bars] == [0, 0, 1]


def test_strips_and_rows_stay_on_their_own_path():
    assert not needs_shape("300x500", "3d25 bottom 50")
    assert not needs_shape([[300, 500]], [[1473, 450, 435]])
    assert isinstance(read_strips_or_shape("300x500", "3d25 bottom 50", "B30", "A500", {}), Section)


@pytest.mark.parametrize(
    ("section", "bars", "reason"),
    [
        ("POLYGON ((0 0, 400 600, 400 0, 0 600))", "", "The outline crosses itself at (200 300)"),
        ("POLYGON ((0 0, 400 0, 400 600, 200 0, 0 600))", "", "touches or crosses itself at (200 0)"),
        ("POLYGON ((0 0, 200 200, 400 400))", "", "itself at (200 200)"),
        ("POLYGON ((0 0, 400 0, 0 0))", "", "at least three"),
        (RECTANGLE[:-1] + ", (500 100, 600 100, 600 200))", "", "Void 1, with a corner at (500 100), is outside"),
        (RECTANGLE[:-1] + ", (300 100, 500 100, 300 200))", "", "Void 1 crosses the outline at (400 100)"),
        (HOLLOW[:-1] + ", (200 200, 300 200, 300 300))", "", "Void 2, with a corner at (200 200), is inside void 1"),
        (HOLLOW[:-1] + ", (100 200, 300 200, 300 300))", "", "Void 2 crosses void 1"),
        ("POLYGON ((0 0, 0.4 0, 0.4 0.6, 0 0.6))", "", "other units"),
        ("POLYGON ((0 0, 400,5 0, 400 600))", "", "The corner '400'"),
        ("POLYGON ((0 0, 400 0, 400 nan))", "", "corner '400 nan'"),
        ("POLYGON (0 0, 400 0, 400 600)", "", "brackets"),
        ("MULTIPOLYGON (((0 0, 90 0, 0 90)), ((100 0, 200 0, 200 90)))", "", "one outline"),
        ("ring 500/800", "", "inner diameter"),
        ("box 300x800 wall 150", "", "no void"),
        ("box 600x800", "", "wall 150"),
        (HOLLOW, "d25 at (300 400)", "The bar at (300 400) (row 1 of bars) is in a void"),
        ("ring 800/500", "d20 at (400 60); 8d20 around 200", "(400 600) (row 2 of bars) is in a void"),
        (ELL, "d25 at (400 400)", "(400 400) (row 1 of bars) is outside"),
        (HOLLOW, "d25 at (145 400)", "5 mm from a face"),
        ("D600", "d25 at (300 50); d20 at (320 50)", "(300 50) (row 1 of bars) overlaps the bar at (320 50) (row 2)"),
        ("D600", "491 at (300 50); 491 at (300 50)", "overlaps"),
        ("300x500", "9d32 bottom 50", "overlaps"),
        ("D300", "30d32 around 50", "overlaps"),
        ("400x600", "7d25 around 50", "6 or 8 can"),
        ("400x600", "3d25 around 50", "4 corners"),
        ("400x600", "8d25 around 250", "too small"),
        ("D600", "3000 around 60", "number of bars"),
        ("D600", "6d20+6d25 around 60", "which bar goes where"),
        ("D600", "12d25 around", "12d25 around 60"),
        ("D600", "2d25 at (300 50)", "a place (x y) for each"),
        ("D600", "d25 at (300)", "d25 at (330 50)"),
        ("D60000", "1001d25 around 60", "The limit is 1000"),
        ("D600", None, "bars is empty"),
    ],
)
def test_refusals_name_the_place(section, bars, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read(section, bars)


@pytest.mark.parametrize(
    ("section", "bars", "settled"),
    [("D600", "12d8 around 6", "12d8 around 6 mm"), ("400x600", "d8 at (6 50)", "d8 at (6 50) mm")],
)
def test_a_small_cover_is_in_doubt_until_its_unit_is_typed(section, bars, settled):
    for text, doubts in ((bars, 1), (settled, 0)):
        with Remarks() as remarks:
            read(section, text)
        assert len(remarks.doubts) == doubts


def test_the_corners_are_limited():
    corners = ", ".join(f"{500 * math.cos(k / 160)} {500 * math.sin(k / 160)}" for k in range(1001))
    with pytest.raises(InputError, match="The limit is 1000"):
        read(f"POLYGON (({corners}))", "d20 at (0 0)")


def test_star_shaped_outlines_are_sound_until_two_corners_change_places():
    rng = random.Random(15)
    for _ in range(50):
        count = rng.randint(5, 12)
        angles = [2 * math.pi * (k + rng.uniform(0, 0.8)) / count for k in range(count)]
        points = [(500 * math.cos(angle), 500 * math.sin(angle)) for angle in angles]
        fan = sum(500**2 * math.sin(b - a) / 2 for a, b in zip(angles, angles[1:] + angles[:1], strict=True))
        assert RC_POLYGON(*zip(*points, strict=True), show="area") == pytest.approx(fan)
        points[1], points[2] = points[2], points[1]
        with pytest.raises(InputError, match="crosses itself"):
            RC_POLYGON(*zip(*points, strict=True))


def test_the_reference_cases_are_read():
    path = Path(__file__).parents[2] / "data" / "biaxial_cases.json"
    for case in json.loads(path.read_text(encoding="utf-8")):
        shape = read_shaped_section(case["section"], case["bars"], case["concrete"], case["steel"])
        assert len(shape.bars) >= case["bars"].count(";") + 1


def test_polygon_from_ranges():
    x, y = ["x", 0, 600, 600, 0, None], ["y", 0, 0, 800, 800, None]
    assert RC_POLYGON(x, y) == "POLYGON ((0 0, 600 0, 600 800, 0 800, 0 0))"
    voids = [100, 200, 200, None, 300, 400, 400, 300], [100, 100, 200, None, 300, 300, 400, 300]
    assert read(RC_POLYGON(x, y, *voids), "4d20 around 40").area == 480000 - 2 * 5000
    assert "y in cell 2 is empty" in RC_POLYGON([0, 600, 600], [0, None, 800], show="why")
    assert "Each corner needs both" in RC_POLYGON([0, 600, 600], [0, 800], show="why")
