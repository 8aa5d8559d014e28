"""A live sheet, without a terminal. The jump has q = 4 m²/s, Fr1 = 2.748 and y2 = 2.051 m."""

import random
from contextlib import closing

import pytest

from tests.sampling import count, full_run_only
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.progress.attempts import Progress
from tutor.course.progress.mastery import masteries
from tutor.course.progress.practice import Practice
from tutor.course.workbook import overview
from tutor.course.workbook.open_problems import (
    OpenProblem,
    latest_work,
    open_problem,
    practice_work,
)
from tutor.course.workbook.session import SheetSession
from tutor.course.workbook.workbook import MAX_LINES, Workbook
from tutor.course.workbook.write_up import sheet_text, sheet_write_up
from tutor.errors import InputError

JUMP = "jump -Q 20 -b 5 -y 0.6"
GATE = "problem sluice-gate"
GOAL = "a = 0.830"
SURVEY = "station,elevation\n0,3\n0,0\n4,0\n4,3\n"


@pytest.fixture
def progress(tmp_path):
    with closing(Progress(tmp_path / "progress.sqlite3")) as store:
        yield store


def sheet_of(progress, *lines, name="Set 1", system="si"):
    sheet = SheetSession(progress, progress.sheets.open(name), system)
    sheet.add(lines)
    return sheet


def verdicts(sheet):
    return [line.verdict for line in sheet.lines]


def status(progress, name="sluice-gate"):
    found = progress.statuses()[name]
    return found.done, found.unaided


def goal_lines(sheet):
    solution = sheet.workbook.part.solution
    case, lines = solution.case, []
    for key in solution.goals:
        step = solution.step(key)
        if step.options:
            value = "abcdefgh"[list(step.options).index(case.value(key))]
        else:
            value = f"{case.number(key):.6g}"
        lines.append(f"{solution.symbols[key].shown} = {value}")
    return lines


def test_putting_an_early_line_right_marks_the_later_ones_again(progress):
    sheet = sheet_of(progress, JUMP, "Fr1 = 3", "y2 = y1/2*(sqrt(1 + 8*Fr1^2) - 1) = 2.263")
    assert verdicts(sheet)[2] == "carried"
    before = list(sheet.lines)
    sheet.replace(1, ["Fr1 = 2.748"])
    assert verdicts(sheet)[1] == "correct"
    assert [(line.number, line.verdict) for line in sheet.changes_since(before)] == [(3, "mistake")]
    sheet.undo()
    assert verdicts(sheet)[2] == "carried"


def test_any_edits_leave_what_a_fresh_reading_of_the_stored_lines_gives(progress):
    pool = [JUMP, "q = 4", "Fr1 = 3", "y2 = 2.05", "?", "# note", "critical -Q 20 -b 5", "x = 2*q"]
    rng, sheet, states = random.Random(1), sheet_of(progress, JUMP), [(), (JUMP,)]
    for _ in range(count(12, 200)):
        lines, text = list(states[-1]), rng.choice(pool)
        index = rng.randrange(len(lines) + 1)
        action = rng.choice(["insert", "insert", "replace", "delete", "undo"])
        if action == "undo" and len(states) > 1:
            sheet.undo()
            states.pop()
        elif action == "insert" or index == len(lines):
            sheet.insert(index, [text])
            states.append((*lines[:index], text, *lines[index:]))
        elif text != lines[index]:
            new = [text] if action == "replace" else []
            sheet.replace(index, new)
            states.append((*lines[:index], *new, *lines[index + 1 :]))
        assert progress.sheets.load("Set 1").lines == states[-1]
        fresh = Workbook(states[-1]).lines
        assert [(each.verdict, each.feedback) for each in sheet.lines] == [
            (each.verdict, each.feedback) for each in fresh
        ]


def test_a_sheet_keeps_its_units_however_it_is_reopened(progress):
    # With g = 32.2 ft/s², yc = (4²/32.2)^(1/3) = 0.792 ft. In SI it is 1.177 m.
    sheet_of(progress, "critical -Q 20 -b 5  # question 1", "yc = 0.792", name="US", system="us")
    sheet_of(progress, "critical -Q 20 -b 5", "yc = 1.177", name="SI")
    for name, other, depth in (("US", "si", 0.792), ("SI", "us", 1.177)):
        sheet = sheet_of(progress, "critical -Q 40 -b 10", f"yc = {depth}", name=name, system=other)
        assert verdicts(sheet) == ["noted", "correct"] * 2
        exported = Workbook(sheet_text(sheet).splitlines(), other)
        assert [line.verdict for line in exported.lines] == ["noted", "correct"] * 2
    assert progress.sheets.load("US").lines[0] == "critical --units us -Q 20 -b 5  # question 1"


@pytest.mark.parametrize("flag", ["--section 'my river.csv'", "--section='my river.csv'"])
def test_a_sheet_finds_its_data_from_another_folder(progress, tmp_path, monkeypatch, flag):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "my river.csv").write_text(SURVEY)
    monkeypatch.chdir(tmp_path / "data")
    sheet_of(progress, f"critical -Q 16 {flag}  # from the survey")
    monkeypatch.chdir(tmp_path)
    sheet = sheet_of(progress, "yc = 1.177")
    assert verdicts(sheet) == ["noted", "correct"]
    assert sheet.lines[0].text.endswith("  # from the survey")


def test_too_many_lines_are_refused_whole(progress):
    sheet = sheet_of(progress, JUMP)
    with pytest.raises(InputError, match="at most 2,000 lines"):
        sheet.add(["# x"] * MAX_LINES)
    assert progress.sheets.load("Set 1").lines == (JUMP,)


def test_a_bug_in_marking_a_line_does_not_lock_the_sheet(progress, monkeypatch):
    def fail(part, line):
        raise ZeroDivisionError

    monkeypatch.setattr("tutor.course.workbook.workbook.mark_line", fail)
    sheet_of(progress, JUMP, "q = 4")
    sheet = sheet_of(progress)
    assert "bug in Thalweg" in sheet.lines[1].feedback
    sheet.delete(1)
    assert verdicts(sheet) == ["noted"]


def test_the_second_of_two_windows_is_told_where_its_lines_went(progress):
    first = sheet_of(progress, JUMP)
    second = sheet_of(progress)
    first.add(["q = 4"])
    second.add(["Fr1 = 2.75"])
    assert "'Set 1 (2)'" in second.notice
    assert (first.notice, second.title) == ("", "Set 1 (2)")


def test_nothing_beside_the_lines_holds_a_value_that_was_not_found(progress):
    sheet = sheet_of(progress, JUMP, "twice = 2*y2", "uniform -Q 20 -b 5 -n 0.015 -y y2")
    shown = [
        str(each)
        for part in sheet.workbook.parts
        for each in (*overview.givens_of(part), *overview.values_of(part))
    ]
    assert "y = ?" in shown
    for text in (" ".join(shown), sheet_write_up(sheet)):
        assert "2.05" not in text
        assert "4.10" not in text


def test_a_write_up_keeps_a_students_text_as_text(progress):
    sheet = sheet_of(progress, "# <b>*hi*</b> [x](y)", JUMP, "q = `4` <i>", "q = 4", name="a_b <x>")
    text = sheet_write_up(sheet)
    assert text.startswith("# a\\_b \\<x\\>\n")
    assert "- \\<b\\>\\*hi\\*\\</b\\> \\[x\\](y)" in text
    assert "- `` q = `4` <i> ``" in text
    assert "- `q = 4` **Correct" in text
    assert "| Q = 20 m³/s | the discharge |" in text
    assert "Still to find: y2" in text


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([GOAL], (True, True)),
        (["a = 0.1", "a = 0.2", GOAL], (True, True)),
        (["a = 0.1", "a = 0.2", "a = 0.3", GOAL], (True, False)),
        (["?", GOAL], (True, False)),
        (["a = ?", GOAL], (True, False)),
        (["show y2", GOAL], (False, False)),
        (["show a"], (False, False)),
        (["find q", "q = 3"], (False, False)),
        ([GOAL, "show y2"], (True, True)),
        (["jump -Q 12 -b 4 -y y2", "show y1", GATE, GOAL], (False, False)),
    ],
)
def test_a_problem_counts_alike_on_its_own_sheet_and_in_homework(tmp_path, lines, expected):
    with closing(Progress(tmp_path / "a")) as one, closing(Progress(tmp_path / "b")) as other:
        open_problem(one, find_problem("sluice-gate")).add(lines)
        sheet_of(other, GATE, *lines)
        assert status(one) == status(other) == expected


def test_help_still_counts_once_its_line_or_its_sheet_has_gone(progress):
    sheet = sheet_of(progress, GATE, "?")
    sheet.undo()
    progress.sheets.delete("Set 1")
    problem = open_problem(progress, find_problem("sluice-gate"))
    assert "a hint" in overview.standing_of(problem.attempt)
    problem.add([GOAL])
    assert status(progress) == (True, False)


def test_asking_for_the_guided_steps_is_recorded(progress):
    problem = open_problem(progress, find_problem("sluice-gate"))
    assert problem.guided().step.name == "q"
    problem.add([GOAL])
    assert status(progress) == (True, False)


def test_the_first_line_of_an_open_problem_cannot_be_changed(progress):
    problem = open_problem(progress, find_problem("sluice-gate"), 3)
    assert problem.lines[0].text == f"{GATE} --variant 3"
    for change in (problem.replace, problem.insert):
        with pytest.raises(InputError, match="first line"):
            change(0, [JUMP])


def test_own_numbers_are_resumed_as_one_attempt(progress):
    problem = find_problem("sluice-gate")
    open_problem(progress, problem, None, {"b": "10 ft"}).add(["q = 3.937"])
    for _ in range(2):
        resumed = latest_work(progress, problem)
        assert [line.text for line in resumed.lines] == [f"{GATE} --set b=3.048", "q = 3.937"]
        assert verdicts(resumed)[1] == "correct"
    assert len(progress.database.read("SELECT 1 FROM open_attempts")) == 1


def test_numbers_that_were_worked_guided_are_not_offered_open(progress):
    problem = find_problem("sluice-gate")
    progress.open(problem).answer("3")
    assert open_problem(progress, problem).variant == 1


@full_run_only
def test_practice_turns_to_open_problems_until_the_topic_is_mastered(progress):
    topic = next(each for each in topics() if "sluice-gate" in each.problems)
    practice, kinds = Practice(progress, topic), []
    while next(each for each in masteries(progress) if each.topic == topic).fraction < 0.999:
        work = practice_work(progress, practice)
        kinds.append(isinstance(work, OpenProblem))
        if isinstance(work, OpenProblem):
            assert "unaided" in practice.reason
            work.add(goal_lines(work))
        else:
            while step := work.step:
                value = work.case.value(step.name)
                if step.options:
                    work.answer("abcdefgh"[list(step.options).index(value)])
                else:
                    work.answer(f"{work.case.number(step.name):.6g}")
        assert len(kinds) < 8
    assert not kinds[0]
    assert sum(kinds) == 2


@full_run_only
def test_every_problem_can_be_solved_open(progress):
    unsolved = []
    for name in problem_ids():
        problem = open_problem(progress, find_problem(name))
        assert not overview.closing_of(problem.workbook.part)
        problem.add(goal_lines(problem))
        if status(progress, name) != (True, True) or not overview.closing_of(problem.workbook.part):
            unsolved.append((name, [(line.text, line.feedback) for line in problem.lines[1:]]))
    assert unsolved == []
