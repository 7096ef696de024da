"""No drawing drops a label or sets one on another, and each is to scale where it can be."""

import random

import numpy as np
import pytest

from rcxl.document.drawing import Circle, Path, spread
from rcxl.functions import RC_BIAXIAL, RC_MULT
from rcxl.functions.sections import read_section
from rcxl.section.shape_capacity import solver_of
from rcxl.section.state import State
from rcxl.sheets.proof import section_drawing
from rcxl.sheets.proof.profiles import signed
from rcxl.sheets.proof.shape_sketch import shape_drawing
from tests.support.shapes import RISING, random_shape


def texts(drawing):
    return [label.text for label in drawing.labels]


def assert_every_row_is_labelled(state):
    drawing = section_drawing(state)
    assert drawing.overlaps() == []
    written = texts(drawing)
    for each in state.rows:
        written.remove(next(text for text in written if text.endswith(f" at {each.row.depth:.5g}")))
        for number in (signed(1000 * each.strain, 3), signed(each.stress, 1), signed(each.force / 1e3, 1)):
            written.remove(number)


def test_two_close_rows_keep_their_labels_strains_and_forces():
    state = RC_MULT.result("800x100; 250x500", "3d20 bottom 50; 2d20 bottom 95", "B30", "A500").detail
    assert_every_row_is_labelled(state)
    assert {"3Ø20 at 550", "2Ø20 at 505", "−410.0", "−273.3"} <= set(texts(section_drawing(state)))


def test_seeded_strips_keep_every_label():
    chance = random.Random(14)
    for _ in range(150):
        strips = [[chance.randint(150, 3000), chance.randint(60, 700)] for _ in range(chance.randint(1, 4))]
        height = sum(strip[1] for strip in strips)
        depths = chance.sample(range(15, height - 14), chance.choice([1, 2, 3, 5, 12, 30]))
        bars = [[chance.choice(["2d12", "2d12 + 1d10", 314.16, 50]), depth] for depth in depths]
        section = read_section(strips, bars, chance.choice(["B30", "EC2 C30/37", "DBN C25/30"]), "A500")
        top, bottom = chance.choice([(0.003, -0.02), (0.003, 0.001), (-0.004, 0.003), (-0.001, -0.002), (0.002, 0.002)])
        assert_every_row_is_labelled(State(section, top, (top - bottom) / height, 0.0, 0.0))


def test_seeded_shapes_number_every_bar():
    rng = np.random.default_rng(14)
    for _ in range(25):
        section = random_shape(rng, RISING[:1])
        state = solver_of(section).along(rng.normal(size=(3, 1)) * [[1e5], [1e8], [1e8]]).state(0)
        for drawing in (shape_drawing(state), section_drawing(state)):
            assert drawing.overlaps() == []
            assert {str(number + 1) for number in range(len(section.bars))} <= set(texts(drawing))


@pytest.mark.parametrize(("count", "is_numbered"), [(36, True), (90, False)])
def test_a_crowd_of_bars_is_numbered_or_said_not_to_be(count, is_numbered):
    result = RC_BIAXIAL.result("D1500", f"{count}d20 around 80", "B30", "A500", 5000, 2000, 1000)
    drawing = shape_drawing(result.detail.state)
    assert (drawing.overlaps(), result.warnings) == ([], [])
    assert (str(count) in texts(drawing)) == is_numbered
    assert any("too close to number" in text for text in texts(drawing)) != is_numbered


def test_a_peak_stress_inside_the_section_is_written_at_its_own_depth():
    state = RC_MULT.result("400x400", "3d20 bottom 50; 3d20 top 50", "DBN C25/30", "A500C", 1200).detail
    at_face = state.section.strips[0].concrete.diagram.stress(state.top)
    levels = {label.text: label.at[1] for label in section_drawing(state).labels}
    assert at_face < 16.9
    assert levels[f"{at_face:.2f}"] + 3 < levels["17.00"]


@pytest.mark.parametrize(("width", "height", "is_to_scale"), [(300, 500, True), (1000, 200, True), (6000, 150, False)])
def test_a_section_is_to_scale_or_says_that_it_is_not(width, height, is_to_scale):
    drawing = section_drawing(RC_MULT.result(f"{width}x{height}", "3d25 bottom 50", "B30", "A500").detail)
    across, down = np.ptp(next(each for each in drawing.shapes if isinstance(each, Path)).points, axis=0)
    assert (across / down == pytest.approx(width / height)) == is_to_scale
    assert any("not to scale" in text for text in texts(drawing)) != is_to_scale
    assert sum(isinstance(each, Circle) for each in drawing.shapes) == 3


def test_labels_move_no_further_than_they_must():
    assert spread([30, 10, 11], 0, 100, pitch=4) == [30, 8.5, 12.5]
    assert spread([0, 0, 1], 0, 5, pitch=4) == [0, 4, 8]
