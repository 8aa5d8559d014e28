"""The course's commands: learn, problems, solution and mark.

Each command imports the marking code itself, because listing the problems does not need it.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

import click

from tutor.cli.options import glyph_options
from tutor.cli.problem_work import work_problem
from tutor.cli.terminal import Terminal, print_json
from tutor.course.problems.catalogue import problem_named, summaries, topics
from tutor.course.problems.schema import DIFFICULTIES, MAX_VARIANT
from tutor.errors import InputError
from tutor.units.formatting import Display
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.problems.case import Case

F = TypeVar("F", bound=Callable[..., object])

_json_option = click.option("--json", "as_json", is_flag=True, help="Write JSON instead.")


def _problem_options(command: F) -> F:
    click.option(
        "--set", "own", multiple=True, metavar="NAME=VALUE", help="Use your own value for a given."
    )(command)
    click.option(
        "--variant",
        type=click.IntRange(0, MAX_VARIANT),
        metavar="N",
        help="Use another set of numbers. Variant 0 has the stated ones.",
    )(command)
    return click.argument("problem_id", metavar="ID")(command)


def _own_numbers(settings: tuple[str, ...]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"--set takes NAME=VALUE, as in Q=12, not {quoted(setting)}")
    return {name.strip(): text for name, _, text in (each.partition("=") for each in settings)}


def _case(problem_id: str, variant: int | None, own: tuple[str, ...]) -> "Case":
    from tutor.course.problems.variants import own_case, solved, variant_case

    case = variant_case(problem_named(problem_id), variant or 0)
    return own_case(case, _own_numbers(own)) if own else solved(case)


@click.command(epilog="Example: thalweg learn sluice-gate --variant 3")
@_problem_options
@click.option(
    "--open", "on_my_own", is_flag=True, help="Work it on your own, from the statement alone."
)
@click.option("--plain", is_flag=True, help="Use a line-by-line dialogue, not the full screen.")
@glyph_options
@click.pass_obj
def learn(
    terminal: Terminal,
    problem_id: str,
    variant: int | None,
    own: tuple[str, ...],
    on_my_own: bool,
    plain: bool,
) -> None:
    """Work one problem, step by step or on your own."""
    work_problem(terminal, problem_id, variant, _own_numbers(own), on_my_own, plain)


@click.command(epilog="Example: thalweg problems --json")
@_json_option
@glyph_options
@click.pass_obj
def problems(terminal: Terminal, as_json: bool) -> None:
    """List the problems."""
    found = summaries()
    course = {topic: [found[i] for i in topic.problems if i in found] for topic in topics()}
    if as_json:
        print_json(
            [
                {"id": each.id, "topic": each.topic, "title": each.title, "steps": each.steps}
                for each in found.values()
            ]
        )
        return
    page = terminal.page()
    width = min(max(map(len, found), default=0), 32) + 1
    for topic, listed in course.items():
        page.heading(topic.title)
        for each in listed:
            steps = "1 step" if each.steps == 1 else f"{each.steps} steps"
            page.say(
                f"{each.title} ({DIFFICULTIES[each.difficulty]}, {steps})",
                lead=(f"  {each.id:<{width}} ", "hint"),
                hang=width + 3,
            )
    terminal.print(page)


@click.command(epilog="Example: thalweg solution sluice-gate --set y1=2.4")
@_problem_options
@click.option("--plot", is_flag=True, help="Add the figures.")
@_json_option
@glyph_options
@click.pass_obj
def solution(
    terminal: Terminal,
    problem_id: str,
    variant: int | None,
    own: tuple[str, ...],
    plot: bool,
    as_json: bool,
) -> None:
    """Show a problem's worked solution."""
    from tutor.course.marking import rendering
    from tutor.course.marking.figures import figures_at, in_reading_order

    case = _case(problem_id, variant, own)
    problem = case.problem
    if as_json:
        steps = [
            {
                "name": name,
                "question": case.say(step.ask),
                "answer": case.shown(name) if step.options else case.number(name),
                "unit": step.unit.symbol,
            }
            for name, step in problem.steps.items()
        ]
        print_json({"id": problem.id, "statement": case.say(problem.statement), "steps": steps})
        return
    page = terminal.page()
    rendering.write_title(page, case, None if own else variant or 0)
    rendering.write_statement(page, case)
    rendering.write_solution(page, case)
    if plot:
        for figure in in_reading_order(figures_at(case, len(problem.steps))):
            page.gap()
            page.figure(figure, Display(problem.system), 20)
    terminal.print(page)


@click.command(epilog="Example: thalweg mark sluice-gate -- 3 0.972 2.29 energy")
@_problem_options
@click.argument("answers", nargs=-1, required=True, metavar="-- ANSWER...")
@_json_option
@glyph_options
@click.pass_obj
def mark(
    terminal: Terminal,
    problem_id: str,
    variant: int | None,
    own: tuple[str, ...],
    answers: tuple[str, ...],
    as_json: bool,
) -> None:
    """Mark answers given in step order, storing nothing."""
    from tutor.course.marking import rendering
    from tutor.course.marking.lesson import mark_all

    case = _case(problem_id, variant, own)
    count = len(case.problem.steps)
    if len(answers) > count:
        raise InputError(
            f"{problem_id} has {count} steps, but there are {len(answers)} answers; "
            "put quotes round any that has a space"
        )
    marks = mark_all(case, answers)
    if as_json:
        steps = [
            {"name": step.name, "verdict": mark.verdict, "feedback": mark.feedback}
            for step, mark in marks
        ]
        print_json({"steps": steps})
        return
    page = terminal.page()
    for number, (step, judgement) in enumerate(marks, 1):
        page.say(case.say(step.ask), lead=(f"{number}. ", ""), hang=3)
        rendering.write_judgement(page, judgement)
    page.gap()
    page.say(f"{sum(each.credited for _, each in marks)} of {count} credited.", "strong")
    terminal.print(page)
