"""Problems worked open, equations in guided steps, and the usual symbols in the answer box.

In sluice-gate, q = 3 m²/s, yc = 0.9717 m, E1 = 2.295 m, y2 = 0.5065 m and a = 0.8303 m.
"""

import io
import json
import shlex
from importlib.resources import files
from pathlib import Path

import pytest

from tutor.cli.main import run
from tutor.course.marking import rendering
from tutor.course.marking.lesson import Lesson, mark_all
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.loading import load_problem
from tutor.course.problems.variants import solved, variant_case
from tutor.course.progress.attempts import Progress
from tutor.course.progress.quiz_items import QuizItem
from tutor.course.progress.write_up import save_write_up
from tutor.course.solutions.from_problem import problem_solution
from tutor.course.teaching.equation_checks import check_equation_steps
from tutor.course.teaching.paper import answers, questions
from tutor.course.workbook.workbook import Workbook
from tutor.errors import InputError
from tutor.figures.page import Page
from tutor.files.source import Source

TEMPLATE = files("tutor.course.teaching").joinpath("template.toml").read_text("utf-8")
GOAL = TEMPLATE[TEMPLATE.index("[goal]") : TEMPLATE.index("# Variant 0")]
MOMENTUM = "y1^2/2 + q^2/(g*y1) = y2^2/2 + q^2/(g*y2)"


def drain(*changes):
    """The template, in which b = 3 m, Q = 6 m³/s and y = 1.2 m."""
    text = TEMPLATE
    for old, new in changes:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    problem = load_problem(Source("drain.toml", text.encode()), "drain", "own")
    return solved(variant_case(problem, 0))


def lesson_at(place):
    name, step = place.split(".")
    lesson = Lesson(variant_case(find_problem(name), 0))
    while lesson.step.name != step:
        lesson.show()
    return lesson


def verdicts(problem, *lines):
    return [line.verdict for line in Workbook([f"problem {problem}", *lines]).lines[1:]]


def question(lesson):
    rendering.write_question(page := Page(200), lesson, lesson.step)
    return page.text()


def test_by_default_the_goal_is_the_last_step_and_the_number_behind_it():
    solution = problem_solution(drain((GOAL, "")))
    assert solution.goals == ("c", "regime")
    assert "(a) Subcritical, (b) Supercritical" in solution.symbols["regime"].what


def test_a_given_that_the_statement_lacks_is_added_to_it():
    solution = problem_solution(drain((" at a depth of y = {y}", "")))
    assert "the depth is y = 1.2 m" in solution.problem.statement


def test_a_hint_names_an_earlier_step_and_does_not_quote_it():
    hint = "In shallow water, a wave's speed depends only on gravity and the depth."
    case = drain(
        (hint, "It is not {V}. The flow is {'slow' if Fr < 1 else 'fast'}. It is {y} deep.")
    )
    assert problem_solution(case).step("c").hints == ("It is not V. It is 1.2 m deep.",)


def test_a_name_is_sure_only_if_the_student_was_told_it_or_it_is_standard():
    assert verdicts("sluice-gate", "y2 = 7 m", "a = 7 m", "E1 = 7 m") == ["noted", "wrong", "wrong"]
    assert verdicts("sluice-gate", "y2 = ?", "y2 = 7 m") == ["noted", "wrong"]
    assert verdicts("pipeline-hump", "depth = 2", "depth = 1") == ["noted", "noted"]


def test_a_choice_alone_does_not_finish_and_a_wrong_guess_is_marked():
    workbook = Workbook(["problem drowned-outfall", "drain = a", "drain = b"])
    assert [line.verdict for line in workbook.lines[1:]] == ["mistake", "correct"]
    assert workbook.part.still_to_find == ["dx3"]


def test_the_rows_of_a_table_are_checked():
    # C0, C1 and C2 are 3/23, 9/23 and 11/23.
    rows = ["t I O", "6 130 51.74", "12 310 116.0", "18 240 150"]
    assert verdicts("flood-warning", *rows)[1:] in (
        ["correct", "correct", "wrong"],
        ["correct", "correct", "mistake"],
    )


def test_the_figures_grow_and_show_no_step_that_was_skipped():
    solution = problem_solution(variant_case(find_problem("sluice-gate"), 0))

    def labels(*found):
        graphs = [each for each in solution.figures(found) if each.title == "Specific energy"]
        return {item.label for graph in graphs for item in graph.items}

    assert labels() == labels("q", "kept") == set()
    assert "yc" in labels("q", "yc")
    assert "jet" not in labels("q", "yc", "E1")
    assert "jet" in labels("yc", "y2")
    assert "yc" not in labels("y2")


@pytest.mark.parametrize(
    ("place", "text"),
    [
        ("spillway-apron.Fr1", "V/sqrt(g*y1)"),
        ("spillway-apron.Fr1", "Q/A/sqrt(g*A/T)"),
        ("spillway-apron.dE", "E1 - y2 - V2^2/(2g)"),
        ("pipeline-hump.Fr", "V/sqrt(g*D)"),
        ("freeboard-on-a-bend.V", "Q/A"),
    ],
)
def test_the_usual_symbols_work_in_the_answer_box(place, text):
    assert lesson_at(place).answer(text).verdict == "correct"


@pytest.mark.parametrize("text", ["Fr1", "F1", "Fr", "1*Fr", "1*F1", "NF1 + 0", "y2/y1", "V2/c2"])
def test_no_symbol_hands_over_this_answer_or_a_later_one(text):
    assert not lesson_at("spillway-apron.Fr1").answer(text).credited


def test_the_usual_symbols_take_the_students_own_values():
    lesson = lesson_at("sluice-gate.y2")
    lesson.answer("0.6")
    lesson.keep()
    assert lesson.answer("q/V2/Cc").verdict == "carried"


@pytest.mark.parametrize(
    ("text", "verdict", "words"),
    [
        ("E1 = E2", "correct", ""),
        ("y2^3 - 2.295 y2^2 + 0.4587 = 0", "correct", ""),
        ("y2 = E1 - q²/(2 g y2²)", "correct", ""),
        ("y + U^2/(2g) = E1, where U = q/y2", "correct", ""),
        (MOMENTUM, "mistake", "keeps energy, not momentum"),
        ("M1 = M2", "mistake", "keeps energy, not momentum"),
        ("y2 + q^2/(g*y2^2) = E1", "mistake", "by 2"),
        ("V2 = q/y2", "noted", "cannot fix y2"),
        ("y2 = a*Cc", "noted", "cannot fix y2"),
        ("q = Q/b", "noted", "does not involve y2"),
        ("y2 + y2 = 2*y2", "noted", "whatever"),
        ("y2 + speed = E1", "unreadable", "speed"),
    ],
)
def test_an_equation_that_is_offered_at_a_trial(text, verdict, words):
    lesson = lesson_at("sluice-gate.y2")
    judgement = lesson.answer(text)
    assert (judgement.verdict, words in judgement.feedback) == (verdict, True), judgement
    assert lesson.awaits_equation == (verdict != "correct")
    assert lesson.answer("y2 = 0.5065 m").verdict == "correct"
    assert lesson.credit == 1


@pytest.mark.parametrize("skip", [Lesson.hint, lambda lesson: lesson.answer("0.4")])
def test_a_hint_or_a_guess_shows_the_equation_at_no_cost(skip):
    lesson = lesson_at("sluice-gate.y2")
    assert "= E1" not in question(lesson)
    skip(lesson)
    assert "y2 + q²/(2·g·y2²) = E1" in question(lesson)
    lesson.answer("0.5065")
    assert lesson.credit == 1


def test_offered_equations_are_stored_and_written_up(tmp_path):
    progress, problem = Progress(), find_problem("sluice-gate")
    lesson = progress.open(problem)
    for text in ("3", "0.9717", "2.295", "energy", MOMENTUM):
        lesson.answer(text)
    assert progress.open(problem).awaits_equation
    lesson.answer("E1 = E2")
    lesson = progress.open(problem)
    assert (lesson.step.name, lesson.awaits_equation) == ("y2", False)
    lesson.answer("0.5065")
    lesson.answer("0.8303")
    assert progress.statuses()["sluice-gate"].done
    save_write_up(progress.finished(problem), str(tmp_path / "gate.md"))
    assert "**Equation, correct:** `E1 = E2`" in (tmp_path / "gate.md").read_text("utf-8")
    progress.close()


@pytest.mark.parametrize(
    ("text", "verdict"),
    [("Q = V*A", "correct"), ("V*y = 2", "correct"), ("V = Q/b", "mistake"), ("A = b*y", "wrong")],
)
def test_an_equation_step_with_one_try(text, verdict):
    (_, equation), (_, velocity) = mark_all(drain(), [text, "1.667"])
    assert (equation.verdict, velocity.verdict) == (verdict, "correct")
    assert ("needs its depth" in equation.feedback) == (verdict == "mistake")


def test_an_equation_step_in_a_quiz_is_read_and_not_judged_until_the_end():
    item = QuizItem("attempt", drain(), 0)
    with pytest.raises(InputError, match="two sides"):
        item.take("1.667")
    for text in ("Q = V*b", "Q/A", "3.43", "a"):
        item.take(text)
    assert [each.ending for each in item.marked().records.values()] == ["wrong", *["correct"] * 3]


def test_an_equation_step_is_on_the_key_and_not_on_the_paper():
    assert "Q/(b·y)" not in " ".join(questions(drain(), 1))
    assert "In any form: V = Q/(b·y)" in " ".join(answers(drain(), 1))


def test_an_equation_step_in_the_dialogue_and_in_json(capsys, monkeypatch, tmp_path):
    path = shlex.quote(str(tmp_path / "drain.toml"))
    Path(tmp_path / "drain.toml").write_text(TEMPLATE, "utf-8")
    lines = b"Q = V*b\nwhy\nhint\nkeep\n1.667\n3.43\na\n"
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(lines)))
    assert run(shlex.split(f"learn {path}")) == 0
    assert "Finished: 1 wrong and 3 correct." in capsys.readouterr().out
    assert run(shlex.split(f"solution {path} --json")) == 0
    assert json.loads(capsys.readouterr().out)["steps"][0]["answer"] == "V = Q/(b·y)"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('unknown = "V"', 'unknown = "V"\nequation = "V = Q/b"'), "is marked mistake"),
        (('"Q = V*b"', '"Q = V*b*y"'), "is right"),
        (('"Q = V*b"', '"V^2 = -Q"'), "is not diagnosed"),
    ],
)
def test_lint_checks_an_equation_step(change, words):
    assert not list(check_equation_steps(drain()))
    assert any(words in finding.description for finding in check_equation_steps(drain(change)))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('unknown = "V"', 'unknown = "regime"'), "give unknown"),
        (('unknown = "V"', 'unknown = "V"\nunit = "m"'), "has no unit"),
        (('"Q = V*b"', '"Q = V*c"'), "uses a later step"),
        (('type = "equation"\n', ""), "only a step with"),
        (('c = "the speed', 'cc = "the speed'), "goal: 'cc' is not a step"),
        (("keywords =", 'extra_data = "It is {V}."\nkeywords ='), "extra_data: .* still open"),
    ],
)
def test_an_error_in_a_goal_or_an_equation_step_is_named(change, words):
    with pytest.raises(InputError, match=words):
        drain(change)
