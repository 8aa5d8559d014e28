"""The inputs that were last used in each calculator's form, kept between runs."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import msgspec

from tutor.errors import InputError
from tutor.files.saving import save_file
from tutor.files.source import open_source

FORMAT = 1
MAX_ENTRIES = 10


class _RecentFile(msgspec.Struct):
    format: int
    calculations: dict[str, list[dict[str, str]]]


class Recent:
    """The recent inputs of each calculation, stored in a JSON file.

    They are only a convenience, so a file that cannot be read or written is left alone without an
    error.
    """

    def __init__(self, path: Path) -> None:
        self._path = path

    def inputs(self, name: str) -> list[dict[str, str]]:
        """Return the sets of inputs that were used for a calculation, the latest first."""
        stored = self._read()
        return stored.calculations.get(name, []) if stored else []

    def names(self) -> list[str]:
        """Return the names of the calculations that were used, the latest first."""
        stored = self._read()
        return list(reversed(stored.calculations)) if stored else []

    def add(self, name: str, texts: Mapping[str, str]) -> None:
        """Record a set of inputs. The file is read again, as another window may have changed it."""
        if not (stored := self._read()):
            return
        latest = {key: text for key, text in texts.items() if text.strip()}
        earlier = (each for each in stored.calculations.pop(name, []) if each != latest)
        stored.calculations[name] = [latest, *earlier][:MAX_ENTRIES]
        with suppress(InputError):
            save_file(str(self._path), json.dumps(msgspec.to_builtins(stored), indent=1).encode())

    def _read(self) -> _RecentFile | None:
        with suppress(InputError, OSError, msgspec.DecodeError):
            if not self._path.exists():
                return _RecentFile(FORMAT, {})
            stored = msgspec.json.decode(open_source(str(self._path)).data, type=_RecentFile)
            return stored if stored.format == FORMAT else None
        return None
