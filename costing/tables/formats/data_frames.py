"""A pandas DataFrame as a sheet, with its headers in the first row."""

import datetime
import math
import re
from decimal import Decimal
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from costing.tables.formats.limits import Allowance
from costing.tables.grid import Cell, Fault, Grid

if TYPE_CHECKING:
    import pandas as pd

DATA_FRAME = "DataFrame"  # stands for the file's name in messages
_NO_HEADER = re.compile(r"Unnamed: \d+(_level_\d+)?")  # what pandas calls a column that it read with none


def grid_of(frame: "pd.DataFrame") -> Grid:
    """An index that has a name, or is not just numbers, comes first as a column of its own."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"this takes a path or a pandas DataFrame, not a {type(frame).__name__}.")
    levels = [
        level.to_series()
        for level in map(frame.index.get_level_values, range(frame.index.nlevels))
        if (level.dtype.kind not in "iuf" if level.name is None else level.name not in frame.columns)
    ]
    series = [*levels, *(column for _, column in frame.items())]
    Allowance(DATA_FRAME).sheet(None).include(len(frame), max(len(series) - 1, 0))
    # Headers that only number the columns would be read as a line of the BOM.
    numbered = all(isinstance(each.name, Real | None) for each in series)
    columns = [["" if numbered else _header(each.name), *_cells(each)] for each in series]
    return Grid(None, columns, index=["", *map(_header, frame.index)])


def _header(label: object) -> str:
    parts = (str(part) for part in (label if isinstance(label, tuple) else [label]) if part is not None)
    return " ".join(part for part in parts if part and not _NO_HEADER.fullmatch(part))


def _cells(column: "pd.Series") -> list[Cell]:
    return ["" if blank else _cell(value) for value, blank in zip(column.array, column.isna(), strict=True)]


def _cell(value: object) -> Cell:
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, Integral) and abs(int(value)) >= 10**15:  # a part number, which a float would round
        return str(value)
    if isinstance(value, Real | Decimal):
        # By way of its text, a 32-bit 0.1 stays 0.1.
        number = float(str(value) if isinstance(value, np.floating) else value)
        return number if math.isfinite(number) else Fault(str(number))
    if isinstance(value, datetime.datetime):
        return value.date()
    return value if isinstance(value, datetime.date | datetime.time | datetime.timedelta) else str(value)
