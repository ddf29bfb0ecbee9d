"""Rows of shipping, tax and discounts."""

import numpy as np

from costing.arrays import Flags, Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.findings import for_rows
from costing.tables.rows.labels import is_charge, is_only_charge, rows_that_may_say_discount
from costing.tables.rows.lines import Kind, Lines


def leave_out_charges(lines: Lines, amounts: Floats, problems: Problems) -> Flags:
    """Shipping, tax and discounts that follow a total are no part of the machine's cost."""
    charges: list[int] = []
    totals = np.flatnonzero(lines.of_kind(Kind.TOTAL)).tolist()
    for total in totals:
        for row in range(total + 1, lines.region.size):
            if lines.kinds[row] == Kind.BLANK:
                continue
            if lines.kinds[row] not in (Kind.LINE, Kind.AMOUNT) or not is_charge_row(lines, row):
                break
            lines.leave_out(row, f'a charge below a total: "{lines.name(row)}", {fixed(amounts[row])}')
            charges += [] if np.isnan(amounts[row]) else [row]

    def message(row: int) -> str:
        return (
            f'"{lines.name(row)}" ({fixed(amounts[row])}) follows the total of the parts and is not counted. '
            "To count it, move it above that total."
        )

    problems.extend(for_rows("charge-left-out", charges, message, lines.region.origin))
    return lines.region.flags(charges)


def is_charge_row(lines: Lines, row: int) -> bool:
    """A "Shipping bracket" with a quantity may be the first part of the next section."""
    if row >= lines.region.size or not is_charge(lines.name(row)):
        return False
    if np.isnan(lines.quantity[row]) or is_only_charge(lines.name(row)):
        return True
    part_follows = Kind.LINE in lines.kinds[row + 1 : row + 2] and not is_charge(lines.name(row + 1))
    return bool(lines.quantity[row] == 1) and not part_follows


def leave_out_percentages(lines: Lines, problems: Problems) -> None:
    """A row such as "Contingency, 10 %" does not cost 0.10, and does not say what it is a share of."""
    shares = lines.region.flags(())
    if price := lines.columns.get("unit_price"):
        shares |= price.percentages & np.isnan(lines.total) & ~(lines.quantity > 1)
    if total := lines.columns.get("total"):
        shares |= total.percentages
    rows = np.flatnonzero(shares & lines.of_kind(Kind.LINE, Kind.AMOUNT)).tolist()
    for row in rows:
        lines.leave_out(row, f'a percentage: "{lines.name(row)}"')

    def message(row: int) -> str:
        return f'"{lines.name(row)}" is a percentage, and is not applied. To count it, give it as an amount.'

    problems.extend(for_rows("row-left-out", rows, message, lines.region.origin))


def warn_of_added_discounts(lines: Lines, amounts: Floats, problems: Problems) -> None:
    added = lines.of_kind(Kind.LINE) & (amounts > 0) & ~(lines.quantity > 1)
    names = {row for column in lines.name_columns for row in rows_that_may_say_discount(column.texts)}
    rows = [row for row in sorted(names) if added[row] and is_only_charge(lines.name(row))]

    def message(row: int) -> str:
        return f'"{lines.name(row)}" ({fixed(amounts[row])}) is added. To take it off, give it a minus sign.'

    problems.extend(for_rows("doubtful-row", rows, message, lines.region.origin))
