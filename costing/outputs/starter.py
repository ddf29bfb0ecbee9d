"""Writes a new project: the starter, or a copy of one of the example machines with its catalogues."""

import re
from pathlib import Path

from costing.problems import Origin, bad_input, did_you_mean

_PACKAGE = Path(__file__).resolve().parent.parent
_SHARED = re.compile(r"\.\./\.\./(catalogues/[\w.-]+)")


def bundled_files() -> Path:
    """A wheel carries the examples and the manual inside the package. In a checkout they are beside it."""
    return _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


def example_names() -> list[str]:
    return sorted(file.parent.name for file in (bundled_files() / "projects").glob("*/project.yaml"))


def _starter() -> dict[str, bytes]:
    from costing.outputs.starter_workbooks import laid_out  # late, as `--help` imports this module

    source = _PACKAGE / "starter"
    workbooks = {f"{file.stem}.xlsx": laid_out(file) for file in sorted(source.glob("workbooks/*.yaml"))}
    return {"project.yaml": (source / "project.yaml").read_bytes(), **workbooks}


def _example(name: str) -> dict[str, bytes]:
    if name not in (names := example_names()):
        hint = did_you_mean(name, names) or f" There are: {', '.join(names)}."
        raise bad_input("unknown-example", f'there is no example "{name}".{hint}')
    source = bundled_files() / "projects" / name
    text = (source / "project.yaml").read_text("utf-8")
    own = {file.name: file.read_bytes() for file in sorted(source.glob("[!~.]*.xlsx"))}
    shared = {path: (bundled_files() / path).read_bytes() for path in _SHARED.findall(text)}
    return {"project.yaml": _SHARED.sub(r"\1", text).encode(), **own, **shared}


def write_project(folder: Path, example: str | None) -> list[Path]:
    """Returns the files written. If any of them exists already, nothing is written."""
    contents = _starter() if example is None else _example(example)
    written: list[Path] = []
    try:
        if taken := [name for name in contents if (folder / name).exists()]:
            raise bad_input(
                "file-exists", f"{taken[0]} is there already. Choose another folder.", Origin(str(folder))
            )
        for name, data in contents.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                written.append(folder / name)
                file.write(data)
    except OSError as error:
        for path in written:
            path.unlink()
        raise bad_input("unwritable", f"cannot be written: {error.strerror}.", Origin(str(folder))) from None
    return written
