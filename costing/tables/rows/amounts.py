"""Rows with an amount but not all that a part has: sums with no label, charges, or lines after all."""

from collections.abc import Iterator

import numpy as np

from costing.arrays import Flags, Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.findings import for_rows
from costing.tables.rows.doubts import Doubt, in_grid
from costing.tables.rows.labels import Label, has_total_word, is_charge, is_only_charge
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.sums import Run, Sums, agree

_REACH = 4
_LONGEST_SUMMARY = 100  # rows
_IF_A_PART = "If it is a part, give it a quantity."


def sort_amount_rows(lines: Lines, amounts: Floats, problems: Problems) -> Iterator[Doubt]:
    """Make each such row a total or a line, and yield the lines that may be sums all the same."""
    _leave_out_percentages(lines, problems)
    yield _summary(lines, amounts)
    plain = lines.of_kind(Kind.LINE)
    rows = np.flatnonzero(lines.of_kind(Kind.AMOUNT) | _at_edges(lines, plain, amounts)).tolist()
    runs, sums = _runs(lines, amounts, rows), Sums(amounts, plain, ~plain)
    sums_on_top = lines.usually_counted and any(run.lines > 1 and not run.above for run in runs.values())
    echoes, strays = [], []
    for row in rows:
        lines.kinds[row], run = Kind.LINE, runs.get(row)
        if _is_marked_as_sum(lines, row, run) and (run or _is_near_sum(lines, sums, row)):
            lines.take_as_total(row)
        elif run and (run.lines > 1 or (lines.usually_counted and _has_like(lines, row, runs))):
            echoes.append(row)
        elif _stands_like_sum(lines, sums, row, sums_on_top and bool(plain[row + 1 : row + 2].any())):
            strays.append(row)
    if lines.usually_counted:
        lines.headings |= {row: lines.name(row) for row in echoes if not runs[row].above}
    # A row with a name, a quantity and a total is not dropped because its neighbours happen to add up to it.
    bare = {row for row in echoes if lines.usually_counted and not _is_part_by_chance(lines, row, runs[row])}
    fact = "equals the sum of the lines beside it"
    yield Doubt(in_grid(lines, bare), fact, False, _IF_A_PART)
    yield Doubt(in_grid(lines, set(echoes) - bare), fact, True, 'If it is their sum, call it "Subtotal".')
    fact = "stands like a total and is not the sum of the lines beside it"
    yield Doubt(in_grid(lines, strays), fact, True, "If it is no part, delete it.")
    _leave_out_charges(lines, amounts, problems)


def _at_edges(lines: Lines, plain: Flags, amounts: Floats) -> Flags:
    """Where lines have no quantities, the first and the last of each block may be its sum."""
    inside = np.concatenate([[False], plain[:-1]]) & np.concatenate([plain[1:], [False]])
    edges: Flags = plain & ~inside[: len(plain)] & ~np.isnan(amounts) & np.isnan(lines.quantity)
    return edges & (not lines.usually_counted)


def _runs(lines: Lines, amounts: Floats, rows: list[int]) -> dict[int, Run]:
    """The run that each row sums: first of the plain lines alone, then with the doubtful ones that sum none."""
    doubtful = lines.region.flags(rows)
    plain = lines.of_kind(Kind.LINE) & ~doubtful
    runs: dict[int, Run] = {}
    for _ in range(3) if rows else ():
        sums = Sums(amounts, plain, ~plain | doubtful)
        runs = {
            row: run for row in rows if (run := runs.get(row) or sums.find(row, lines.figure(row), _REACH))
        }
        sure = (row for row, run in runs.items() if run.lines > 1 or row in lines.labels)
        widened = (plain | doubtful) & ~lines.region.flags(sure)
        if (widened == plain).all():
            break
        plain = widened
    return runs


def _is_marked_as_sum(lines: Lines, row: int, run: Run | None) -> bool:
    """By a word such as "total" or "cost", by having no name, or by being the sum on which a tax follows."""
    name, label = lines.name(row), lines.labels.get(row, Label.NONE)
    is_whole_line = (
        lines.named[row]
        and _is_amid_lines(lines, row)
        and not np.isnan(lines.quantity[row] + lines.price[row])
    )
    if is_whole_line or (is_charge(name) and not has_total_word(name)):
        return False
    several = run is None or run.lines > 1  # "Assembly cost" may equal its one neighbour by chance
    taxed = (
        run and several and run.above and run.to_edge and lines.usually_counted and _is_charge(lines, row + 1)
    )
    worded = label is not Label.NONE and (several or has_total_word(name))
    return bool(worded or taxed or not name or (several and not lines.named[row]))


def _is_amid_lines(lines: Lines, row: int) -> bool:
    return bool(np.count_nonzero(lines.kinds[max(row - 1, 0) : row + 2] == Kind.LINE) == 3)


def _is_near_sum(lines: Lines, sums: Sums, row: int) -> bool:
    """A total that has gone stale is still of the size of what it sums; the less it looks like one, the nearer."""
    amid, closes = _is_amid_lines(lines, row), not sums.lines_below(row)
    name, has_label = lines.name(row), lines.labels.get(row, Label.NONE) is not Label.NONE
    if lines.named[row] and not np.isnan(lines.quantity[row]) and not closes:
        return False
    if not name and not amid and sums.lines > 1:
        return True  # with no word at all, it is no part
    if has_total_word(name) or (has_label and not amid and not lines.named[row]):
        factor = 2.0 if not amid else 1.25 if lines.usually_counted else 1.0
    else:
        factor = 1.1 if (has_label or not lines.named[row]) and closes and lines.usually_counted else 1.0
    above = sums.lines_between(0, row)
    summed = [sums.section_above(row), sums.above(row)] if above > amid else [] if above else [sums.total]
    if has_total_word(name) and not amid and above:
        summed.append(float(np.nansum(lines.price[:row])))  # people add up the prices of one piece too
    return any(other / factor < lines.figure(row) < other * factor for other in summed)


def _has_like(lines: Lines, row: int, runs: dict[int, Run]) -> bool:
    """One line's amount may come twice by chance, unless longer runs are summed in the same way."""
    alike = (other.lines > 1 and other.above == runs[row].above for other in runs.values())
    return bool(np.isnan(lines.quantity[row])) and any(alike)


def _is_part_by_chance(lines: Lines, row: int, run: Run) -> bool:
    """Whether a row has a quantity of its own, and not the sum of the quantities of the lines that it equals."""
    beside = lines.quantity[:row][::-1] if run.above else lines.quantity[row + 1 :]
    return not np.isnan(lines.quantity[row]) and lines.quantity[row] not in np.nancumsum(beside)[1:]


def _stands_like_sum(lines: Lines, sums: Sums, row: int, heads_section: bool) -> bool:
    """By its label, by having no name, or by its place: where other sums stand, or closing the list."""
    name = lines.name(row)
    if has_total_word(name) and row in lines.labels:
        return True
    if (lines.named[row] and not np.isnan(lines.quantity[row])) or is_charge(name):
        return False
    closes = not sums.lines_below(row) and sums.lines_between(0, row) > 1
    amount, first = lines.figure(row), not sums.lines_between(0, row)
    large = amount >= 0.8 * sums.above(row) or sums.is_sum_of_first_lines(amount)
    set_apart = closes and (lines.kinds[row - 1] == Kind.BLANK or large)
    unnamed = not name or (not lines.named[row] and (first or closes))
    return bool(unnamed or (lines.usually_counted and (heads_section or set_apart)))


def _summary(lines: Lines, amounts: Floats) -> Doubt:
    """Amounts below the last line that are named after groups of lines, or that add up to them all."""
    plain = np.flatnonzero(lines.of_kind(Kind.LINE) & ~np.isnan(amounts))
    below = np.flatnonzero(lines.of_kind(Kind.AMOUNT) & np.isnan(lines.quantity) & lines.named)
    rows = (
        below[below > plain[-1]][:_LONGEST_SUMMARY].tolist()
        if lines.usually_counted and len(plain) > 1
        else []
    )
    columns = [lines.columns[name] for name in ("category", "supplier") if name in lines.columns and rows]
    groups = {column.texts[row].casefold() for column in columns for row in plain.tolist()}
    groups |= {heading.casefold() for heading in lines.headings.values()}
    named = [row for row in rows if lines.name(row).casefold().strip(":： ") in groups]
    adding_up = _adding_up(rows, amounts, float(amounts[plain].sum()))
    summary = adding_up or (named if len(named) > 1 else [])
    lines.kinds[summary] = Kind.LINE
    advice = "" if adding_up and set(adding_up) <= set(named) else _IF_A_PART
    return Doubt(in_grid(lines, summary), "is part of a summary of the lines above", False, advice)


def _adding_up(rows: list[int], amounts: Floats, whole: float) -> list[int]:
    """The first stretch of two or more of the rows whose sum is `whole`."""
    for start in range(len(rows)):
        ends = np.flatnonzero(agree(np.cumsum(amounts[rows[start:]]), np.array(whole)))
        if len(ends) and ends[0]:
            return rows[start : start + ends[0] + 1]
    return []


def _leave_out_percentages(lines: Lines, problems: Problems) -> None:
    """A row such as "Contingency, 10 %" does not cost 0.10, and does not say what it is a share of."""
    shares = lines.region.flags(())
    if price := lines.roles.price:
        shares |= price.percentages & np.isnan(lines.total) & ~(lines.quantity > 1)
    if total := lines.roles.total:
        shares |= total.percentages
    rows = np.flatnonzero(shares & lines.of_kind(Kind.LINE, Kind.AMOUNT)).tolist()
    for row in rows:
        lines.leave_out(row, f'a percentage: "{lines.name(row)}"')

    def message(row: int) -> str:
        return f'"{lines.name(row)}" is a percentage, and is not applied. To count it, give it as an amount.'

    problems.extend(for_rows("row-left-out", rows, message, lines.region.origin))


def _leave_out_charges(lines: Lines, amounts: Floats, problems: Problems) -> None:
    """Shipping, tax and discounts that follow a total are no part of the machine's cost."""
    for total in np.flatnonzero(lines.of_kind(Kind.TOTAL)).tolist():
        for row in range(total + 1, lines.region.size):
            if lines.kinds[row] == Kind.LINE and _is_charge(lines, row):
                lines.leave_out(
                    row, f'a charge below a total: "{lines.name(row)}", {fixed(amounts[row])}', Kind.CHARGE
                )
            elif lines.kinds[row] != Kind.BLANK:
                break

    def message(row: int) -> str:
        return (
            f'"{lines.name(row)}" ({fixed(amounts[row])}) follows the total of the parts and is not counted. '
            "To count it, move it above that total."
        )

    charges = np.flatnonzero(lines.of_kind(Kind.CHARGE) & (np.abs(amounts) > 0)).tolist()
    problems.extend(for_rows("charge-left-out", charges, message, lines.region.origin))


def _is_charge(lines: Lines, row: int) -> bool:
    """A "Shipping bracket" with a quantity may be the first part of the next section."""
    if row >= lines.region.size or not is_charge(lines.name(row)):
        return False
    if np.isnan(lines.quantity[row]) or is_only_charge(lines.name(row)):
        return True
    part_follows = Kind.LINE in lines.kinds[row + 1 : row + 2] and not is_charge(lines.name(row + 1))
    return bool(lines.quantity[row] == 1) and not part_follows
