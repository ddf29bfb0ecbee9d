"""Lines that are counted as they stand, although their words or figures hint at another meaning."""

import re

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.cells.headers import MONEY
from costing.tables.cells.numerals import is_unit
from costing.tables.findings import for_rows
from costing.tables.grid import indent
from costing.tables.rows.labels import is_charge, is_only_charge, may_say_discount
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.sums import HALF_A_CENT
from costing.tables.vocabulary import word_classes

_TIMES = re.compile(
    r"(?:^|[\s(])(?:[x×] ?([2-9]|[1-9]\d)\)?$|([2-9]|[1-9]\d) ?(?:[x×]|off)(?:\)?$| (?=\D)))", re.I
)
_MEASURED = re.compile(r"\d\s*[x×]\s*\d", re.I)
_BUNDLES = {"/pair", "/set", "/dozen", "/roll"}


def warn_of_hints(lines: Lines, amounts: Floats, is_flat: bool, problems: Problems) -> None:
    """For a table that no total confirms."""
    _warn_of_added_discounts(lines, amounts, problems)
    _warn_of_price_words(lines, problems)
    _warn_of_repeated_sections(lines, problems)
    if is_flat:
        _warn_of_unmarked_assemblies(lines, amounts, problems)


def _warn_of_added_discounts(lines: Lines, amounts: Floats, problems: Problems) -> None:
    added = lines.of_kind(Kind.LINE) & (amounts > 0) & ~(lines.quantity > 1)
    names = {row for column in lines.name_columns for row in may_say_discount(column.texts)}
    rows = [row for row in sorted(names) if added[row] and is_only_charge(lines.name(row))]

    def message(row: int) -> str:
        return f'"{lines.name(row)}" ({fixed(amounts[row])}) is added. To take it off, give it a minus sign.'

    problems.extend(for_rows("doubtful-row", rows, message, lines.region.origin))


def _warn_of_price_words(lines: Lines, problems: Problems) -> None:
    """The word in `5 ct`, `$10 total` or `$8/pack` changes what the number means."""
    price, quantity = map(lines.columns.get, ("unit_price", "quantity"))
    if not price:
        return
    worded = {row: each.unit for row, each in price.figures.typed.items() if each.unit}
    used = lines.of_kind(Kind.LINE) & np.isnan(lines.total)
    counts = quantity.figures.typed if quantity else {}
    explained = lines.filled("unit") | lines.filled("pack_size")

    def is_doubtful(row: int, word: str) -> bool:
        if word_classes(word) == ["each"]:
            return False
        if not word.startswith("/"):
            return True
        bundle = word.lower() in _BUNDLES or word_classes(word) == ["pack"] or not is_unit(word[1:])
        return (
            bundle
            and lines.quantity[row] > 1
            and not (explained[row] or (row in counts and counts[row].unit))
        )

    def message(row: int) -> str:
        return (
            f'"{price.texts[row]}" is counted as {fixed(lines.price[row])} for each of the quantity. '
            "If that is wrong, give the line's total or the price of one."
        )

    rows = [row for row, word in worded.items() if used[row] and is_doubtful(row, word)]
    problems.extend(for_rows("doubtful-price", rows, message, price.origin))


def _warn_of_repeated_sections(lines: Lines, problems: Problems) -> None:
    rows = [row for row, name in lines.headings.items() if _TIMES.search(name) and not _MEASURED.search(name)]

    def message(row: int) -> str:
        return (
            f'the lines under "{lines.headings[row]}" are counted once. '
            "If their quantities are for one of several, multiply them."
        )

    problems.extend(for_rows("doubtful-row", rows, message, lines.region.origin))


def _warn_of_unmarked_assemblies(lines: Lines, amounts: Floats, problems: Problems) -> None:
    """One line may cost what the next few do by chance; hardly two in a row, or one that they are indented under."""
    rows = np.flatnonzero(lines.of_kind(Kind.LINE) & (amounts > 0))
    costs = amounts[rows]
    first = _parts_of_first(costs)
    starts = [0] if first and _parts_of_first(costs[first + 1 :]) else _above_indents(lines, rows)
    for at in starts[:100]:
        if count := _parts_of_first(costs[at:]):
            message = (
                f'"{lines.name(rows[at])}" ({fixed(costs[at])}) equals the sum of the next {count} lines, and all '
                "are counted. If they are its parts, add a Level column."
            )
            problems.warn("doubtful-row", message, lines.region.origin(rows[at]))
            return


def _parts_of_first(costs: Floats) -> int:
    """How many lines, if two or more, add up to the one before them."""
    found = np.flatnonzero(np.abs(np.cumsum(costs[1:]) - costs[:1].sum()) < HALF_A_CENT)
    return int(found[0]) + 1 if len(found) and found[0] else 0


def _above_indents(lines: Lines, rows: Ints) -> list[int]:
    """The places among `rows` whose next is indented further."""
    indents = np.zeros(len(rows), np.intp)
    for column in lines.name_columns:
        if column.is_all_text and list(column.cells) == column.texts:
            continue
        spaces = list(map(indent, column.cells))
        indents = np.maximum(indents, np.array(spaces, np.intp)[rows])
    return [int(at) for at in np.flatnonzero(np.diff(indents) > 0)]


def warn_of_totals_and_charges(lines: Lines, confirmed: bool, problems: Problems) -> None:
    """Of totals that have no value, and of shipping or tax that is counted as a part."""
    money = lines.roles.money
    report = problems.note if confirmed or lines.region.source.in_project else problems.warn
    for row in lines.labels:
        kind, name, amount = lines.kinds[row], lines.name(row), lines.figure(row)
        if kind == Kind.TOTAL and money and (fault := money.figures.faults.get(row)):
            message = f"the file's own total is {fault}, so it cannot be compared."
            problems.warn("error-cell", message, money.origin(row))
        elif kind == Kind.LINE and is_charge(name) and abs(amount) > 0:
            message = f'"{name}" ({fixed(amount)}) stands among the parts, and is counted with them.'
            report("charge-counted", message, lines.region.origin(row))


def warn_of_prices_elsewhere(lines: Lines, unpriced: Flags, problems: Problems) -> None:
    """Some lines may be priced only in a column for another currency, or for the price with tax."""
    if not lines.roles.money or lines.region.source.in_project or not unpriced.any():
        return
    unused = [column for column in lines.meanings.free(*MONEY) if column not in lines.columns.values()]
    priced = {
        row: column for column in unused for row in np.flatnonzero(unpriced & (column.values > 0)).tolist()
    }

    def message(row: int) -> str:
        return f"this price is not counted, as {priced[row]} is not used, and the line has no other."

    problems.extend(for_rows("unused-column", sorted(priced), message, lambda row: priced[row].origin(row)))
