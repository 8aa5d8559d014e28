"""Sketches: their proportions, their captions, and what they withhold."""

import math
import random
import subprocess
import sys

import pytest

from tests.sampling import count, full_run_only
from tutor.course.problems.functions.vocabulary import find
from tutor.figures.image import render_image
from tutor.figures.page import Page, style_of
from tutor.figures.sketch import parts, scenes
from tutor.figures.sketch.layout import laid_out
from tutor.figures.sketch.model import sketch
from tutor.figures.sketch.painting import ACROSS, STRUCTURE, UP, WATER, Viewport, paint
from tutor.topics.energy.jump_sketch import jump_sketch
from tutor.units.formatting import Display

SIZES = [(38, 10), (78, 12), (68, 30)]


def page_of(picture, width=78, height=12, glyphs="braille", colour=False, system="si"):
    page = Page(width, glyphs, colour=colour)
    page.figure(picture, Display(system), height)
    return page


def dots_of(picture, width, height):
    bounds, placed = laid_out(picture)
    return paint(placed, Viewport(bounds, picture.view, width, height))


@pytest.mark.parametrize("size", SIZES)
def test_a_half_full_pipe_holds_a_semicircle(size):
    pipe = sketch("Pipe", scenes.cross_section(find("circle")(0.9), 0.45), view="section")
    depths = [column.count(WATER) for column in dots_of(pipe, *size) if WATER in column]
    width, depth = len(depths) / ACROSS, 2 * max(depths) / UP  # a cell is twice as tall as wide
    assert width / depth == pytest.approx(2, rel=0.08)
    assert sum(depths) / (len(depths) * max(depths)) == pytest.approx(math.pi / 4, rel=0.05)


@pytest.mark.parametrize("size", SIZES)
def test_a_thin_jet_a_small_step_and_a_gate_stay_visible(size):
    picture = sketch(
        "Gate", scenes.gate_flow(-500, 500, 30, 0.05, 0.03), parts.block(400, 500, 0.01)
    )
    dots = dots_of(picture, *size)
    assert all(WATER in column for column in dots)
    assert STRUCTURE in dots[len(dots) // 2]
    assert STRUCTURE in dots[-1]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize(
    ("glyphs", "colour"), [("braille", True), ("blocks", False), ("ascii", False)]
)
def test_every_caption_is_whole_and_the_sketch_fits(size, glyphs, colour):
    page = page_of(jump_sketch(18, 0.6, 2.4), *size, glyphs, colour)
    text = page.text()
    assert len(page.rows) <= size[1]
    assert max(map(len, text.split("\n"))) <= size[0]
    assert all(each in text.replace(" = ", "=") for each in ("y1=0.6 m", "y2=2.4 m", "Q=18 m"))
    assert text.isascii() == (glyphs == "ascii")


def test_crowded_captions_are_shortened_or_left_out_but_never_cut():
    generator = random.Random(1)
    for _ in range(count(20, 300)):
        notes = [
            parts.note(f"q{letter}", generator.uniform(-1, 11), generator.random(), 1.25)
            for letter in "abcdefgh"
        ]
        picture = sketch("", scenes.reach(10, 0.01, [1]), notes)
        text = page_of(
            picture, generator.randint(20, 60), generator.randint(6, 12), colour=True
        ).text()
        words = "".join(c if c.isascii() else " " for c in text).replace(" = ", "=")
        for word in words.replace("1.25 m", "1.25m").split():
            assert word[0] == "q"
            assert word[2:] in ("", "=1.25m")


def test_captions_are_in_the_users_units():
    assert "y1 = 2 ft" in page_of(jump_sketch(18, 0.6096, 2.4), system="us").text()


def test_an_unknown_depth_changes_nothing_that_is_drawn():
    low, high = (page_of(jump_sketch(18, 0.6, y2).knowing({"Q", "y1"})).text() for y2 in (2, 5))
    assert low == high
    assert "y2 = ?" in low
    assert "y1 = 0.6 m" in low
    whole = jump_sketch(18, 0.6, 2)
    assert page_of(whole.knowing({"Q", "y1", "y2"})).text() == page_of(whole).text()


def test_a_surge_moves_at_its_speed_in_a_frame_that_stays_still():
    picture = sketch(
        "Surge",
        parts.bed([(0, 0), (100, 0)]),
        moving=lambda time: scenes.surge(0, 100, 5 * time, 2, 1),
        duration=30,
    )
    for time in (4, 10, 16):
        dots = dots_of(picture.at(time), 50, 12)
        disturbed = sum(column != dots[-1] for column in dots)
        assert disturbed == pytest.approx(5 * time, abs=1)


def test_a_wild_answer_is_marked_at_the_edge_and_does_not_shrink_the_sketch():
    scene = scenes.reach(10, 0, [1])
    marked = sketch("", scene, parts.wrong_point(5, 1e9))
    assert laid_out(marked)[0] == laid_out(sketch("", scene))[0]
    assert "yours" in page_of(marked).text()


def test_a_coloured_sketch_has_a_style_for_every_filled_cell():
    rows = page_of(jump_sketch(18, 0.6, 2.4), colour=True).rows[1:]
    assert all(style_of(role) for row in rows for _, role in row if role != "label on air")


@full_run_only
def test_a_saved_sketch_has_its_captions():
    pytest.importorskip("matplotlib")
    assert b"y2 = 2.4 m" in render_image([jump_sketch(18, 0.6, 2.4)], Display(), "svg")


def test_a_sketch_loads_neither_numpy_nor_plotext():
    script = """
import sys
from tutor.figures.page import Display, Page
from tutor.topics.energy.jump_sketch import jump_sketch
Page().figure(jump_sketch(18, 0.6, 2.4), Display(), 12)
sys.exit(bool({"numpy", "plotext"} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
