"""Asking why in the answer box."""

from tests.sampling import full_run_only
from tests.tui.student import student


@full_run_only
async def test_why_explains_what_happened_and_then_gives_the_principle():
    async with student("sluice-gate") as user:
        await user.type("48\rwhy?\r")
        assert "Why: You multiplied by the width." in user.pane("steps")
        assert "Hint 1" not in user.pane("steps")
        await user.type("3\rwhy?\r")
        assert "q = Q/b = 12/4" in user.pane("steps")
        await user.type("why?\r")
        assert "Hint 1/" in user.pane("steps")
        assert "Ctrl+L opens the notes" in user.pane("steps")
        assert "Unreadable" not in user.screen
