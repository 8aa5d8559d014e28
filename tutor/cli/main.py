"""The entry point of the `thalweg` command."""

import errno
import gc
import os
import sys

from tutor.cli.terminal import Terminal, print_error
from tutor.errors import InputError, NoAnswer
from tutor.topics import catalogue


def _dispatch(terminal: Terminal, arguments: list[str]) -> int:
    """Run a plain calculation or `learn ID` directly, and any other command line through click."""
    if arguments and arguments[0] in catalogue.NAMES:
        from tutor.cli.calculation import read_plain_arguments, run_calculation

        calculation = catalogue.load_calculation(arguments[0])
        given = read_plain_arguments(calculation, arguments[1:])
        if given is not None:
            terminal.units = given.pop("units", None)
            run_calculation(calculation, terminal, **given)
            return 0
    is_plain_learn = len(arguments) == 2 and arguments[0] == "learn" and arguments[1][:1].isalnum()
    if is_plain_learn and terminal.interactive:
        from tutor.cli.problem_work import report_skipped_files, work_problem

        try:
            work_problem(terminal, arguments[1], None, {})
        finally:
            report_skipped_files(terminal)
        return 0
    from tutor.cli.commands import run_command

    return run_command(terminal, arguments)


def run(arguments: list[str] | None = None) -> int:
    """Run a command, and return its exit status.

    The status is 0 for an answer, 1 when the physics has none, and 2 for bad usage or input.
    """
    terminal = Terminal()
    terminal.prepare_streams()
    try:
        status = _dispatch(terminal, sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
    except (InputError, NoAnswer) as error:
        print_error(terminal, str(error))
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # Python flushes once more as it exits, and would report the same error again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
            return 1  # a closed pipe, which elsewhere ends the program quietly with SIGPIPE
        print_error(terminal, f"cannot write the output: {error.strerror}")
        return 2
    return status


def main() -> None:
    """The entry point."""
    import signal

    if hasattr(signal, "SIGPIPE"):  # a closed pipe ends the program quietly, as it ends cat
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    gc.set_threshold(50_000)  # importing makes many objects, and next to no garbage
    status = run()
    gc.freeze()  # otherwise Python would search them all for cycles as it exits
    sys.exit(status)
