"""The input and output of a line-by-line dialogue."""

import codecs
import io
import re
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from tutor.cli.terminal import Terminal, print_error
from tutor.course.progress.attempts import SAVING_AGAIN, Progress
from tutor.errors import InputError
from tutor.files.saving import is_taken
from tutor.units.reading import MAX_LENGTH
from tutor.units.text import quoted

if TYPE_CHECKING:
    from tutor.course.problems.case import Case

_MAX_UTF16_BYTES = 10_000_000


class Quit(Exception):
    """The student has typed quit, or the input has ended."""


class Prompter:
    """Asks questions. Whatever is written on `page` is printed before the next one."""

    def __init__(self, terminal: Terminal, progress: Progress) -> None:
        self.progress = progress
        self.page = terminal.page()
        self.terminal = terminal
        self._warned = ""

    def __enter__(self) -> "Prompter":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        self.flush()
        return kind is Quit

    def flush(self) -> None:
        """Print the page, and any change in whether progress is being saved."""
        if self.page.rows:
            self.terminal.print(self.page)
        self.page = self.terminal.page()
        self.progress.database.retry()
        warning = self.progress.warning
        if warning and warning != self._warned:
            print_error(self.terminal, warning, "warning")
        elif self._warned and not warning:
            print_error(self.terminal, SAVING_AGAIN, "note")
        self._warned = warning

    def ask(self, prompt: str, echo: bool = False) -> str:
        """Return the next line. Raises `Quit` if the student quits or the input ends.

        With `echo`, a line that comes from a pipe is printed, as a terminal would print it.
        """
        self.flush()
        text = read_line(self.page.plain(prompt), self.page.plain if echo else None)
        if text is None or text.lower() in ("quit", "exit"):
            raise Quit
        return text

    def may_write(self, name: str) -> bool:
        """Return whether a file may be saved, after asking if that would replace one."""
        question = f"{quoted(name, 70)} is there already. Replace it (yes or no)? "
        if is_taken(name) and self.ask(question).lower() not in ("y", "yes"):
            self.page.say("Nothing was saved.")
            return False
        return True

    def ask_givens(self, case: "Case", settings: str) -> dict[str, str]:
        """Take the student's numbers from text such as "Q=12 y1=8 ft", or else ask for each."""
        before, *parts = re.split(r"(?:^|[\s,;]+)(\w+)\s*=", settings)
        if before:
            raise InputError("type own by itself, or with NAME=VALUE for each given to change")
        texts = dict(zip(parts[::2], parts[1::2], strict=True))
        if not settings:
            self.page.say("Type each value, or only Enter to keep it.", "faint")
            for name, given in case.problem.inputs.items():
                if text := self.ask(f"{given.label}, {name} (now {case.shown(name)}): "):
                    texts[name] = text
        return texts


def read_line(prompt: str, echoed: Callable[[str], str] | None = None) -> str | None:
    """Read a line in UTF-8 or Windows-1252, or return None at the end of the input.

    If the line does not come from a terminal, what `echoed` makes of it is printed.
    """
    sys.stdout.write(prompt)
    sys.stdout.flush()
    line = _next_line() if sys.stdin else b""
    try:
        text = line.decode("utf-8-sig").strip()
    except UnicodeDecodeError:
        text = line.decode("cp1252", "replace").strip()
    if not (line and sys.stdin.isatty()):
        sys.stdout.write(f"{echoed(text) if echoed else ''}\n")
    return text if line else None


def _next_line() -> bytes:
    """Read the bytes of the next line, keeping only the start of a very long one."""
    line = rest = sys.stdin.buffer.readline(8 * MAX_LENGTH)
    if line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) and not sys.stdin.isatty():
        # A file that Windows PowerShell wrote. Its bytes cannot be split into lines undecoded.
        text = (line + sys.stdin.buffer.read(_MAX_UTF16_BYTES)).decode("utf-16", "replace")
        sys.stdin = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")
        return _next_line()
    while rest and not rest.endswith(b"\n"):
        rest = sys.stdin.buffer.readline(1 << 16)
    return line
