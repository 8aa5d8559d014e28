"""The files that a partly typed path could mean."""

import pytest

from tutor.files.browsing import completion_of, entries_for, parent_of


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "site" / "floods").mkdir(parents=True)
    for name in ("flood.csv", "big flood.csv", ".flood.swp", "pond.csv"):
        (tmp_path / "site" / name).touch()
    monkeypatch.chdir(tmp_path)


def test_names_that_begin_with_the_text_come_first_and_hidden_ones_are_left_out(folder):
    names = [entry.name for entry in entries_for("site/FLO")]
    assert names == ["floods", "flood.csv", "big flood.csv"]
    assert [entry.path for entry in entries_for("site/.f")] == ["site/.flood.swp"]


def test_completion(folder):
    assert [completion_of(text) for text in ("si", "site/p", "site/x")] == [
        "site/",
        "site/pond.csv",
        None,
    ]


@pytest.mark.parametrize("text", ["no/such/", "site/pond.csv/", "a\0/b", "~no-such-user/"])
def test_a_path_that_names_no_folder_has_no_entries(folder, text):
    assert entries_for(text) == []


def test_the_folder_above():
    above = [parent_of(each) for each in ("", "../", "a/", "a/b/", "/a/", "/")]
    assert above == ["../", "../../", "", "a/", "/", "/"]
