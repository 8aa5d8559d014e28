"""The theme and the use of the mouse, which are remembered in a file beside the progress store."""

import json
from contextlib import suppress
from pathlib import Path

from tutor.course.progress.database import default_path

_FORMAT = 1
_MAX_BYTES = 65_536


class Settings:
    """A file that is damaged gives the defaults. One from a later format is left as it is."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path or default_path().with_name("settings.json")
        self._values = self._read()

    @property
    def theme(self) -> str:
        """The name of the chosen theme, which is empty if none was chosen."""
        theme = self._values.get("theme")
        return theme if isinstance(theme, str) else ""

    @property
    def mouse(self) -> bool:
        """Whether the mouse is used."""
        return self._values.get("mouse") is not False

    def remember(self, name: str, value: str | bool) -> bool:
        """Store a setting, and say whether that could be done."""
        self._values[name] = value
        stored = self._read()  # another window may have changed a different setting
        version = stored.get("format")
        if isinstance(version, int) and version > _FORMAT:
            return False
        draft = self._path.with_suffix(".new")
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_text(json.dumps(stored | {"format": _FORMAT, name: value}) + "\n", "utf-8")
            draft.replace(self._path)
        except OSError:
            return False
        return True

    def _read(self) -> dict[str, object]:
        with suppress(OSError, ValueError, RecursionError):
            if self._path.is_file() and self._path.stat().st_size <= _MAX_BYTES:
                values = json.loads(self._path.read_bytes())
                if isinstance(values, dict):
                    return values
        return {}
