"""Decides whether an output may take the place of a file."""

import contextlib
import os
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from costing.outputs.authorship import Author, author_of
from costing.problems import Origin, Problems, bad_input
from costing.project.document import Value, read_document
from costing.project.project import Project

_PROSE_KEYS = ("name", "description", "source")
_WAY_OUT = "Give --output another name, or add --force to replace it."


@dataclass(frozen=True)
class Guard:
    """The files that no output replaces: those `read` in this run, and, without `force`, those only `named`."""

    read: Collection[Path] = ()
    named: Collection[Path] = ()
    force: bool = False

    def check_name(self, path: Path) -> None:
        """Raises InputError if the path leads to an input."""
        if any(is_same_file(path, each) for each in self.read):
            message = "this is one of the project's own files, and is read now. Give --output another name."
            raise bad_input("output-is-input", message, Origin(str(path)))
        if not self.force and any(is_same_file(path, each) for each in self.named):
            message = f"this is one of the project's own files, though this run does not read it. {_WAY_OUT}"
            raise bad_input("output-is-input", message, Origin(str(path)))

    def must_keep(self, path: Path) -> bool:
        """Whether a file that is there holds someone's edits to an output. Raises InputError if it is no output."""
        author = Author.COSTING if self.force else author_of(path)
        if author is Author.STRANGER:
            message = f"this file is there already, and is not an output of costing. {_WAY_OUT}"
            raise bad_input("file-exists", message, Origin(str(path)))
        return author is Author.EDITOR


def named_files(project: Project) -> list[Path]:
    """All that the project file names, in any scenario, whether or not that scenario can be loaded.

    Any value counts that is not prose, so a file is also found under a mistyped key.
    """
    if project.bom_alone:
        return []
    file = project.files[0]
    texts = set(_texts(read_document(file, str(file), Problems())))
    return [file.parent / spelling for text in texts for spelling in {text, text.replace("\\", "/")}]


def _texts(value: Value) -> Iterator[str]:
    if isinstance(value, str):
        yield value
        return
    items: Iterable[Value] = value or ()
    if isinstance(value, dict):
        items = (item for key, item in value.items() if not (key in _PROSE_KEYS and isinstance(item, str)))
    for item in items:
        yield from _texts(item)


def is_same_file(one: Path, other: Path) -> bool:
    """Also by name, whatever its case or the encoding of its accents, as some systems ignore those."""
    with contextlib.suppress(OSError, ValueError):
        if Path(os.path.realpath(one)).samefile(other):
            return True
    with contextlib.suppress(OSError, ValueError):
        return _plain_name(one) == _plain_name(other)
    return False


def _plain_name(path: Path) -> str:
    return unicodedata.normalize("NFC", os.path.realpath(path)).casefold()
