"""The names of output files."""

import re
from collections.abc import Sequence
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


def require_suffix(path: Path, suffixes: Sequence[str]) -> Path:
    """Refuse a name of another kind of file, which may well be some other project's input."""
    if path.suffix.lower() not in suffixes:
        message = f"the name of this output must end in {' or '.join(suffixes)}."
        raise bad_input("bad-output", message, Origin(str(path)))
    return path
