"""Keep documents between runs, so that a search imports no calculation and parses no problem."""

import hashlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import msgspec

from tutor import __version__
from tutor.course.progress.database import default_path
from tutor.course.search.documents import Document
from tutor.errors import InputError


def fingerprint(paths: Iterable[Path], *details: str) -> str:
    """Return a digest that changes when any of some files, or any of the details, does."""
    parts = list(details)
    for path in paths:
        with suppress(OSError):
            status = path.stat()
            parts.append(f"{path} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}")
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


class DocumentCache:
    """Documents by the fingerprint of their source. A missing or damaged cache counts as empty."""

    def __init__(self, name: str) -> None:
        self._path = default_path().with_name(f"search-{name}.msgpack")
        self._code = fingerprint(sorted(Path(__file__).parent.glob("*.py")), __version__)
        self._stored: dict[str, list[Document]] = {}
        self._used: dict[str, list[Document]] = {}
        with suppress(OSError, ValueError, msgspec.DecodeError):
            code, stored = msgspec.msgpack.decode(
                self._path.read_bytes(), type=tuple[str, dict[str, list[Document]]]
            )
            if code == self._code:
                self._stored = stored

    def documents(self, key: str, make: Callable[[], list[Document]]) -> list[Document]:
        """Return the documents that are stored under a fingerprint, or else make them."""
        self._used[key] = self._stored[key] if key in self._stored else make()
        return self._used[key]

    def save(self) -> None:
        """Keep the documents that were asked for, if any is new and there is a place for them."""
        if self._used.keys() <= self._stored.keys():
            return
        from tutor.files.saving import save_file

        with suppress(InputError, OSError, UnicodeError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            save_file(str(self._path), msgspec.msgpack.encode((self._code, self._used)))
