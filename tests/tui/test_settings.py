import json

import pytest

from tutor.tui.settings import Settings


def test_two_windows_keep_each_other_s_settings(tmp_path):
    path = tmp_path / "new" / "settings.json"
    one, other = Settings(path), Settings(path)
    assert one.remember("theme", "light")
    assert other.remember("mouse", False)
    assert json.loads(path.read_text()) == {"format": 1, "theme": "light", "mouse": False}
    assert (Settings(path).theme, Settings(path).mouse) == ("light", False)


@pytest.mark.parametrize(
    "damage", [b"", b"\xff\x00{", b"[1]", b"[" * 50_000, b'{"theme": [], "mouse": "x"}'], ids=len
)
def test_a_damaged_file_gives_the_defaults_and_is_replaced(tmp_path, damage):
    (path := tmp_path / "settings.json").write_bytes(damage)
    settings = Settings(path)
    assert (settings.theme, settings.mouse) == ("", True)
    assert settings.remember("theme", "dark")
    assert Settings(path).theme == "dark"


def test_a_later_format_is_left_as_it_is(tmp_path):
    (path := tmp_path / "settings.json").write_text(text := '{"format": 2, "theme": "light"}')
    assert not Settings(path).remember("theme", "dark")
    assert path.read_text() == text


def test_a_setting_that_cannot_be_written_holds_for_the_session(tmp_path):
    (tmp_path / "file").touch()
    settings = Settings(tmp_path / "file" / "settings.json")
    assert not settings.remember("mouse", False)
    assert not settings.mouse
