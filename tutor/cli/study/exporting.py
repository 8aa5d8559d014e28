"""Save a write-up or a sheet from the command line."""

import sys

from tutor.cli.terminal import Terminal
from tutor.errors import InputError
from tutor.files.saving import is_taken, save_file
from tutor.units.text import quoted


def save_or_print(terminal: Terminal, text: str, target: str, force: bool) -> None:
    """Save text in a file, which is replaced only with `force`, or print it if `target` is -."""
    data = text.encode(errors="replace")
    if target == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        return
    if is_taken(target) and not force:
        raise InputError(f"{quoted(target, 70)} is there already; --force replaces it")
    save_file(target, data)
    page = terminal.page()
    page.say(f"Saved as {quoted(target, 70)}.")
    terminal.print(page)
