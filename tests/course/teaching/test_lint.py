import itertools
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.course.sample import GATE
from tests.sampling import full_run_only
from tutor.cli.teaching import outputs
from tutor.course.problems import budget
from tutor.course.problems.catalogue import problem_named
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.functions.calling import adapted
from tutor.course.problems.variants import variant_case
from tutor.errors import InputError

FROUDE = 'Fr = "froude(rectangle(b), Q, y)"'
GUIDE = Path(__file__).parents[3] / "docs" / "teaching.md"


@full_run_only
def test_a_new_problem_passes_and_is_never_replaced(thalweg):
    assert thalweg("new drain --problems mine").status == 0
    assert "1 problem checked: 0 errors" in thalweg("lint --problems mine").out
    Path("mine/drain.toml").write_text("edited")
    Path("mine/link.toml").symlink_to("nowhere")
    for name in ("mine/drain", "mine/link", "sluice-gate", "'two words'", "''"):
        assert thalweg(f"new {name}").status == 2
    assert Path("mine/drain.toml").read_text() == "edited"
    assert not Path("mine/nowhere").exists()


def test_a_copy_of_a_built_in_problem(thalweg):
    assert thalweg("new gate --like sluice-gate").status == 0
    assert Path("gate.toml").read_text("utf-8").startswith("format = 1\n")
    assert thalweg("lint gate.toml sluice-gate --variants 1").out.count("no errors in") == 2


def test_the_step_in_the_guide_works(thalweg, write):
    step = re.search(r"```toml\n(.*?)```", GUIDE.read_text("utf-8"), re.S)[1]
    givens = '[givens]\nS = { label = "S", value = 0.002 }\nn = { label = "n", value = 0.015 }'
    write("drain.toml", ("[givens]", givens), ("[[figures]]", f"{step}\n[[figures]]"))
    assert thalweg("lint drain.toml --variants 3").status == 0


@pytest.mark.parametrize(
    ("old", "new", "key", "fix"),
    [
        ("Q/(b*y)", "Q/(b*y", "step V, equation", "do not pair up (variant 0 and every other)"),
        ("sqrt(g*y)", "sqrt(g*(y - 1))", "step c, equation", "add a condition"),
        ('sqrt(g*y)"', 'sqrt(g*y)"\nanswer = "y"', "step c", "3.431 m/s against 1.200 m/s"),
        ('units = "si"', 'units = "us"', "step c, equation", 'put units = "si" at the top'),
        ("else 'super'", "else 'supr'", "step regime, answer", "correct the formula"),
        ("rectangle(b)", "rectangle(b - 3)", "define Fr", "width must be greater than zero"),
        ("rectangle(b)", "b", "define Fr", "thalweg lint --functions froude"),
        ("0.3 < Fr < 0.8 or 1.25 < Fr < 2.5", "Q > 99", "condition 1", "loosen it"),
        ('low = "0"', "low = 0", "low", "put it in quotes"),
        ('low = "0"', "low = \"'a'\"", "figure 1", "must give numbers"),
        ("(b, y)])", "(b, y)], 3)", "figure The drain", "put it in quotes"),
        ("[3, 12, 0.5]", "[1, 1e300, 1e-9]", "given Q", "larger step"),
        ("value = 6,", "value = nan,", "given Q", "finite"),
        (FROUDE, "Fr = \"open('names.txt')\"", "define Fr", "not a function"),
        (FROUDE, 'Fr = "rectangle(b).__class__"', "define Fr", "no field"),
    ],
)
def test_an_error_names_the_file_the_key_and_the_fix(thalweg, write, old, new, key, fix):
    write("mine/drain.toml", (old, new))
    reply = thalweg("lint mine --variants 12")
    first = reply.out.splitlines()[0]
    assert (reply.status, first.startswith("mine/drain.toml")) == (1, True)
    assert f"{key}:" in first
    assert fix in first


@pytest.mark.parametrize("end", ["regime", "[y, b]", "rectangle(b)"])
def test_an_axis_limit_that_works_out_as_no_number_costs_only_its_figure(thalweg, write, end):
    write("drain.toml", ('high = "1.5*y"', f'high = "{end}"'))
    assert thalweg("solution drain.toml --plot").status == 0
    assert re.search(r"drain.toml: figure 1\b.*finite", thalweg("lint drain.toml --variants 1").out)


@pytest.mark.parametrize("line", ["lint", "lint gone.toml", "lint gone/", "lint gone", "lint ."])
def test_checking_nothing_does_not_pass(thalweg, line):
    assert thalweg(line).status == 2


def test_a_long_run_shows_its_progress(thalweg, write, monkeypatch):
    monkeypatch.setattr(outputs, "_LOG_EVERY", 0.0)
    write("drain.toml")
    assert "variants: 2 of 3" in thalweg("lint drain.toml --variants 2").err


def test_the_functions_are_listed(thalweg):
    assert "normal_depth(section, discharge, slope, friction)" in thalweg("lint --functions").out
    assert "gate_flow(start, stop, y1, opening, y2)" in thalweg("lint --functions sketch").out


def _chain(length, link, last="0.5", name="a"):
    lines = [f'{name}{i} = "{link.replace("@", f"{name}{i + 1}")}"' for i in range(length)]
    return "\n".join([*lines, f'{name}{length} = "{last}"'])


@pytest.mark.parametrize(
    ("definitions", "words"),
    [
        ('Fr = "a0"\n' + _chain(500, "@ + 1"), "a chain of over 100"),
        ('Fr = "a0"\n' + _chain(2500, "1"), "2,000 names"),
        ('Fr = "a0"\n' + _chain(80, "abs(" * 50 + "@" + ")" * 50), "nested too deeply"),
        (f'Fr = "a0 == b0"\n{_chain(60, "[@, @]")}\n{_chain(60, "[@, @]", name="b")}', "too long"),
    ],
    ids=["long", "many", "deep", "doubling"],
)
def test_definitions_cannot_run_away(thalweg, write, definitions, words):
    write("drain.toml", (FROUDE, definitions))
    assert words in thalweg("lint drain.toml").out


@pytest.fixture
def clock(monkeypatch):
    """A clock for the budget that advances by a second each time that it is read."""
    ticks = itertools.count()
    fake = SimpleNamespace(monotonic=ticks.__next__, thread_time=ticks.__next__)
    monkeypatch.setattr(budget, "time", fake)


@pytest.mark.usefixtures("clock")
@pytest.mark.parametrize("line", ["lint", "solution --variant 1", "worksheet --variant 1"])
def test_formulas_that_take_too_long_are_stopped(thalweg, write, line):
    write("drain.toml", (FROUDE, 'Fr = "a0"\n' + _chain(30, "abs(@)")))
    reply = thalweg(f"{line} drain.toml")
    assert reply.status
    assert re.search("abs.* was stopped after 10 s", reply.out + reply.err)


@pytest.mark.parametrize("line", ["lint", "solution --variant 1", "worksheet --variant 1"])
def test_one_call_that_would_run_on_is_refused(thalweg, write, line):
    write("drain.toml", (FROUDE, 'Fr = "0.5 if power_canal(3, 1, 0.0001, 5000, 1e9) else 1"'))
    reply = thalweg(f"{line} drain.toml")
    assert reply.status
    if line == "lint":
        assert re.search("define Fr: .*power_canal.*steps may be at most", reply.out)


@pytest.mark.usefixtures("clock")
def test_a_slow_search_is_stopped_on_any_thread(write):
    write("drain.toml", (FROUDE, 'Fr = "9"'))
    problem = problem_named(str(Path("drain.toml").resolve()))
    with ThreadPoolExecutor(1) as pool:
        error = pool.submit(variant_case, problem, 1).exception()
        assert isinstance(error, budget.TimeLimitExceeded)
        assert not pool.submit(budget.has_budget).result()


@pytest.mark.usefixtures("clock")
def test_a_call_that_reports_progress_is_stopped_and_is_not_waited_for_twice():
    calls, formula = [], Formula("spin()")

    def spin(progress):
        calls.append(1)
        while True:
            progress(0.5)

    for _ in range(2):
        with pytest.raises(FormulaError, match=r"'spin\(\)' was stopped"):
            formula.evaluate({}.get, {"spin": adapted(spin, 9.81)})
    assert calls == [1]


@pytest.mark.usefixtures("clock")
def test_a_spent_budget_is_reported_even_if_the_error_was_caught():
    def careless_work():
        with budget.time_budget(), suppress(InputError):
            while True:
                Formula("1").evaluate({}.get, {})

    with pytest.raises(budget.TimeLimitExceeded):
        careless_work()


def test_a_warning_is_printed_and_is_no_error(thalweg):
    Path("loose.toml").write_text(
        GATE.replace('"h = V^2/(2*g)"', '"h = y + V^2/(2*g)"\ntolerance = "15%"'), encoding="utf-8"
    )
    result = thalweg("lint loose.toml --variants 3")
    assert result.status == 0
    assert "warning: step h: a wrong number is marked correct" in result.out
    assert "0 errors and 1 warning." in result.out
