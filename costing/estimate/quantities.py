"""How many of each line go into one machine."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from costing.arrays import (
    Flags,
    Floats,
    Ints,
    Real,
    assign_rows,
    factorised,
    looked_up,
    non_blank,
    picked,
)
from costing.estimate.context import EstimateContext
from costing.formulas.units import PLAIN, Quantity, describe
from costing.problems import InputError, Origin, bad_input
from costing.project.columns import is_remark
from costing.project.unit_of_measure import UnitOfMeasure, unit_named

# People give amounts in these, but prices by the metre, kg or litre.
_SMALL_UNITS = {
    unit_named(symbol).measure
    for symbol in ("mm", "cm", "in", "ft", "mg", "g", "oz", "ml", "mm2", "cm2", "in2", "min")
}
_A_SPOOL = 5  # in a stranger's file, "10 m" beside a price is often a spool at that price


@dataclass(frozen=True)
class Quantities:
    """How many of each line there are, in its own unit, which is `units[unit_places[line]]`."""

    each: Floats  # for one of the parent
    needed: Floats  # for one machine, with the scrap of this line and all above it
    units: list[UnitOfMeasure]
    unit_places: Ints
    unreadable: Flags  # the cell holds a remark, so it is taken as 1

    def unit(self, line: int) -> UnitOfMeasure:
        return self.units[int(self.unit_places[line])]

    def sizes(self, kind: object) -> Floats:
        """The SI size of each line's unit if it is of this kind, else NaN."""
        return looked_up(
            [unit.factor if unit.kind == kind else np.nan for unit in self.units], self.unit_places[:, None]
        )


def read_quantities(context: EstimateContext) -> Quantities:
    bom = context.bom
    column, rows = bom.columns.counted("quantity"), bom.rows("quantity")
    words = _unit_words(context)
    each = _in_typed_units(context, column.numbers.values[rows, None], words)
    each, unreadable = _with_formulas(context, each, words)
    each = _with_blanks_as_one(context, each, unreadable)
    each = _in_pieces_if_made(context, each, words)
    distinct, places = factorised(words)
    needed = bom.multiplied_down(np.asarray(context.calculation(qty=each, assemblies=1)["quantity"]))
    return Quantities(each, needed, [unit_named(word) for word in distinct], places, unreadable)


def unit_origin(context: EstimateContext, line: int) -> Origin:
    """The cell or header that gives a line's unit, or that would."""
    bom = context.bom
    numbers = bom.columns.counted("quantity").numbers
    if bom.rows("quantity")[line] in numbers.units:
        return bom.origin(line, "quantity")
    return (
        bom.table.header("quantity")
        if numbers.unit and not bom.text("unit")[line]
        else bom.origin(line, "unit")
    )


def _unit_words(context: EstimateContext) -> list[str]:
    """Each line's Unit, else that of the header of Qty; "" for none."""
    bom = context.bom
    header = bom.columns.counted("quantity").numbers.unit
    header = "" if unit_named(header).is_piece else header
    meant = {word: word if unit_named(word).label else header for word in set(bom.text("unit"))}
    words = [meant[word] for word in bom.text("unit")]
    prices, rows = bom.columns.counted("unit_price").numbers.units, bom.rows("unit_price")
    by_pair = [row for row, word in prices.items() if unit_named(word).measure == (2, PLAIN)]
    for line in np.flatnonzero(np.isin(rows, by_pair)).tolist():
        words[line] = words[line] or "pair"  # beside "10 /pair", 1 is hardly half a pair
    return words


def _in_typed_units(context: EstimateContext, each: Floats, words: list[str]) -> Floats:
    """Turns "500 mm" into the line's unit. A line with no unit that fits takes the one that is typed."""
    bom = context.bom
    typed_units, rows = bom.columns.counted("quantity").numbers.units, bom.rows("quantity")
    unclear = np.zeros(bom.size, bool)
    for line in np.flatnonzero(np.isin(rows, list(typed_units))).tolist():
        typed, own = unit_named(typed_units[rows[line]]), unit_named(words[line])
        if own.label and typed.kind == own.kind:
            each[line] *= typed.factor / own.factor
        elif not typed.is_same_pack(own):
            unclear[line] = _is_price_in_doubt(context, line, each[line, 0], typed, own)
            words[line] = typed_units[rows[line]]
    message = (
        "the quantity is in {unit}, so the line's price is taken as that of one {unit}. "
        "If it is not, give the price's unit in a Unit column."
    )
    context.report(
        "unit-unclear", unclear, "quantity", message, unit=lambda line: unit_named(words[line]).label
    )
    return each


def _is_price_in_doubt(
    context: EstimateContext, line: int, count: float, typed: UnitOfMeasure, own: UnitOfMeasure
) -> bool:
    """Whether a line's own price may be for another unit than the one typed after its quantity."""
    bom = context.bom
    prices = bom.columns.counted("unit_price").numbers
    says_its_unit = prices.units.get(int(bom.rows("unit_price")[line]), prices.unit).startswith("/")
    if count == 1 or bom.text("total")[line] or not bom.text("unit_price")[line] or says_its_unit:
        return False
    if not own.label:
        is_amount = typed.kind != PLAIN and not isinstance(typed.kind, str)
        return typed.measure in _SMALL_UNITS or (
            is_amount and count >= _A_SPOOL and context.project.bom_alone
        )
    return not all(unit.is_whole or unit.is_unknown for unit in (typed, own))


def _with_formulas(context: EstimateContext, each: Floats, words: list[str]) -> tuple[Floats, Flags]:
    """The counts with the cells of text worked out, and the lines whose text gives no count."""
    bom, alone = context.bom, context.project.bom_alone
    column, rows = bom.columns.counted("quantity"), bom.rows("quantity")
    places = column.places[rows]
    unreadable = picked([is_remark(text, context.scope, not alone) for text in column.texts], places, False)
    for place in np.unique(places[(places >= 0) & ~unreadable]).tolist():
        lines = np.flatnonzero(places == place)
        with context.problems.collecting():
            try:
                _, quantity = column.evaluate_texts(rows[lines], context.scope)[place]
                units, unit_places = factorised([words[line] for line in lines.tolist()])
                for at, word in enumerate(units):
                    among = lines[unit_places == at]
                    count = _in_line_unit(context, quantity, word, among, words)
                    each = assign_rows(each, among, count)
            except InputError:
                if not alone:
                    raise
                unreadable[lines] = True  # whoever wrote the file knew nothing of our formulas
        if alone and (unreadable[lines[0]] or (each[lines] < 0).any()):
            each[lines], unreadable[lines] = np.nan, True
    has_total = ~np.isnan(bom.columns.counted("total").numbers.values[bom.rows("total")])
    by_total = unreadable & has_total & ~bom.is_assembly  # with no total, the line is reported as unpriced
    message = '"{text}" is not a number, so the line is counted by its total alone.'
    context.report(
        "quantity-remark", by_total, "quantity", message, text=lambda line: bom.text("quantity")[line]
    )
    return each, unreadable


def _in_line_unit(
    context: EstimateContext, quantity: Quantity, word: str, lines: Ints, words: list[str]
) -> Real:
    if quantity.dimension == PLAIN:
        return quantity.value
    if not word and not any(context.bom.text("unit_price")[line] for line in lines):
        for line in lines:
            words[line] = word = str(quantity.dimension)
    if unit_named(word).kind != quantity.dimension:
        message = f'this quantity is {describe(quantity.dimension)}, but the line\'s Unit is "{word}".'
        raise bad_input("wrong-unit", message, context.bom.origin(lines[0], "quantity"))
    return quantity.value / unit_named(word).factor


def _in_pieces_if_made(context: EstimateContext, each: Floats, words: list[str]) -> Floats:
    """A line's sizes, process and parts are those of one piece, so a "pair" of it is two pieces."""
    bom = context.bom
    multiples = {
        word for word in set(words) if unit_named(word).is_multiple and unit_named(word).kind == PLAIN
    }
    if not multiples or context.project.bom_alone:
        return each
    in_multiples = np.array([word in multiples for word in words])
    made = in_multiples & (non_blank(bom.text("material")) | non_blank(bom.text("process")))
    has_own_price = non_blank(bom.text("unit_price")) | non_blank(bom.text("total"))
    has_formula = bom.columns.counted("quantity").places[bom.rows("quantity")] >= 0
    unclear = (in_multiples & bom.is_assembly) | (made & (has_own_price | has_formula))
    message = (
        'this line\'s sizes, process and parts are taken as those of one "{unit}". '
        "If they are for one piece, give the number of pieces as its Qty."
    )
    context.report("unit-unclear", unclear, partial(unit_origin, context), message, unit=words)
    for line in np.flatnonzero(made & ~unclear).tolist():
        each[line], words[line] = each[line] * unit_named(words[line]).factor, "each"
    return each


def _with_blanks_as_one(context: EstimateContext, each: Floats, unreadable: Flags) -> Floats:
    bom = context.bom
    has_total = bom.columns.counted("total").filled[bom.rows("total")]
    blank = np.isnan(each[:, 0]) & ~unreadable & ~has_total & ~bom.is_assembly
    if "quantity" in bom.columns:
        context.report("blank-quantity", blank, "quantity", "no quantity, so 1 is taken.")
    elif blank.any():
        message = "there is no Qty column, so each line is counted once."
        report = context.problems.note if "unit_price" in bom.columns else context.problems.warn
        report("blank-quantity", message, bom.table.header("quantity"))
    message = "a quantity cannot be below zero. For a credit, give a negative price."
    context.report("out-of-range", each < 0, "quantity", message, "error")
    return np.where(np.isnan(each), 1.0, each)
