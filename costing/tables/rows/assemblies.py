"""The totals of an indented BOM, which may be for one of the parent or for the whole machine."""

import numpy as np

from costing.arrays import Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.findings import for_rows
from costing.tables.rows.levels import Tree
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.sums import Sums, agree


def settle_assemblies(lines: Lines, tree: Tree, problems: Problems) -> Floats:
    """Make each line's total that for one of its parent. Returns what each row adds to the machine."""
    if _totals_are_extended(lines, tree, problems):
        lines.total /= np.where(tree.uses > 0, tree.uses, 1)
        where = lines.columns["total"].origin()
        problems.note("extended-totals", "these totals are for the whole machine, not for one parent.", where)
    else:
        _warn_of_extended_quantities(lines, tree, problems)
    parts = tree.sums(lines.amounts * tree.uses)
    summed = ~np.isnan(parts) & ~np.isnan(lines.total) & np.isnan(lines.price)
    wrong = np.flatnonzero(summed & ~tree.adds_up(lines.amounts)).tolist()

    def message(row: int) -> str:
        return (
            f'"{lines.name(row)}" is given as {fixed(lines.total[row] * tree.uses[row])}, but its parts come to '
            f"{fixed(parts[row])}. The parts are counted."
        )

    problems.extend(
        for_rows("wrong-subtotal", wrong, message, lambda row: lines.columns["total"].origin(row))
    )
    lines.total[summed] = np.nan
    return np.where(np.isnan(parts), lines.amounts * tree.uses, np.nan)


def _agreeing_totals(lines: Lines, tree: Tree, uses: Floats | float) -> int:
    """How many of the file's totals add up, if each part is counted `uses` times."""
    counted = lines.of_kind(Kind.LINE)
    sums = Sums(lines.amounts * uses, counted & np.isnan(tree.sums(lines.amounts)), ~counted)
    rows = np.flatnonzero(lines.of_kind(Kind.TOTAL, Kind.AMOUNT)).tolist()
    return sum(sums.find(row, lines.figure(row)) is not None for row in rows)


def _totals_are_extended(lines: Lines, tree: Tree, problems: Problems) -> bool:
    telling = (tree.uses != 1) & ~np.isnan(lines.total) & (lines.total != 0) & lines.of_kind(Kind.LINE)
    if not telling.any():
        return False
    pieces = tree.quantities * tree.uses
    extended = agree(lines.products * tree.uses, lines.total, pieces)[telling].sum()
    per_parent = agree(lines.products, lines.total, pieces)[telling].sum()
    if extended == per_parent:
        extended, per_parent = (_agreeing_totals(lines, tree, uses) for uses in (1.0, tree.uses))
    if extended != per_parent:
        return bool(extended > per_parent)
    plain = agree(lines.total, tree.sums(lines.total))[tree.is_assembly & (tree.quantities != 1)].any()
    taken = "the whole machine" if plain else "one of the parent"
    message = (
        f"nothing shows whether these totals are for one of the parent or for the whole machine; they are "
        f"taken as for {taken}. Unit prices, or a grand total, would settle it."
    )
    problems.warn("extended-totals", message, lines.columns["total"].origin())
    return bool(plain)


def _warn_of_extended_quantities(lines: Lines, tree: Tree, problems: Problems) -> None:
    column, multiplied = lines.columns.get("quantity"), (tree.uses > 1) & lines.of_kind(Kind.LINE)
    if column is None or not multiplied.any():
        return
    several = tree.is_assembly & (tree.quantities != 1)
    if (
        "total" in column.header.classes
        or _agreeing_totals(lines, tree, 1.0) > _agreeing_totals(lines, tree, tree.uses)
        or agree(lines.total, tree.sums(lines.amounts))[several].any()
    ):
        message = (
            "the quantities look as if they were for the whole machine, but each is counted for one of its "
            "parent. If they are for the whole machine, divide them by the parent's, or set that to 1."
        )
        problems.warn("extended-quantities", message, column.origin(int(np.argmax(multiplied))))
