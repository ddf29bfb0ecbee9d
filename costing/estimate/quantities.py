"""How many of each line go into one machine."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real, factorised, looked_up, or_zero, overwritten
from costing.estimate.job import Job
from costing.formulas.display import percent
from costing.formulas.units import PLAIN, Quantity, describe
from costing.problems import bad_input
from costing.project.columns import is_remark
from costing.project.counting import Counting, counting


@dataclass(frozen=True)
class Quantities:
    """Counts are in each line's own unit, which is `units[unit_places[line]]`."""

    each: Floats  # for one of the parent
    scrap: Floats
    needed: Floats  # for one machine, with the scrap of this line and all above it
    units: list[Counting]
    unit_places: Ints
    unreadable: Flags  # the cell holds a remark, so it is taken as 1

    def unit(self, line: int) -> Counting:
        return self.units[int(self.unit_places[line])]

    def sizes(self, kind: object) -> Floats:
        """The SI size of each line's unit if it is of this kind, else NaN."""
        return looked_up(
            [unit.factor if unit.kind == kind else np.nan for unit in self.units], self.unit_places[:, None]
        )


def read_quantities(job: Job) -> Quantities:
    bom = job.bom
    column, rows = bom.columns.counted("quantity"), bom.rows("quantity")
    words = list(bom.text("unit"))
    if not counting(column.numbers.unit).is_piece:
        words = [word or column.numbers.unit for word in words]
    each = column.numbers.values[rows, None]
    for line in np.flatnonzero(np.isin(rows, list(column.numbers.units))).tolist():
        each[line] *= _typed_unit(job, line, column.numbers.units[rows[line]], words)
    remarks = [is_remark(text, job.scope, not job.project.bom_alone) for text in column.texts]
    unreadable = np.array([*remarks, False])[column.places[rows]]
    for place, (_, quantity) in column.evaluate_texts(rows[~unreadable], job.scope).items():
        for word, lines in _by_word(words, np.flatnonzero(column.places[rows] == place)).items():
            each = overwritten(each, np.array(lines), _in_line_unit(job, quantity, word, lines, words))
    each = _with_blanks_as_one(job, each, unreadable)
    scrap = _scrap(job)
    distinct, places = factorised(words)
    needed = bom.multiplied_down(each * (1 + scrap))
    return Quantities(each, scrap, needed, [counting(word) for word in distinct], places, unreadable)


def _by_word(words: list[str], lines: Ints) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for line in lines.tolist():
        found.setdefault(words[line], []).append(line)
    return found


def _typed_unit(job: Job, line: int, word: str, words: list[str]) -> float:
    """What turns "500 mm" into the line's unit. A line with no unit takes the one that is typed."""
    typed, own = counting(word), counting(words[line])
    if own.label and typed.kind == own.kind:
        return typed.factor / own.factor
    bom = job.bom
    if not bom.text("total")[line] and (own.label or (typed.factor < 1 and bom.text("unit_price")[line])):
        message = (
            f"the quantity is in {typed.label}, so the line's price is taken as that of one {typed.label}."
        )
        job.problems.warn(
            "unit-unclear",
            f"{message} If it is not, give the price's unit in a Unit column.",
            bom.origin(line, "quantity"),
        )
    words[line] = word
    return 1.0


def _in_line_unit(job: Job, quantity: Quantity, word: str, lines: list[int], words: list[str]) -> Real:
    if quantity.dimension == PLAIN:
        return quantity.value
    if not word and not any(job.bom.text("unit_price")[line] for line in lines):
        for line in lines:
            words[line] = word = str(quantity.dimension)
    if counting(word).kind != quantity.dimension:
        message = f'this quantity is {describe(quantity.dimension)}, but the line\'s Unit is "{word}".'
        raise bad_input("wrong-unit", message, job.bom.origin(lines[0], "quantity"))
    return quantity.value / counting(word).factor


def _with_blanks_as_one(job: Job, each: Floats, unreadable: Flags) -> Floats:
    bom = job.bom
    has_total = bom.columns.counted("total").filled[bom.rows("total")]
    blank = np.isnan(each[:, 0]) & ~unreadable & ~has_total & ~bom.is_assembly
    if "quantity" in bom.columns:
        job.report(
            "blank-quantity",
            blank,
            lambda line: ("no quantity, so 1 is taken.", bom.origin(line, "quantity")),
        )
    elif blank.any():
        message = "there is no Qty column, so each line is counted once."
        report = job.problems.note if "unit_price" in bom.columns else job.problems.warn
        report("blank-quantity", message, bom.table.header("quantity"))
    message = "a quantity cannot be below zero. For a credit, give a negative price."
    job.report("out-of-range", each < 0, lambda line: (message, bom.origin(line, "quantity")), "error")
    return np.where(np.isnan(each), 1.0, each)


def _scrap(job: Job) -> Floats:
    scrap = or_zero(job.measure("scrap", ""))
    job.report(
        "out-of-range",
        (scrap < 0) | (scrap >= 1),
        lambda line: (
            f"scrap of {percent(scrap[line, 0], 0)} is not from 0 to under 100 %. Write 5% for five in a hundred.",
            job.bom.origin(line, "scrap"),
        ),
        "error",
    )
    return scrap
