"""Study."""

NAMES: tuple[str, ...] = ("homework", "check", "practice", "quiz", "progress", "write-up", "notes")
