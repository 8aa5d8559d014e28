"""A quiz as a line-by-line dialogue."""

from tutor.cli.dialogue import write_figures
from tutor.cli.prompting import Prompter
from tutor.course.marking import rendering
from tutor.course.marking.figures import figures_at
from tutor.course.marking.verdicts import Judgement
from tutor.course.marking.why import NOT_IN_A_QUIZ, asks_for_help
from tutor.course.progress import quiz_rendering
from tutor.course.progress.quiz import Quiz
from tutor.course.progress.quiz_items import QuizItem
from tutor.errors import InputError
from tutor.units.text import sentence

_HELP = (
    "Type an answer, or an expression that uses the names so far. Or type skip, to leave a step; "
    "figure; repeat; or quit, to go on another time."
)
_OPEN_HELP = (
    "Type a line, such as V = Q/A = 2.5 m/s. Or type done, to hand this problem in; figure; "
    "repeat; or quit, to go on another time."
)


def run_quiz(prompter: Prompter, quiz: Quiz) -> None:
    """Ask every open step, and then give the marks."""
    if quiz.current_item:
        prompter.page.say(f"{quiz_rendering.rules(quiz)} {_help(quiz)}", "faint")
    while item := quiz.current_item:
        _write_item(prompter, quiz, item)
        while item.step:
            _ask(prompter, quiz, item)
    quiz_rendering.mark_quiz(quiz).write(prompter.page)


def _help(quiz: Quiz) -> str:
    return _OPEN_HELP if quiz.is_open else _HELP


def _write_item(prompter: Prompter, quiz: Quiz, item: QuizItem) -> None:
    page = prompter.page
    page.heading(f"Quiz, {quiz.position}: {item.case.problem.title}")
    quiz_rendering.write_statement(page, item)
    page.gap()
    quiz_rendering.write_answers(page, item)
    page.gap()
    quiz_rendering.write_question(page, item)


def _ask(prompter: Prompter, quiz: Quiz, item: QuizItem) -> None:
    text = prompter.ask(quiz_rendering.prompt(item))
    page, word = prompter.page, text.lower()
    way_on = "Type done to hand it in." if quiz.is_open else "Type skip to leave this step."
    leaves = word == "skip" or (quiz.is_open and word == "done")
    if word in ("", "?", "help"):
        page.say(_help(quiz), "faint")
    elif word in ("hint", "show", "notes", "solution"):
        page.say(f"Not in a quiz. {way_on}")
    elif asks_for_help(text):
        page.say(f"{NOT_IN_A_QUIZ} {way_on}")
    elif word == "repeat":
        _write_item(prompter, quiz, item)
    elif word == "figure":
        write_figures(page, figures_at(item.case, 0), item.case.problem)
    else:
        try:
            quiz.answer("" if leaves else text)
        except InputError as error:
            rendering.write_judgement(page, Judgement("unreadable", sentence(str(error))))
            return
        if quiz.is_open:
            return
        quiz_rendering.write_answers(page, item, len(item.texts) - 1)
        page.gap()
        if item.step:
            quiz_rendering.write_question(page, item)
