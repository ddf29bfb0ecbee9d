"""Places in a project's files, short enough to stand beside a figure."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from costing.problems import Origin
from costing.project.project import Project


def cell_address(where: Origin) -> str:
    """As a spreadsheet's users write it: Rates!B2."""
    return f"{where.sheet}!" * bool(where.sheet) + f"{where.column}{where.row}"


class Places:
    """The short names of places. A file goes by its name alone, unless the project has two of that name."""

    def __init__(self, project: Project) -> None:
        self._names = Counter(file.name for file in project.files)

    def short(self, where: Origin) -> str:
        """As in `bom.xlsx BOM!C14` and `project.yaml line 12`."""
        name = Path(where.file).name
        if where.column and where.row:
            cell = cell_address(where)
        else:
            within = Origin(where.sheet or "", None, where.column, where.row, where.line)
            cell = str(within).replace(", ", " ")
        return f"{name if self._names[name] == 1 else where.file} {cell}".strip()


def without_folders(files: Iterable[Path]) -> Callable[[str], str]:
    """What shortens each file's path in a text to its name, or to its folder and name where two share one.

    A page is mailed to people for whom the sender's folders mean nothing.
    """
    paths = {
        spelling: Path(os.path.normpath(file))
        for file in files
        for spelling in (str(file), os.path.normpath(file))
    }
    counts = Counter(path.name for path in {*paths.values()})
    short = {
        spelling: path.name if counts[path.name] == 1 else "/".join(path.parts[-2:])
        for spelling, path in paths.items()
    }
    pattern = re.compile("|".join(map(re.escape, sorted(short, key=len, reverse=True))))
    return partial(pattern.sub, lambda found: short[found[0]])
