import re
from importlib.resources import files
from pathlib import Path

import pytest

from tests.course.teaching.classroom import CLASS, right_answers, save
from tutor.course.problems import folders

WHOLE_TEMPLATE = files("tutor.course.teaching").joinpath("template.toml").read_text("utf-8")
TEMPLATE = re.sub(r"(?s)# An equation step.*?\n\n", "", WHOLE_TEMPLATE)
"""The template's two numbers and its choice, without its equation step."""


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write():
    """Save the template, or some other text, with each (old, new) change made."""

    def save(name, *changes, text=TEMPLATE):
        for old, new in changes:
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")

    return save


@pytest.fixture(autouse=True)
def _own_course():
    yield
    folders.reset_search_path()


@pytest.fixture
def answers(thalweg):
    """A worksheet is issued to the class into week/, and these are its right answers."""
    save("class.csv", CLASS)
    assert thalweg("worksheet sluice-gate --class class.csv --seed autumn --out week").status == 0
    return right_answers()
