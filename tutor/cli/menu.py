"""The home screen as a line-by-line dialogue."""

import sys
from typing import TypeAlias

from tutor.cli.dialogue import Dialogue
from tutor.cli.listing import problem_entries
from tutor.cli.prompting import Prompter
from tutor.cli.quiz_dialogue import run_quiz
from tutor.cli.sheet_dialogue import SheetDialogue
from tutor.cli.terminal import Terminal
from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.progress.attempts import IN_QUIZ, Progress
from tutor.course.progress.practice import Practice
from tutor.course.progress.quiz import current_quiz
from tutor.course.progress.reporting import write_progress
from tutor.course.progress.resume_points import ON_A_SHEET, ON_MY_OWN
from tutor.course.progress.sheet_listing import write_sheets
from tutor.course.progress.sheets import SheetStore
from tutor.course.search.searching import search
from tutor.course.workbook.open_problems import (
    latest_work,
    open_problem,
    practice_work,
    resumed_sheet,
)
from tutor.course.workbook.session import SheetSession
from tutor.errors import InputError, NoAnswer
from tutor.units.text import sentence

_HELP = (
    "Type homework, to check your own working; next, for the first problem that is not done; "
    "topics; a word to search for; a problem's id, or open and its id to work it on your own; "
    "practice or quiz, with a topic if you like; progress; or quit. "
    "The calculators are commands: thalweg --help lists them."
)
_MOST_HITS = 15


Start: TypeAlias = Lesson | Practice | SheetSession | SheetStore
"""What a dialogue begins with. Given the store of sheets, the student chooses one."""


def run_dialogue(terminal: Terminal, progress: Progress, start: Start) -> None:
    """Run a lesson, a practice or a sheet and then the menu, until the student quits."""
    with Prompter(terminal, progress) as prompter:
        _work(prompter, start)
        run_menu(prompter)


def resume(prompter: Prompter) -> None:
    """Go on where the student left off, and then to the menu."""
    progress = prompter.progress
    if progress.resume_point in problem_ids():
        _try(prompter, progress.resume_point)
    elif progress.resume_point == IN_QUIZ and progress.quiz_under_way:
        _try(prompter, "quiz")
    elif progress.resume_point.startswith((ON_A_SHEET, ON_MY_OWN)):
        try:
            _work(prompter, resumed_sheet(progress, prompter.terminal.system))
        except (InputError, NoAnswer):
            progress.leave()  # the sheet has been renamed or deleted since
    run_menu(prompter)


def run_menu(prompter: Prompter) -> None:
    """Run the menu until the student quits."""
    prompter.page.heading("Thalweg: open-channel flow")
    prompter.page.say(_HELP, "faint")
    while True:
        _try(prompter, prompter.ask("Menu: "))


def _work(prompter: Prompter, start: Start) -> None:
    """Go between lessons and sheets as the student asks, until they ask for the menu."""
    practice = start if isinstance(start, Practice) else None
    work: Lesson | SheetSession | None
    if isinstance(start, Practice):
        work = practice_work(prompter.progress, start)
    elif isinstance(start, SheetStore):
        work = _chosen_sheet(prompter)
    else:
        work = start
    while work:
        if isinstance(work, Lesson):
            work = Dialogue(prompter, work, practice).run()
        else:
            work = SheetDialogue(prompter, work, practice).run()


def _chosen_sheet(prompter: Prompter, name: str = "") -> SheetSession:
    """Ask which sheet, unless there is none to choose or the lines are coming from a pipe."""
    progress, sheets = prompter.progress, prompter.progress.sheets
    if not name and sys.stdin and sys.stdin.isatty() and (summaries := sheets.summaries()):
        prompter.page.heading("Your sheets")
        write_sheets(prompter.page, summaries)
        name = prompter.ask("A sheet's name, or only Enter for a new one: ")
    return SheetSession(progress, sheets.open(name or sheets.free_name()), prompter.terminal.system)


def _try(prompter: Prompter, text: str) -> None:
    try:
        _run_command(prompter, text)
    except (InputError, NoAnswer) as error:
        prompter.page.say(sentence(str(error)))


def _run_command(prompter: Prompter, text: str) -> None:
    page, progress = prompter.page, prompter.progress
    match text.lower().split():
        case [] | ["?" | "help" | "menu"]:
            page.say(_HELP, "faint")
        case ["topics"]:
            page.pairs([(each.id, each.title, "") for each in topics()])
        case ["progress"]:
            write_progress(page, progress)
        case ["practice" | "practise", *words]:
            topic = find_topic(" ".join(words)) if words else None
            _work(prompter, Practice(progress, topic))
        case ["homework", *_]:
            _work(prompter, _chosen_sheet(prompter, text[len("homework") :].strip()))
        case ["sheets"]:
            write_sheets(page, progress.sheets.summaries())
            page.say("Type homework and a name, to open a sheet or to start one.", "faint")
        case ["open", name] if name in problem_ids():
            _work(prompter, open_problem(progress, find_problem(name)))
        case ["quiz", *words]:
            only = [find_topic(" ".join(words))] if words else []
            run_quiz(prompter, current_quiz(progress, None, only))
        case ["next"]:
            _work(prompter, _first_not_done(progress))
        case _ if text in problem_ids():
            _work(prompter, latest_work(progress, find_problem(text)))
        case _:
            _search(prompter, text)


def _first_not_done(progress: Progress) -> Lesson:
    """Open the first problem that is not done, with new numbers if its answers have been seen."""
    done = {name for name, status in progress.statuses().items() if status.done}
    problem = find_problem(next((i for i in problem_ids() if i not in done), problem_ids()[0]))
    lesson = progress.open(problem)
    return lesson if lesson.step else progress.next_variant(problem)


def _search(prompter: Prompter, text: str) -> None:
    statuses = prompter.progress.statuses()
    in_topic = next((each.problems for each in topics() if each.id == text.lower()), None)
    entries = {entry.name: entry for entry in problem_entries()}
    # A difficulty lists its problems, and "broken" the files that were left out.
    labelled = [name for name, entry in entries.items() if entry.detail == text.lower()]
    names = in_topic or labelled or [hit.id for hit in search(text, ["problem"], limit=_MOST_HITS)]
    pairs = []
    for entry in (entries[name] for name in names if name in entries):
        done = entry.name in statuses and statuses[entry.name].done
        details = f"{entry.detail}, done" if done else entry.detail
        pairs.append((entry.name, f"{entry.title} ({details})", ""))
    prompter.page.pairs(pairs)
    prompter.page.say("Type an id to open it." if pairs else "Nothing matches that.", "faint")
