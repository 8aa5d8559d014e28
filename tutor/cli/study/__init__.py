"""Study."""

NAMES: tuple[str, ...] = ("check", "practice", "quiz", "progress", "write-up", "notes")
