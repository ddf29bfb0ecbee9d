"""Writes an output file: whole or not at all, and never over an input."""

import contextlib
import os
import re
import secrets
from collections.abc import Iterable, Sequence
from pathlib import Path

from costing.problems import Origin, bad_input

_FOLDER = Path("reports")
_LONGEST_NAME = 60  # characters, so that even four-byte ones fit a file name
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)[\d¹²³]")


def default_output(name: str, suffix: str) -> Path:
    """A file under reports/ in the current folder, with a name that every system takes.

    >>> default_output("Bed lift: mk 2/3", ".html").name, default_output("CON", ".xlsx").name
    ('bed-lift-mk-2-3.html', 'con-report.xlsx')
    """
    stem = "-".join(re.findall(r"\w+", name.lower()))[:_LONGEST_NAME].strip("-") or "report"
    return _FOLDER / f"{stem}{'-report' if _WINDOWS_DEVICES.fullmatch(stem) else ''}{suffix}"


def require_suffix(path: Path, suffixes: Sequence[str]) -> None:
    """Refuse a name of another kind of file, which may well be some other project's input."""
    if path.suffix.lower() not in suffixes:
        message = f"the name of this output must end in {' or '.join(suffixes)}."
        raise bad_input("bad-output", message, Origin(str(path)))


def refuse_input(path: Path, inputs: Iterable[Path]) -> None:
    if any(_is_same(Path(os.path.realpath(path)), each) for each in inputs):
        message = "this is one of the project's own files. Give --output another name."
        raise bad_input("output-is-input", message, Origin(str(path)))


def write_output(path: Path, data: bytes, inputs: Iterable[Path]) -> None:
    """Makes the folder if need be. Raises InputError, and then leaves any earlier file as it was."""
    where = Origin(str(path))
    target = Path(os.path.realpath(path))
    refuse_input(path, inputs)
    try:
        if target.exists() and not target.is_file():
            raise bad_input("unwritable", "this is a folder or a device. Give --output a file's name.", where)
        target.parent.mkdir(parents=True, exist_ok=True)
        _replace(target, data)
    except PermissionError:
        message = (
            "cannot be written. If it is open in Excel or another program, close it and try again; "
            "or give --output another name."
        )
        raise bad_input("unwritable", message, where) from None
    except OSError as error:
        raise bad_input("unwritable", f"cannot be written: {error.strerror or error}.", where) from None


def _is_same(target: Path, source: Path) -> bool:
    """By name in any case too, since the folder may be shared with a system that ignores case."""
    with contextlib.suppress(OSError):
        if target.samefile(source):
            return True
    return str(target).casefold() == os.path.realpath(source).casefold()


def _replace(target: Path, data: bytes) -> None:
    if target.exists():
        target.open("r+b").close()  # a rename alone would pass over a read-only file
    draft = target.with_name(f".costing-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
