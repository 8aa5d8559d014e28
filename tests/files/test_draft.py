import tomllib

import pytest

from tutor.errors import InputError
from tutor.files.draft import Draft, text_at, typed_value
from tutor.files.saving import save_file
from tutor.files.source import Source

TABLES = """# The mill race
discharge = 1_2  # in flood

[[reach]]
length = 100
slope = "1:500"
points = [[0, 2], [1, 0], [2, 2]]
"""
INLINE = 'discharge = 12\nreach = [{ length = 100, slope = "1:500" }]\n'
COMMENTED = """discharge = 3

[[reach]]
length = 1

# The chute
[[reach]]  # steep
length = 2  # as built
[reach.gate]
opening = 1

# The apron
[[reach]]
length = 3
"""


def draft_of(text):
    return Draft("reach", Source("c.toml", text.encode()))


@pytest.mark.parametrize("text", [TABLES, INLINE, COMMENTED, COMMENTED.replace("\n[[", "\n  [[")])
def test_a_file_that_is_not_edited_is_kept_to_the_letter(text):
    assert draft_of(text).text() == text


def test_what_is_not_edited_is_kept_to_the_letter():
    draft = draft_of(TABLES)
    assert text_at(draft.table(None), "discharge") == "1_2"
    draft.put(0, "length", typed_value("250"))
    assert draft.text() == TABLES.replace("100", "250")


def test_the_comments_above_a_table_go_with_it():
    draft = draft_of(COMMENTED)
    draft.put(0, "slope", 0)
    draft.move(2, 1)
    assert "slope = 0\n\n# The apron\n[[reach]]\nlength = 3\n\n# The chute\n" in draft.text()
    draft.remove(1)
    assert draft.text() == COMMENTED.partition("\n# The apron")[0].replace(
        "length = 1\n", "length = 1\nslope = 0\n"
    )


@pytest.mark.parametrize("text", [TABLES, TABLES.rstrip(), INLINE, ""])
def test_edits_give_the_toml_that_they_mean(text):
    draft = draft_of(text)
    draft.insert(1, {"length": 80, "rack": {"width": 2}})
    for path, typed in (("gate.opening", "0,5 m"), ("slope", '"\\[/'), ("rise", "-1e-1")):
        draft.put(1, path, typed_value(typed))
    draft.put(None, "upstream.type", "lake")
    draft.put(None, "discharge", None)
    draft.move(1, 0)
    draft.remove(1)
    reach = {"length": 80, "slope": '"\\[/', "gate": {"opening": "0,5 m"}, "rise": -0.1}
    reach["rack"] = {"width": 2}
    assert tomllib.loads(draft.text()) == {"upstream": {"type": "lake"}, "reach": [reach]}
    draft.put(0, "gate.opening", None)
    assert "gate" not in draft.text()


@pytest.mark.parametrize("text", ["reach = 3", "reach = [1]", "= ="])
def test_a_file_that_is_no_list_of_reaches_is_refused(text):
    with pytest.raises(InputError, match=r"c\.toml"):
        draft_of(text)


def test_a_failed_save_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "c.toml").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="no space left"):
        save_file(str(path), b"new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("c.toml", "old")]


@pytest.mark.parametrize("name", ["missing/c.toml", ".", "nul\0"])
def test_a_path_that_cannot_be_written_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        save_file(f"{tmp_path}/{name}", b"")
