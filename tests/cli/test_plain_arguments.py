"""A plain command line is read without click, and must mean what click would make of it."""

import random
import shlex
import subprocess
import sys

import pytest

from tutor.calculator.request import Request
from tutor.cli.calculation import read_plain_arguments
from tutor.cli.calculation_command import calculation_command
from tutor.cli.commands import thalweg
from tutor.cli.terminal import Terminal
from tutor.topics import catalogue

VALUES = ["2", "50 cm", "-1", "", "us", "SI", "--", "--steps", "a=b"]


def read_by_click(command, words):
    terminal = Terminal()
    parent = thalweg.context_class(thalweg, obj=terminal)
    given = {**command.make_context("any", words, parent).params, "units": terminal.units}
    return {name: "yes" if value is True else value for name, value in given.items() if value}


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_both_readings_agree(name):
    calculation, rng = catalogue.load_calculation(name), random.Random(name)
    command = calculation_command(calculation)
    flags = [flag for option in command.params for flag in option.opts]
    lines = [shlex.split(Request(calculation, calculation.example, "us").command())[2:]]
    lines += [["--steps"], ["--learn"], ["--learn", "--plain"]]
    for _ in range(40):
        pairs = ([rng.choice(flags), *rng.sample(VALUES, rng.choice([0, 1, 1]))] for _ in range(2))
        lines.append([word for pair in pairs for word in pair])
    plain = [words for words in lines if read_plain_arguments(calculation, words) is not None]
    assert plain
    for words in plain:
        assert read_plain_arguments(calculation, words) == read_by_click(command, list(words))


def test_a_plain_calculation_does_not_import_click():
    script = "import sys, tutor.cli.main as m; sys.exit(m.run() or 'click' in sys.modules)"
    words = shlex.split("uniform -Q 30 -b 4 -S 0.001 -n 0.015 --units us --json")
    subprocess.run([sys.executable, "-c", script, *words], check=True, capture_output=True)
