"""A solution's figures show what is given and what has been found, and nothing else."""

import pytest

from tutor.calculator.request import Request
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.solutions.lessons.building import lesson_case
from tutor.course.workbook.overview import figures_of
from tutor.course.workbook.reading.openings import solution_of
from tutor.course.workbook.workbook import Workbook
from tutor.figures.model import Mark, Series
from tutor.figures.page import Page
from tutor.figures.sketch.model import Sketch
from tutor.topics.catalogue import load_calculation
from tutor.units.formatting import Display


def labels(figures):
    return {item.label for figure in figures for item in figure.drawn()} - {""}


def knowing(solution, found=()):
    return solution.figures({*solution.given, *found})


def drawing(figures):
    page = Page(70)
    for figure in figures:
        page.figure(figure, Display(), 16)
    return page.text()


def test_each_quantity_that_is_found_is_added():
    solution = solution_of(["jump", "-Q", "20", "-b", "5", "-y", "0.6"])
    assert labels(knowing(solution)) == {"Q = 20 m³/s", "y1 = 0.6 m", "y2 = ?"}
    # yc = (4²/9.81)^(1/3), and E1 = 0.6 + (4/0.6)²/19.62.
    figures = knowing(solution, ("yc", "E1"))
    assert {"yc = 1.18 m", "E1 = 2.87 m", "y2 = ?"} <= labels(figures)
    (point,) = (item for item in figures[-1].items if isinstance(item, Mark))
    assert (figures[-1].title, point.x, point.y) == (
        "Specific energy",
        pytest.approx(2.865, abs=1e-3),
        0.6,
    )
    assert "y2 = ?" not in labels(knowing(solution, ("y2",)))


def test_a_figure_is_the_same_for_answers_that_differ_by_a_tenth():
    low, high = (solution_of(f"jump -Q {flow} -b 5 -y 0.6".split()) for flow in (21, 23))
    assert high.case.value("y2") > 1.1 * low.case.value("y2")
    assert drawing(knowing(low)).replace("Q = 21", "Q = 23") == drawing(knowing(high))


def test_a_section_whose_width_is_sought_has_no_scale():
    solution = solution_of(
        ["critical", "-Q", "20", "--solve", "width", "--for", "critical_depth=1.2"]
    )
    (figure,) = knowing(solution)
    assert "b = ?" in drawing([figure])
    assert "┬" not in drawing([figure])


def test_a_routing_starts_with_the_inflow_alone_and_gains_each_outflow():
    solution = solution_of(["muskingum", "example", "-K", "4h", "-X", "0.2"])
    (table,) = solution.tables
    outflows = [row[table.headings.index("O")] for row in table.cells]

    def points(found):
        (lines,) = (each.items for each in knowing(solution, found) if each.title == "Hydrographs")
        return [
            p
            for line in lines
            if isinstance(line, Series) and line.label == "outflow"
            for p in line.points
        ]

    assert "inflow" in labels(knowing(solution))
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


def test_the_sketch_comes_first_before_and_after_the_goal_is_found():
    solution = solution_of(["uniform", "-Q", "30", "-b", "4", "-S", "0.001", "-n", "0.015"])
    opening, solved = knowing(solution), knowing(solution, ("y",))
    assert isinstance(opening[0], Sketch)
    assert isinstance(solved[0], Sketch)
    assert {"y = ?", "b = 4 m", "Q = 30 m³/s"} <= labels(opening[:1])
    assert "y = ?" not in labels(solved)


def test_finding_the_goal_labels_nothing_else_that_has_not_been_found():
    solution = solution_of(["uniform", "-Q", "30", "-b", "4", "-S", "0.001", "-n", "0.015"])
    assert "critical depth" not in labels(knowing(solution, ("y",)))
    assert "critical depth" in labels(knowing(solution, ("y", "yc")))


def test_a_given_that_has_not_been_found_is_neither_drawn_nor_labelled():
    def withheld(flow):
        lines = [f"jump -Q {flow} -b 5 -y 0.6", "uniform -Q 20 -b 5 -n 0.015 -y y2"]
        return figures_of(Workbook(lines).part)()

    assert "y = ?" in labels(withheld(21))
    assert drawing(withheld(21)) == drawing(withheld(23))
