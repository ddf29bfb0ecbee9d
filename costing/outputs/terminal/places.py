"""Places in a project's files, short enough to stand beside a figure."""

from collections import Counter
from pathlib import Path

from costing.problems import Origin
from costing.project.project import Project


class Places:
    """A file goes by its name alone, unless the project has two of that name."""

    def __init__(self, project: Project) -> None:
        self._names = Counter(file.name for file in project.files)

    def short(self, where: Origin) -> str:
        """As in `bom.xlsx BOM!C14` and `project.yaml line 12`."""
        name = Path(where.file).name
        if where.column and where.row:
            cell = f"{where.sheet}!" * bool(where.sheet) + f"{where.column}{where.row}"
        else:
            cell = (
                str(Origin(where.sheet or "", None, where.column, where.row, where.line))
                .replace(", ", " ")
                .strip()
            )
        return f"{name if self._names[name] == 1 else where.file} {cell}".strip()
