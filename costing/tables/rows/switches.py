"""Columns such as "Include?" or "DNP", which mark lines as not to be counted."""

import numpy as np

from costing.arrays import Flags, Floats
from costing.problems import Problems
from costing.tables.findings import for_rows
from costing.tables.regions.region import Column
from costing.tables.rows.lines import Kind, Lines
from costing.tables.vocabulary import SWITCH_HEADERS, SWITCH_MARKS, key


def switched_off(lines: Lines) -> dict[Column, Flags]:
    """For each such column, the lines that it switches off."""
    counted = lines.of_kind(Kind.LINE)
    return {
        column: counted & _off(column, sense, counted)
        for column in lines.region.columns
        if (sense := SWITCH_HEADERS.get(key(column.header.text)))
        and column not in lines.columns.values()
        and not (column.values[counted] > 1).any()  # it counts something
    }


def _off(column: Column, sense: str, counted: Flags) -> Flags:
    marks = np.array([SWITCH_MARKS.get(text.casefold(), "other") if text else "" for text in column.texts])
    if sense == "exclude":
        return ~np.isin(marks, ("", "no"))
    refused = np.isin(marks, ("no", "cross"))
    ticks_alone = (marks[counted] == "yes").any() and not refused[counted].any()
    return ~column.has_text if ticks_alone else refused


def warn_of_switched_off(
    lines: Lines, amounts: Floats, column: Column, off: Flags, problems: Problems
) -> None:
    """A line with no amount may be an assembly, or get its price from a catalogue."""

    def message(row: int) -> str:
        mark = f'"{column.texts[row]}"' if column.texts[row] else "no mark"
        return (
            f'"{lines.name(row)}" has {mark} under {column}, but is counted. '
            "If it should not be, delete it or make its quantity 0."
        )

    rows = np.flatnonzero(off & lines.of_kind(Kind.LINE) & (amounts != 0) & (lines.quantity != 0))
    problems.extend(for_rows("switched-off-row", rows.tolist(), message, column.origin))
