"""Rows that may or may not count. Each kind has its usual answer, which the file's own totals can overturn."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.tables.checks import struck_rows
from costing.tables.regions.region import Column
from costing.tables.rows.labels import is_charge, is_extra, is_marked_extra, may_say_extra
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.sums import agree
from costing.tables.vocabulary import SWITCH_HEADERS, SWITCH_MARKS, key


@dataclass(frozen=True, eq=False)
class Doubt:
    """Rows of a sheet that are in doubt for one reason, and are counted or left out together."""

    rows: Ints  # in the grid
    fact: str  # what each row is, as in "is hidden"
    counted: bool = True  # unless the file's totals add up better the other way
    advice: str = ""  # for the warning, if no total settles it; with none, there is no warning
    code: str = "doubtful-row"
    column: int | None = None  # the cell to point at, if not the whole row
    by_rows: bool = False  # it is a whole section, so the advice is the --rows that answers the other way
    firm: bool = False  # no total overturns it, as a sum that stops short would then drop a part for its name


def in_grid(lines: Lines, rows: Flags | Iterable[int]) -> Ints:
    """A table's rows as the grid counts them."""
    flags = rows if isinstance(rows, np.ndarray) else lines.region.flags(rows)
    return np.flatnonzero(flags) + lines.region.start


def marked_lines(lines: Lines, amounts: Floats) -> Iterator[Doubt]:
    """The lines that something sets apart from the others."""
    region, listed = lines.region, lines.of_kind(Kind.LINE) & (amounts != 0) & (lines.quantity != 0)
    priced = listed & ~np.isnan(amounts)
    yield from _untotalled(lines, priced)
    # `check_rows` warns of hidden and struck rows, in every kind of table.
    yield Doubt(in_grid(lines, priced & region.hidden), "is hidden")
    yield Doubt(in_grid(lines, priced & struck_rows(region, lines.columns)), "is struck through")
    yield Doubt(in_grid(lines, priced & region.flags(_charges(lines))), "is a charge")
    for column in region.columns:
        sense = SWITCH_HEADERS.get(key(column.header.text))
        if sense and column not in lines.columns.values() and not (column.values[listed] > 1).any():
            rows = in_grid(lines, listed & _switched_off(column, sense, lines.of_kind(Kind.LINE)))
            advice = "If it should not be, delete it or make its quantity 0."
            yield Doubt(
                rows, f"is switched off under {column}", True, advice, "switched-off-row", column.index
            )
    yield _extras(lines, priced)


def _extras(lines: Lines, priced: Flags) -> Doubt:
    """Lines that their own names call optional or an alternative. In a project's BOM, every line is meant."""
    columns = () if lines.region.source.in_project else lines.name_columns
    rows = (
        row for column in columns for row in may_say_extra(column.texts) if is_marked_extra(column.texts[row])
    )
    marked = priced & lines.region.flags(rows)
    if lines.roles.total:  # those with no total are doubted for that
        marked &= ~np.isnan(lines.total)
    advice = "If it is not in this machine, make its quantity 0."
    return Doubt(
        in_grid(lines, marked), "is marked as optional or as an alternative", True, advice, firm=True
    )


def _untotalled(lines: Lines, priced: Flags) -> Iterator[Doubt]:
    """Lines with a price and no total, where others have one."""
    if not lines.roles.total:
        return
    totalled = priced & ~np.isnan(lines.total)
    bare = priced & ~totalled & ~lines.region.flags(lines.roles.total.figures.faults) & totalled.any()
    in_module = bare & parts_of_modules(lines)
    advice = "If it is a part of its own, give it a total."
    yield Doubt(
        in_grid(lines, in_module), "is a part of the line above, whose total includes it", False, advice
    )
    under_module = bare & ~in_module & parts_of_modules(lines, adding_up=False)
    fact = "has no line total, so it may be a part of the line above it that has a total and no price"
    yield Doubt(in_grid(lines, under_module), fact, True, "If that total includes it, make its quantity 0.")
    bare &= ~under_module
    offers = (row for row in np.flatnonzero(bare).tolist() if any(map(is_extra, lines.words(row).values())))
    offered = lines.region.flags(offers) & ~in_module
    fact = "has no line total and is marked as optional or as an alternative"
    yield Doubt(in_grid(lines, offered), fact, False, "To count it, give it a total.", "row-left-out")
    stands_out = np.count_nonzero(totalled & ~np.isnan(lines.price)) > 0 and lines.roles.multiplies
    advice = (
        "Give it a total, or make its quantity 0."
        if stands_out and not lines.region.source.in_project
        else ""
    )
    yield Doubt(in_grid(lines, bare & ~in_module & ~offered), "has no line total", True, advice)


def parts_of_modules(lines: Lines, adding_up: bool = True) -> Flags:
    """The lines with no total that follow a line with a total and no price.

    With `adding_up`, only those that come to that total, or to the total of one of its pieces.
    """
    parts = lines.region.flags(())
    modules = ~np.isnan(lines.total + lines.quantity) & np.isnan(lines.price)
    bare = np.append(np.isnan(lines.total) & ~np.isnan(lines.price), False)
    for row in np.flatnonzero(
        modules & bare[1:] & (not lines.region.source.in_project or adding_up)
    ).tolist():
        following = slice(row + 1, row + 1 + int(np.argmin(bare[row + 1 :])))
        each = lines.products[following].sum() * np.array([1, lines.quantity[row]])
        # In a project, a line may well give a total where the next gives a price.
        is_chance = lines.region.source.in_project and following.stop - following.start < 2
        parts[following] = not adding_up or (agree(each, lines.total[row]).any() and not is_chance)
    return parts


def _charges(lines: Lines) -> Iterator[int]:
    return (
        row
        for row in lines.labels
        if lines.named[row] and is_charge(lines.name(row)) and np.isnan(lines.quantity[row])
    )


def _switched_off(column: Column, sense: str, listed: Flags) -> Flags:
    """The rows that a column such as "Include?" or "DNP" marks as not to be counted."""
    marks = np.array([SWITCH_MARKS.get(text.casefold(), "other") if text else "" for text in column.texts])
    if sense == "exclude":
        return ~np.isin(marks, ("", "no"))
    refused = np.isin(marks, ("no", "cross"))
    ticks_alone = (marks[listed] == "yes").any() and not refused[listed].any()
    return ~column.has_text if ticks_alone else refused
