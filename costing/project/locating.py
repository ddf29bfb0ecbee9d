"""Finds the files that a project names."""

import os
import re
import unicodedata
from pathlib import Path
from typing import Literal

from costing.problems import bad_input, did_you_mean_file
from costing.project.document import Text
from costing.project.spec import FileSpec
from costing.tables.formats.data_frames import DATA_FRAME
from costing.tables.grid import Grid
from costing.tables.table import TableSource

_DECIMAL_MARKS: dict[str | None, Literal[".", ","]] = {".": ".", "point": ".", ",": ",", "comma": ","}


def table_source(spec: FileSpec, folder: Path, currency: str, grid: Grid | None = None) -> TableSource:
    path = folder / spec.file.replace("\\", "/")
    spellings = (Path(unicodedata.normalize(form, str(path))) for form in ("NFC", "NFD"))
    path = next((other for other in (folder / spec.file, path, *spellings) if os.path.isfile(other)), path)  # noqa: PTH113
    label = os.path.normpath(path)
    if not (grid or os.path.isfile(path)):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        raise bad_input(
            "missing-file", f"there is no file {label}.{did_you_mean_file(path)}", spec.file.origin
        )
    return TableSource(
        path,
        label,
        sheets=tuple(spec.sheet),
        columns=spec.columns,
        decimal=_DECIMAL_MARKS.get(spec.decimal),
        header_row=spec.header_row,
        encoding=spec.encoding,
        rows=_row_ranges(spec.rows) if spec.rows else (),
        currency=currency or None,
        where=spec.file.origin,
        written=spec.file,
        grid=grid,
    )


def data_frame_source(spec: FileSpec, currency: str, grid: Grid) -> TableSource:
    """A DataFrame's cells, to be read in place of the file that `spec` names."""
    renamed = spec.model_copy(update={"file": Text(DATA_FRAME, spec.file.origin)})
    return table_source(renamed, Path(), currency, grid)


def _row_ranges(text: Text) -> tuple[range, ...]:
    found = [
        re.fullmatch(r"\s*([0-9]{1,7})\s*(?:[-–:]\s*([0-9]{1,7})\s*)?", part) for part in text.split(",")
    ]
    ranges = tuple(range(int(ends[1]), int(ends[2] or ends[1]) + 1) for ends in found if ends)
    if len(ranges) < len(found) or not all(rows and rows.start > 0 for rows in ranges):
        message = f'"{text}" is not a list of rows. Give them as the sheet numbers them, as in 2-10,14.'
        raise bad_input("bad-value", message, text.origin)
    return ranges
