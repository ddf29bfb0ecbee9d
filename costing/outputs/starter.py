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


def write_project(folder: Path, example: str | None) -> list[Path]:
    """Returns the files written. If any of them exists already, nothing is written."""
    if example is not None and example not in (names := example_names()):
        hint = did_you_mean(example, names) or f" There are: {', '.join(names)}."
        raise bad_input("unknown-example", f'there is no example "{example}".{hint}')
    source = _PACKAGE / "starter" if example is None else bundled_files() / "projects" / example
    contents = {file.name: file.read_bytes() for file in sorted(source.glob("[!~.]*.xlsx"))}
    text = (source / "project.yaml").read_text("utf-8")
    contents |= {name: (bundled_files() / name).read_bytes() for name in _SHARED.findall(text)}
    contents = {"project.yaml": _SHARED.sub(r"\1", text).encode(), **contents}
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
