"""Writes the files of an output: all of them whole, or none."""

import contextlib
import itertools
import os
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from costing.outputs.guard import Guard, is_same_file
from costing.problems import Origin, bad_input


@dataclass(frozen=True)
class _Replacement:
    """One file's way into its place."""

    path: Path  # as the user wrote it
    target: Path  # where any links lead
    draft: Path
    aside: Path  # where the earlier file goes
    keeps_earlier: bool


def write_outputs(files: Mapping[Path, bytes], guard: Guard) -> list[str]:
    """Makes the folder if need be, and returns a sentence for each edited file that it kept under another name.

    Raises InputError, and then leaves every earlier file as it was.
    """
    for one, other in itertools.combinations(files, 2):
        if is_same_file(one, other):
            message = f"this and {one} are one file. Give --output another name."
            raise bad_input("unwritable", message, Origin(str(other)))
    plan = [_planned(path, guard) for path in files]
    try:
        for each in plan:
            _write_draft(each, files[each.path])
        _put_in_place(plan)
    finally:
        for each in plan:
            _discard(each.draft)
    for each in plan:
        if not each.keeps_earlier:
            _discard(each.aside)
    return [_kept(each) for each in plan if each.keeps_earlier]


def _planned(path: Path, guard: Guard) -> _Replacement:
    guard.check_name(path)
    target, keeps_earlier = Path(os.path.realpath(path)), False
    with _explained(path):
        if target.exists():
            if not target.is_file():
                message = "this is a folder or a device. Give --output a file's name."
                raise bad_input("unwritable", message, Origin(str(path)))
            keeps_earlier = guard.must_keep(path if path.exists() else target)
            target.open("r+b").close()  # a rename alone would pass over a read-only file
        aside = _name_for_edited(target) if keeps_earlier else _temporary_name(target)
    return _Replacement(path, target, _temporary_name(target), aside, keeps_earlier)


def _temporary_name(target: Path) -> Path:
    return target.with_name(f".costing-{secrets.token_hex(6)}.tmp")


def _name_for_edited(target: Path) -> Path:
    names = (target.with_stem(f"{target.stem}-edited-{number}") for number in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))


def _write_draft(each: _Replacement, data: bytes) -> None:
    with _explained(each.path):
        each.target.parent.mkdir(parents=True, exist_ok=True)
        with each.draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if each.target.exists():
            each.draft.chmod(each.target.stat().st_mode)


def _put_in_place(plan: list[_Replacement]) -> None:
    """If one rename fails, those before it are undone."""
    with contextlib.ExitStack() as undo:
        for each in plan:
            with _explained(each.path):
                if not each.target.exists():
                    undo.callback(_discard, each.target)
                # Nothing can fail after the last, so one rename does, and its name is never without a file.
                elif each.keeps_earlier or each is not plan[-1]:
                    each.target.replace(each.aside)
                    undo.callback(each.aside.replace, each.target)
                each.draft.replace(each.target)
        undo.pop_all()


def _discard(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()


def _kept(each: _Replacement) -> str:
    return f"{each.path} had been edited since costing wrote it. That version is kept as {each.aside.name}."


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turns the system's error into one that names the output."""
    where = Origin(str(path))
    try:
        yield
    except PermissionError:
        message = (
            "cannot be written. If it is open in Excel or another program, close it and try again; "
            "or give --output another name."
        )
        raise bad_input("unwritable", message, where) from None
    except OSError as error:
        raise bad_input("unwritable", f"cannot be written: {error.strerror or error}.", where) from None
