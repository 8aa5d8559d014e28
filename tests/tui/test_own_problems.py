from tests.course.sample import GATE
from tests.sampling import full_run_only
from tests.tui.student import student
from tutor.course.problems import folders


@full_run_only
async def test_a_broken_file_is_listed_once_and_a_sound_one_opens(monkeypatch, tmp_path):
    (tmp_path / "canal.toml").write_text(GATE.replace("Sample", "Zigzag"), "utf-8")
    (tmp_path / "oops.toml").write_text(GATE.replace("sqrt(q", "sqrtt(q"), "utf-8")
    monkeypatch.setenv("THALWEG_PROBLEMS", str(tmp_path))
    async with student() as user:
        await user.type("oops.toml\r")
        assert "sqrtt" in user.pane("statement")
        await user.type("zigzag\r")
        assert "Per metre?" in user.screen
    assert folders.current_search_path().take_warnings() == []
