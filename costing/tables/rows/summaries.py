"""A summary under a BOM's lines, which gives their cost again by category or supplier."""

import numpy as np

from costing.arrays import Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.columns.prices import agree
from costing.tables.findings import for_rows
from costing.tables.rows.lines import Kind, Lines

_LONGEST = 100  # rows


def leave_out_summary(lines: Lines, amounts: Floats, problems: Problems) -> None:
    """Its rows follow the last line, and are named after groups of lines or add up to them all."""
    plain = lines.of_kind(Kind.LINE) & ~np.isnan(amounts)
    if not lines.usually_counted or plain.sum() < 2:
        return
    below = np.flatnonzero(lines.of_kind(Kind.AMOUNT) & np.isnan(lines.quantity))
    rows = [row for row in below[below > np.flatnonzero(plain)[-1]][:_LONGEST].tolist() if lines.name(row)]
    if len(rows) < 2:
        return
    columns = [lines.columns[name] for name in ("category", "supplier") if name in lines.columns]
    groups = {column.texts[row].casefold() for column in columns for row in np.flatnonzero(plain).tolist()}
    groups |= {heading.casefold() for heading in lines.headings.values()}
    named = [row for row in rows if lines.name(row).casefold().strip(":： ") in groups]
    adding_up = _adding_up(rows, amounts, float(amounts[plain].sum()))
    summary = adding_up or (named if len(named) > 1 else [])
    for row in summary:
        lines.leave_out(row, f'part of a summary: "{lines.name(row)}"')

    def message(row: int) -> str:
        return (
            f'"{lines.name(row)}" ({fixed(amounts[row])}) is taken as part of a summary of the lines above, '
            "and is not counted. If it is a part, give it a quantity."
        )

    doubtful = [row for row in summary if not adding_up or row not in named]
    problems.extend(for_rows("doubtful-row", doubtful, message, lines.region.origin))


def _adding_up(rows: list[int], amounts: Floats, whole: float) -> list[int]:
    """The first stretch of two or more of the rows whose sum is `whole`."""
    for start in range(len(rows)):
        ends = np.flatnonzero(agree(np.cumsum(amounts[rows[start:]]), np.array(whole)))
        if len(ends) and ends[0]:
            return rows[start : start + ends[0] + 1]
    return []
