"""A solution's figures show what is given and what has been found, and nothing else."""

import pytest

from tutor.calculator.request import Request
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.solutions.lessons import lesson_case
from tutor.course.workbook.openings import solution_of
from tutor.figures.model import Mark, Series
from tutor.figures.page import Page
from tutor.topics.catalogue import load_calculation
from tutor.units.formatting import Display


def labels(figures):
    return {item.label for figure in figures for item in figure.drawn()} - {""}


def drawing(figures):
    page = Page(70)
    for figure in figures:
        page.figure(figure, Display(), 16)
    return page.text()


def test_each_quantity_that_is_found_is_added():
    solution = solution_of(["jump", "-Q", "20", "-b", "5", "-y", "0.6"])
    assert labels(solution.figures(())) == {"y1 = 0.6 m", "y2 = ?"}
    # yc = (4²/9.81)^(1/3), and E1 = 0.6 + (4/0.6)²/19.62.
    figures = solution.figures(("yc", "E1"))
    assert {"yc = 1.18 m", "E1 = 2.87 m", "y2 = ?"} <= labels(figures)
    (point,) = (item for item in figures[-1].items if isinstance(item, Mark))
    assert (figures[-1].title, point.x, point.y) == (
        "Specific energy",
        pytest.approx(2.865, abs=1e-3),
        0.6,
    )
    assert "y2 = ?" not in labels(solution.figures(("y2",)))


def test_a_figure_is_the_same_for_answers_that_differ_by_a_tenth():
    low, high = (solution_of(f"jump -Q {flow} -b 5 -y 0.6".split()) for flow in (21, 23))
    assert high.case.value("y2") > 1.1 * low.case.value("y2")
    assert drawing(low.figures(())) == drawing(high.figures(()))


def test_a_section_whose_width_is_sought_has_no_scale():
    solution = solution_of(
        ["critical", "-Q", "20", "--solve", "width", "--for", "critical_depth=1.2"]
    )
    (figure,) = solution.figures(())
    assert "b = ?" in drawing([figure])
    assert "┬" not in drawing([figure])


def test_a_routing_starts_with_the_inflow_alone_and_gains_each_outflow():
    solution = solution_of(["muskingum", "example", "-K", "4h", "-X", "0.2"])
    (table,) = solution.tables
    outflows = [row[table.headings.index("O")] for row in table.cells]

    def points(found):
        lines = solution.figures(found)[0].items
        return [
            p
            for line in lines
            if isinstance(line, Series) and line.label == "outflow"
            for p in line.points
        ]

    assert "inflow" in labels(solution.figures(()))
    assert len(points(())) <= 1
    routed = [flow for _, flow in points(("dt", *outflows[:3]))]
    assert routed == [solution.case.value(key) for key in outflows[:3]]


def test_a_wrong_value_that_is_kept_does_not_draw_the_true_one():
    texts = {"discharge": "20", "width": "5", "depth": "0.6"}
    lesson = Lesson(lesson_case(Request(load_calculation("jump"), texts, "si")), None)
    for answer in ("3", "6.667", "2.748", "2.5"):
        lesson.answer(answer)
    lesson.keep()
    assert "y2 = ?" in labels(lesson_figures(lesson))
