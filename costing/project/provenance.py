"""What a project was loaded from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import pandas as pd


class Stamp(NamedTuple):
    """Where a file is, and when it was last saved."""

    location: Path
    saved: int


def stamps_of(files: Iterable[Path]) -> dict[Path, Stamp]:
    return {file: Stamp(file.absolute(), file.stat().st_mtime_ns) for file in files if file.is_file()}


@dataclass(frozen=True)
class Provenance:
    """The arguments of `load`, and the state of the files that it read.

    A program may move to another folder, or a user save a file, between loading a project and reporting on it.
    """

    path: Path = Path()
    settings: Mapping[str, str] = field(default_factory=dict)
    stamps: Mapping[Path, Stamp] = field(default_factory=dict)
    bom: "pd.DataFrame | None" = field(default=None, compare=False)

    @property
    def files(self) -> tuple[Path, ...]:
        """The paths that lead to those files from the present folder, the project file first."""
        return tuple(file if file.absolute() == at else at for file, (at, _) in self.stamps.items())

    def changed_files(self) -> list[Path]:
        now = stamps_of(self.files).values()
        return [file for file, stamp in self.stamps.items() if stamp not in now]
