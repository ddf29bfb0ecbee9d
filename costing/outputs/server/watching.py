"""Notices when the content of a file changes, however it was saved."""

import hashlib
import time
from collections.abc import Collection, Iterable
from pathlib import Path

Digests = dict[Path, bytes | None]  # None for a file that is missing or locked
_TRUST_SECONDS = 3.0  # for how long a file's size and dates stand in for its content


def _digest(path: Path) -> bytes | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest()
    except OSError:
        return None


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


class Watch:
    """A watch on files by path, so it also sees a save that renames a new file over the old, as Excel's does.

    A file is seldom opened just to look, since on Windows that can get in the way of a save.
    """

    def __init__(self, files: Iterable[Path] = ()) -> None:
        self.digests: Digests = {}
        self._stamps: dict[Path, tuple[int, ...]] = {}
        self._read_at = time.monotonic()
        self.add(files)

    def add(self, files: Iterable[Path]) -> bool:
        """Whether any was new."""
        new = [path for path in files if path not in self.digests]
        for path in new:
            self._stamps[path], self.digests[path] = _stamp(path), _digest(path)
        return bool(new)

    def keep_only(self, files: Collection[Path]) -> None:
        self.digests = {path: digest for path, digest in self.digests.items() if path in files}

    def has_changed(self, thorough: bool = False) -> bool:
        """Since each file was added."""
        stamps = {path: _stamp(path) for path in self.digests}
        if thorough or time.monotonic() - self._read_at > _TRUST_SECONDS:
            self._stamps, self._read_at = {}, time.monotonic()
        doubtful = [path for path, stamp in stamps.items() if self._stamps.get(path) != stamp]
        if any(_digest(path) != self.digests[path] for path in doubtful):
            return True
        self._stamps = stamps
        return False
