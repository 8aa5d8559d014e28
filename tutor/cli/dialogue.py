"""A lesson as a line-by-line dialogue, for screen readers, dumb terminals and pipes."""

from collections.abc import Sequence

from tutor.cli.prompting import Prompter
from tutor.course.marking import rendering
from tutor.course.marking.figures import lesson_figures
from tutor.course.marking.lesson import Lesson
from tutor.course.marking.why import Explainer, asks_for_help
from tutor.course.notes import find_topic, notes_on, write_meanings, write_notes
from tutor.course.problems.catalogue import find_problem
from tutor.course.problems.problem import Problem, Step
from tutor.course.problems.variants import own_case
from tutor.course.progress.practice import Practice, id_after
from tutor.course.progress.write_up import file_name, save_write_up
from tutor.course.workbook.open_problems import open_instead, practice_work
from tutor.course.workbook.session import SheetSession
from tutor.errors import InputError, NoAnswer
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.units.formatting import Display
from tutor.units.text import quoted, sentence

_HELP = (
    "Type an answer, or an expression that uses the names so far. Or type why; hint; show, for "
    "the answer; keep, to go on with a wrong one; notes; symbol and a name; figure; repeat; "
    "{numbers}, for other numbers; {open}next, for another problem; menu; or quit."
)
_HELP_AT_THE_END = (
    "Type next, for another problem; {numbers}, for other numbers; again; solution; figure; "
    "save, with a file's name if you like, for a Markdown write-up; {open}menu; or quit."
)
_FIGURE_HEIGHT = 16


class Dialogue:
    """A dialogue over one problem after another. If it has a `Practice`, that chooses them."""

    def __init__(
        self, prompter: Prompter, lesson: Lesson, practice: Practice | None = None
    ) -> None:
        self._prompter, self._progress = prompter, prompter.progress
        self._practice = practice
        self._following: SheetSession | None = None
        self._asked = ""
        self._explainer = Explainer("Type notes to read more about it.")
        self._show_lesson(lesson)
        if self._lesson.step:
            self._page.say(self._help, "faint")

    def run(self) -> SheetSession | None:
        """Ask questions until the student leaves, for the sheet that is returned or the menu."""
        while (text := self._ask()).lower() != "menu":
            try:
                if not self._run_command(text):
                    self._respond(text)
            except (InputError, NoAnswer) as error:
                self._page.say(sentence(str(error)))
            if self._following:
                return self._following
        self._progress.leave()
        return None

    @property
    def _page(self) -> Page:
        return self._prompter.page

    @property
    def _help(self) -> str:
        """A lesson that is made from a calculation has no variants."""
        numbers = "own" if self._lesson.problem.origin else "new or own"
        on_my_own = "open, to work it on your own; " if self._lesson.problem.topic else ""
        words = _HELP if self._lesson.step else _HELP_AT_THE_END
        return words.format(numbers=numbers, open=on_my_own)

    def _show_lesson(self, lesson: Lesson) -> None:
        self._lesson, self._asked = lesson, ""
        if self._practice:
            self._page.heading(f"Practice. {self._practice.reason}")
        rendering.write_title(self._page, lesson.case, lesson.variant)
        rendering.write_statement(self._page, lesson.case)
        self._page.gap()
        if lesson.step:
            self._write_steps()

    def _write_steps(self) -> None:
        lesson = self._lesson
        for step in list(lesson.problem.steps.values())[: lesson.finished_count]:
            rendering.write_finished_step(self._page, lesson, step)

    def _ask(self) -> str:
        page, lesson, step = self._page, self._lesson, self._lesson.step
        if (position := step.name if step else "the end") != self._asked:
            self._asked = position
            page.gap()
            if step:
                rendering.write_question(page, lesson, step)
            else:
                self._write_steps()
                rendering.write_closing(page, lesson)
                page.gap()
                page.say(self._help, "faint")
        return self._prompter.ask(
            rendering.prompt(step, lesson.awaits_equation) if step else "What next? "
        )

    def _run_command(self, text: str) -> bool:
        """Run a command that works at any step, and return whether the text was one."""
        page, lesson, problem = self._page, self._lesson, self._lesson.problem
        match text.lower().split():
            case [] | ["?" | "help"]:
                page.say(self._help, "faint")
            case ["repeat"]:
                self._show_lesson(lesson)
            case ["figure"]:
                write_figures(page, lesson_figures(lesson), problem)
            case ["notes"]:
                write_notes(page, notes_on(find_topic(problem.nearest_topic)), figures=False)
            case ["symbol", _, *_]:
                if not write_meanings(page, text[7:].strip(), problem):
                    page.say("No topic's notes have that symbol.")
            case ["new"]:
                self._show_lesson(self._progress.next_variant(problem))
            case ["again"]:
                self._show_lesson(self._progress.restart(lesson.case, lesson.variant))
            case ["next"] if self._practice:
                self._go_to(practice_work(self._progress, self._practice))
            case ["next"]:
                self._show_lesson(self._progress.open(find_problem(id_after(problem))))
            case ["open"] | ["on", "my", "own"] if problem.topic:
                self._go_to(open_instead(self._progress, lesson))
            case ["own", *_]:
                self._own(text[3:].strip())
            case _:
                return False
        return True

    def _respond(self, text: str) -> None:
        word, _, rest = text.partition(" ")
        if asks_for_help(text) and text.lower() != "hint":
            self._explain(text)
        elif step := self._lesson.step:
            _respond(self._page, self._lesson, step, text)
        elif word.lower() == "save":
            self._save(rest.strip() or file_name(self._lesson))
        elif text.lower() == "solution":
            rendering.write_solution(self._page, self._lesson.case)
        else:
            self._page.say(f"This problem is finished. {self._help}")

    def _explain(self, text: str) -> None:
        lesson = self._lesson
        reply = self._explainer.reply(lesson, text)
        if lesson.step and reply.hint is not None:
            rendering.write_hint(self._page, lesson, lesson.step, reply.hint)
        reply.write(self._page)

    def _own(self, settings: str) -> None:
        case = self._lesson.case
        if texts := self._prompter.ask_givens(case, settings):
            self._show_lesson(self._progress.resume(own_case(case, texts), None))

    def _save(self, name: str) -> None:
        if self._prompter.may_write(name):
            save_write_up(self._lesson, name)
            self._page.say(f"Saved as {quoted(name, 70)}.")

    def _go_to(self, work: Lesson | SheetSession) -> None:
        if isinstance(work, Lesson):
            self._show_lesson(work)
        else:
            self._following = work


def write_figures(page: Page, figures: Sequence[Figure], problem: Problem) -> None:
    """Write each of a problem's figures, or say that there is none yet."""
    for figure in figures:
        page.figure(figure, Display(problem.system), _FIGURE_HEIGHT)
    if not figures:
        page.say("There is no figure yet.")


def _respond(page: Page, lesson: Lesson, step: Step, text: str) -> None:
    word = text.lower()
    if word == "hint" and lesson.awaits_equation:
        lesson.hint()
        rendering.write_trial_equation(page, step)
    elif word == "hint" and lesson.hints_left:
        lesson.hint()
        rendering.write_hint(page, lesson, step, lesson.records[step.name].hints - 1)
    elif word == "hint":
        page.say("There are no more hints. Type show for the answer.")
    elif word == "show":
        lesson.show()
        rendering.write_working(page, lesson.case, step)
    elif word == "keep" and lesson.can_keep:
        lesson.keep()
        rendering.write_finished_step(page, lesson, step)
    elif word == "keep":
        page.say("There is no answer to go on with yet.")
    elif word in ("save", "solution"):
        page.say("Finish the problem first; show gives any step's answer.")
    else:
        awaited_equation = lesson.awaits_equation
        judgement = lesson.answer(text)
        rendering.write_judgement(page, judgement, trial=step.type == "trial")
        if awaited_equation and lesson.step is step and not lesson.awaits_equation:
            rendering.write_trial_equation(page, step)
        rendering.write_hint_offer(page, lesson, "Type hint")
        if judgement.verdict == "correct" and step.options:
            rendering.write_reason(page, lesson, step)
