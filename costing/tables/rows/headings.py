"""Rows of words alone: section headings, remarks, or lines that have neither quantity nor price."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from costing.arrays import Flags
from costing.problems import Problems
from costing.tables.findings import for_rows
from costing.tables.regions.region import Column
from costing.tables.rows.labels import is_remark
from costing.tables.rows.lines import Kind, Lines

_SENTENCE, _LONGEST_NAME = 7, 15  # words


def sort_worded_rows(lines: Lines, grouping: Flags, problems: Problems) -> None:
    """`grouping` marks the rows that the sheet's numbering or outline puts over others."""
    if not lines.of_kind(Kind.WORDS).any():
        return
    rows = _WordedRows(lines, grouping)
    lines.kinds[lines.of_kind(Kind.WORDS)] = Kind.LINE
    doubtful = [row for row in sorted(rows.alone) if not rows.sort(row)]

    def message(row: int) -> str:
        return (
            f'"{lines.name(row)}" has no quantity and no price, and is taken as a heading or a remark. '
            "If it is a part, give it a quantity."
        )

    problems.extend(for_rows("doubtful-row", doubtful, message, lines.region.origin))


def categories(lines: Lines, headings: Mapping[int, str]) -> list[str]:
    """Each row's own category, or else the heading that it stands under."""
    column = lines.columns.get("category")
    texts = list(column.texts) if column else [""] * lines.region.size
    starts = sorted(headings)
    for start, stop in zip(starts, [*starts[1:], len(texts)], strict=False):
        texts[start:stop] = [text or headings[start] for text in texts[start:stop]]
    return texts


class _WordedRows:
    """The rows of words alone, and what their places and looks say of each."""

    def __init__(self, lines: Lines, grouping: Flags) -> None:
        self._lines, self._kinds = lines, lines.kinds.copy()
        self._priced = lines.roles.money is not None  # if not, a bare name is what a line looks like
        figured = np.flatnonzero(lines.of_kind(Kind.LINE, Kind.AMOUNT))
        self._first = int(np.argmax(self._kinds != Kind.BLANK))
        self._last = int(figured[-1]) if len(figured) else lines.region.size - 1
        worded = np.flatnonzero(lines.of_kind(Kind.WORDS)).tolist()
        self.alone = {row for row in worded if self._is_alone(row)}
        self._marked = {row for row in self.alone if grouping[row] or self._is_marked(row)}
        self._closing_total, self._closing_gap = map(self._next_after_lines, (Kind.TOTAL, Kind.BLANK))
        gaps = lines.of_kind(Kind.BLANK, Kind.TOTAL, Kind.HEADING) | (
            lines.of_kind(Kind.AMOUNT) & ~lines.named
        )
        self._set_off = {row for row in self.alone if row > self._first and gaps[row - 1]}

    def sort(self, row: int) -> bool:
        """Leave a row out if it is a heading or a remark. False if that is only a guess."""
        lines, name = self._lines, self._lines.name(row)
        below_total, below_gap = row > self._closing_total, row > self._closing_gap
        if (
            is_remark(name)
            or len(name.split()) > _LONGEST_NAME
            or below_total
            or (row > self._last and row in self._marked)
        ):
            lines.leave_out(row, f'a remark: "{name}"')
        elif below_gap and self._priced:
            lines.leave_out(row, f'a remark: "{name}"')
            return len(name.split()) >= _SENTENCE
        elif row in self._marked or self._leads_section(row):
            lines.headings[row] = name.strip(":：-= ")
            lines.leave_out(row, f'a section heading: "{name}"', Kind.HEADING)
            return row in self._marked or row in self._set_off or (row == self._first and bool(self._set_off))
        return True

    def _next_after_lines(self, kind: Kind) -> int:
        found = self._kinds[self._last :] == kind
        return self._last + int(found.argmax()) if found.any() else len(self._kinds)

    def _leads_section(self, row: int) -> bool:
        """A plain name over lines is a heading after a gap, or in a list that opens with one like it."""
        if not self._priced or row >= self._last or row + 1 in self.alone:
            return False
        opens_plainly = self._first in self.alone and self._first not in self._marked
        return row in self._set_off or row == self._first or (opens_plainly and not self._set_off)

    def _is_alone(self, row: int) -> bool:
        """A part with no price still tends to have a level, a supplier, a material or a link."""
        lines = self._lines
        if not lines.named[row]:
            return not any(column.header.name == "material" for column in lines.words(row))
        idle = (lines.meanings.position, lines.columns.get("total"))
        return len({text for column, text in lines.region.entries(row).items() if column not in idle}) <= 1

    def _is_marked(self, row: int) -> bool:
        """Outside the names' column, merged across, in capitals or bold among plain names, or with a colon."""
        lines = self._lines
        column = next((column for column in lines.name_columns if column.texts[row]), None)
        if column is None or row in self._merged_across:
            return True
        name = column.texts[row]
        if name.endswith((":", "：")) or name.startswith(("--", "==")):
            return True
        capitals = self._priced and name.isupper() and len(name) > 3 and not any(map(str.isdigit, name))
        return (capitals and column in self._in_small_letters) or bool(self._bold[column][row])

    @cached_property
    def _merged_across(self) -> set[int]:
        region = self._lines.region
        return {merge.top - region.start for merge in region.grid.merged if merge.right > merge.left + 1}

    @cached_property
    def _in_small_letters(self) -> list[Column]:
        plain = np.flatnonzero(self._kinds == Kind.LINE).tolist()
        columns = self._lines.name_columns
        return [
            column for column in columns if sum(column.texts[row].isupper() for row in plain) * 2 < len(plain)
        ]

    @cached_property
    def _bold(self) -> dict[Column, Flags]:
        """The bold rows of each column of names, unless most lines are bold as well."""
        plain = self._kinds == Kind.LINE
        bold = {column: column.styled(lambda style: style.bold) for column in self._lines.name_columns}
        return {column: rows & (rows[plain].sum() * 2 < plain.sum()) for column, rows in bold.items()}
