"""A project that is read again whenever one of its files changes."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from costing.outputs.server.watching import Watch
from costing.problems import InputError, Problem
from costing.project.project import Project

_KEPT = 3  # earlier versions, to say what changed since the one that a page shows
_RETRY_SECONDS = 2.0


@dataclass
class Version:
    """The files at one time: for each scenario that was asked for, the project or why it cannot be read."""

    number: int
    watch: Watch
    projects: dict[str | None, Project] = field(default_factory=dict)
    errors: dict[str | None, tuple[Problem, ...]] = field(default_factory=dict)


class LiveProject:
    """A project that follows its files. Several threads may use it."""

    def __init__(self, load: Callable[[str | None], Project]) -> None:
        self._load = load
        self._lock = threading.RLock()
        # Numbered from the clock, so that a page left open does not take a restarted server's for its own.
        self._current = Version(time.time_ns() // 1_000_000, Watch())
        self._shown: dict[int, Version] = {}
        self._tried_at = time.monotonic()

    def current(self, scenario: str | None, thorough: bool = False) -> Version:
        """The version for a page that shows this scenario. `thorough` reads every file, whatever its date."""
        with self._lock:
            old = self._current
            if old.projects and scenario not in old.errors:
                old.watch.keep_only({file for project in old.projects.values() for file in project.files})
            if old.watch.has_changed(thorough) or self._error_differs(old, scenario, thorough):
                self._current = Version(old.number + 1, Watch(old.watch.digests))
            return self._current

    def project(self, version: Version, scenario: str | None) -> Project:
        """Raises InputError."""
        with self._lock:
            if scenario not in version.projects and scenario not in version.errors:
                try:
                    project = self._load(scenario)
                    # A file that was not yet watched may have been saved since it was read.
                    while version.watch.add(project.files):
                        project = self._load(scenario)
                    version.projects[scenario] = project
                except InputError as error:
                    version.errors[scenario], self._tried_at = error.problems, time.monotonic()
            if scenario in version.errors:
                raise InputError(*version.errors[scenario])
            return version.projects[scenario]

    def keep(self, version: Version) -> None:
        """Remember a version that gave a result."""
        with self._lock:
            self._shown[version.number] = version
            self._shown = dict(sorted(self._shown.items())[-_KEPT:])

    def kept(self, number: int) -> Version | None:
        """That version, if it gave a result and is still known."""
        with self._lock:
            return self._shown.get(number)

    def _error_differs(self, version: Version, scenario: str | None, now: bool) -> bool:
        """A project that cannot be read does not tell its files, so only reading it again shows a repair."""
        if scenario not in version.errors or not (now or time.monotonic() - self._tried_at > _RETRY_SECONDS):
            return False
        try:
            self._load(scenario)
        except InputError as error:
            return error.problems != version.errors[scenario]
        finally:
            self._tried_at = time.monotonic()
        return True


def saved_between(old: Version, new: Version) -> list[Path]:
    before = old.watch.digests
    return [path for path, digest in list(new.watch.digests.items()) if before.get(path, digest) != digest]
