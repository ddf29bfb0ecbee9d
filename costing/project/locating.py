"""Finds the files that a project names."""

import os
import re
import unicodedata
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Literal

from costing.problems import Problems, bad_input, did_you_mean, did_you_mean_file
from costing.problems.failures import FAILED_TEXT, consequence
from costing.project.document import Text
from costing.project.spec import FileSpec
from costing.tables.formats.data_frames import DATA_FRAME
from costing.tables.grid import Grid
from costing.tables.table import TableSource

_DECIMAL_MARKS: dict[str | None, Literal[".", ","]] = {".": ".", "point": ".", ",": ",", "comma": ","}


def table_source(spec: FileSpec, folder: Path, currency: str, problems: Problems) -> TableSource:
    """A file whose name is plainly mistyped is an error, but is read all the same for what else is wrong."""
    if spec.file == FAILED_TEXT:
        raise consequence()
    path = folder / spec.file.replace("\\", "/")
    spellings = (Path(unicodedata.normalize(form, str(path))) for form in ("NFC", "NFD"))
    path = next((other for other in (folder / spec.file, path, *spellings) if os.path.isfile(other)), path)  # noqa: PTH113
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        message = f"there is no file {os.path.normpath(path)}."
        if (meant := _meant_file(path)) is None:
            raise bad_input("missing-file", message + did_you_mean_file(path), spec.file.origin)
        message += f' Did you mean "{meant.name}"? The rest was checked with that file.'
        problems.error("missing-file", message, spec.file.origin)
        path = meant
    return _source(spec, path, currency)


def _meant_file(path: Path) -> Path | None:
    """The only file beside a missing one whose name differs by case, by one letter more or less, or by a swap.

    A changed letter or digit is no evidence of a slip: prices-a.xlsx is not prices-b.xlsx.
    """

    def is_slip(typed: str, name: str) -> bool:
        odd = [*(Counter(typed) - Counter(name)).elements(), *(Counter(name) - Counter(typed)).elements()]
        same_digits = re.sub(r"\D", "", typed) == re.sub(r"\D", "", name)
        return len(odd) <= 1 and same_digits and bool(did_you_mean(typed, [name], likeness=0.8))

    with suppress(OSError, ValueError):
        near = [
            other for other in path.parent.iterdir() if is_slip(path.name.casefold(), other.name.casefold())
        ]
        return near[0] if len(near) == 1 and near[0].is_file() else None
    return None


def _source(spec: FileSpec, path: Path, currency: str, grid: Grid | None = None) -> TableSource:
    return TableSource(
        path,
        os.path.normpath(path),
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
    return _source(renamed, Path(DATA_FRAME), currency, grid)


def _row_ranges(text: Text) -> tuple[range, ...]:
    found = [
        re.fullmatch(r"\s*([0-9]{1,7})\s*(?:[-–:]\s*([0-9]{1,7})\s*)?", part) for part in text.split(",")
    ]
    ranges = tuple(range(int(ends[1]), int(ends[2] or ends[1]) + 1) for ends in found if ends)
    if len(ranges) < len(found) or not all(rows and rows.start > 0 for rows in ranges):
        message = f'"{text}" is not a list of rows. Give them as the sheet numbers them, as in 2-10,14.'
        raise bad_input("bad-value", message, text.origin)
    return ranges
