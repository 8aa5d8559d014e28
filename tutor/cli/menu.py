"""The home screen as a line-by-line dialogue."""

from tutor.cli.dialogue import Dialogue
from tutor.cli.prompting import Prompter
from tutor.cli.quiz_dialogue import run_quiz
from tutor.cli.terminal import Terminal
from tutor.course.marking.lesson import Lesson
from tutor.course.notes import find_topic
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.progress.attempts import IN_QUIZ, Progress
from tutor.course.progress.practice import Practice
from tutor.course.progress.quiz import current_quiz
from tutor.course.progress.reporting import write_progress
from tutor.errors import InputError, NoAnswer
from tutor.tui.listing import problem_entries
from tutor.units.text import sentence

_HELP = (
    "Type next, for the first problem that is not done; topics; a word to search for; a problem's "
    "id; practice or quiz, with a topic if you like; progress; or quit. "
    "The calculators are commands: thalweg --help lists them."
)


def run_dialogue(terminal: Terminal, progress: Progress, start: Lesson | Practice) -> None:
    """Run a lesson or a practice and then the menu, until the student quits or the input ends."""
    with Prompter(terminal, progress) as prompter:
        Dialogue(prompter, start).run()
        run_menu(prompter)


def resume(prompter: Prompter) -> None:
    """Go on where the student left off, and then to the menu."""
    progress = prompter.progress
    if progress.resume_point in problem_ids():
        _try(prompter, progress.resume_point)
    elif progress.resume_point == IN_QUIZ and progress.quiz_under_way:
        _try(prompter, "quiz")
    run_menu(prompter)


def run_menu(prompter: Prompter) -> None:
    """Run the menu until the student quits."""
    prompter.page.heading("Thalweg: open-channel flow")
    prompter.page.say(_HELP, "faint")
    while True:
        _try(prompter, prompter.ask("Menu: "))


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
            Dialogue(prompter, Practice(progress, topic)).run()
        case ["quiz", *words]:
            only = [find_topic(" ".join(words))] if words else []
            run_quiz(prompter, current_quiz(progress, None, only))
        case ["next"]:
            Dialogue(prompter, _first_not_done(progress)).run()
        case _ if text in problem_ids():
            Dialogue(prompter, progress.open(find_problem(text))).run()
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
    pairs = []
    for entry in problem_entries():
        is_match = entry.name in in_topic if in_topic else entry.matches(text)
        if is_match:
            done = entry.name in statuses and statuses[entry.name].done
            details = f"{entry.detail}, done" if done else entry.detail
            pairs.append((entry.name, f"{entry.title} ({details})", ""))
    prompter.page.pairs(pairs)
    prompter.page.say("Type an id to open it." if pairs else "Nothing matches that.", "faint")
