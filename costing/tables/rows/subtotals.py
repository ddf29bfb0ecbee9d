"""Rows with an amount but no quantity: sums that are not labelled as such, charges, or lines after all."""

import numpy as np

from costing.arrays import Flags, Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.rows.charges import is_charge_row
from costing.tables.rows.labels import Says, has_total_word, is_charge
from costing.tables.rows.lines import Kind, Lines
from costing.tables.rows.sums import Run, Sums

_REACH = 4


def sort_amount_rows(lines: Lines, amounts: Floats, problems: Problems) -> Flags:
    """Returns the rows that equal the sum of their neighbours, but have a name like any line's.

    They are left as lines where lines commonly have no quantity, and are otherwise left out.
    """
    plain = lines.of_kind(Kind.LINE)
    usually_counted = lines.usually_counted
    rows = np.flatnonzero(lines.of_kind(Kind.AMOUNT)).tolist()
    if not usually_counted:
        rows = sorted([*rows, *_at_edges(lines, plain, amounts)])
    runs = _runs(lines, amounts, rows)
    sums = Sums(amounts, plain, ~plain)
    headed = usually_counted and any(run.lines > 1 and not run.above for run in runs.values())
    echoes = []
    for row in rows:
        stated, run = lines.stated.get(row), runs.get(row)
        unnamed = not lines.named[row] and not is_charge(lines.name(row))
        labelled = stated is not None and stated.says is Says.PERHAPS_TOTAL
        if labelled and run and run.lines == 1:  # "Assembly cost" may equal its neighbour by chance
            labelled = has_total_word(lines.name(row))
        if run and run.above and usually_counted and not is_charge(lines.name(row)):
            labelled |= run.lines > 1 and run.whole and is_charge_row(lines, row + 1)  # the sum that is taxed
        lines.kinds[row] = Kind.LINE
        if stated and (unnamed or labelled) and (run or _is_near_sum(lines, sums, row)):
            lines.leave_out(
                row, f'a total: "{lines.name(row)}"' if lines.name(row) else "a total", Kind.TOTAL
            )
        elif run and (run.lines > 1 or (usually_counted and _has_like(lines, row, runs))):
            echoes.append(row)
            if usually_counted:
                lines.leave_out(row, f'the sum of other lines: "{lines.name(row)}"')
            if usually_counted and not run.above:
                lines.headings[row] = lines.name(row)
        elif (usually_counted or labelled or unnamed) and (
            _looks_like_total(lines, sums, row, amounts[row]) or (headed and _leads_lines(lines, plain, row))
        ):
            what = f'"{lines.name(row)}" ({fixed(amounts[row])})' if lines.name(row) else fixed(amounts[row])
            message = f"{what} is counted as a line, as it is not the sum of the lines beside it."
            problems.warn("doubtful-row", message + " If it is no part, delete it.", lines.region.origin(row))
    return lines.region.flags(echoes)


def _looks_like_total(lines: Lines, sums: Sums, row: int, amount: float) -> bool:
    """By its label, by having no words at all, or by closing the list: after a gap, or with much of its sum."""
    if (
        row in lines.stated
        and lines.stated[row].says is Says.PERHAPS_TOTAL
        and has_total_word(lines.name(row))
    ):
        return True
    if not lines.name(row):
        return bool(np.isnan(lines.quantity[row]))
    closes = not sums.lines_between(row + 1, lines.region.size) and sums.lines_between(0, row) > 1
    if not closes or not np.isnan(lines.quantity[row]) or is_charge(lines.name(row)):
        return False
    large = amount >= 0.8 * sums.above(row) or sums.is_sum_of_first_lines(amount)
    return bool(lines.kinds[row - 1] == Kind.BLANK or large)


def _leads_lines(lines: Lines, plain: Flags, row: int) -> bool:
    """Where other sections have their sum on top, an amount over lines may be one that has gone stale."""
    over_a_line = plain[row + 1 : row + 2].any()
    return bool(np.isnan(lines.quantity[row]) and over_a_line) and not is_charge(lines.name(row))


def _at_edges(lines: Lines, plain: Flags, amounts: Floats) -> list[int]:
    inside = np.concatenate([[False], plain[:-1]]) & np.concatenate([plain[1:], [False]])
    return np.flatnonzero(plain & ~inside & ~np.isnan(amounts) & np.isnan(lines.quantity)).tolist()


def _runs(lines: Lines, amounts: Floats, rows: list[int]) -> dict[int, Run]:
    """The run that each row sums: first of the plain lines alone, then with the doubtful ones that sum none."""
    doubtful = lines.region.flags(rows)
    plain = lines.of_kind(Kind.LINE) & ~doubtful
    runs: dict[int, Run] = {}
    for _ in range(3) if rows else ():
        sums = Sums(amounts, plain, ~plain | doubtful)
        for row in rows:
            amount = lines.stated[row].amount if row in lines.stated else float(amounts[row])
            if row not in runs and (run := sums.find(row, amount, _REACH)):
                runs[row] = run
        sure = (row for row, run in runs.items() if run.lines > 1 or row in lines.stated)
        widened = (plain | doubtful) & ~lines.region.flags(sure)
        if (widened == plain).all():
            break
        plain = widened
    return runs


def _has_like(lines: Lines, row: int, runs: dict[int, Run]) -> bool:
    """One line's amount may come twice by chance, unless longer runs are summed in the same way."""
    alike = (other.lines > 1 and other.above == runs[row].above for other in runs.values())
    return bool(np.isnan(lines.quantity[row])) and any(alike)


def _is_near_sum(lines: Lines, sums: Sums, row: int) -> bool:
    """A total that has gone stale is still of the size of what it sums; the less it looks like one, the nearer."""
    amid = (
        row + 1 < lines.region.size
        and lines.kinds[row + 1] in ((Kind.LINE,) if lines.usually_counted else (Kind.LINE, Kind.AMOUNT))
        and lines.kinds[row - 1] == Kind.LINE
    )
    stated, labelled = lines.stated[row], has_total_word(lines.name(row))
    if not labelled and (amid or not np.isnan(lines.quantity[row])):
        return False
    if not labelled and lines.name(row) and stated.says is Says.NOTHING:
        return False
    if not labelled and lines.named[row]:
        closes = lines.usually_counted and not sums.lines_between(row + 1, lines.region.size)
        return closes and sums.lines_between(0, row) > 1 and _is_within(stated.amount, sums.above(row), 1.1)
    if amid and (sums.lines_between(0, row) < 2 or not lines.usually_counted):
        return False
    factor = 1.25 if amid else 2
    return any(
        _is_within(stated.amount, above, factor) for above in (sums.section_above(row), sums.above(row))
    )


def _is_within(amount: float, other: float, factor: float) -> bool:
    return other / factor <= amount <= other * factor
