"""The sheet Summary: the verdict, the key figures and requirements, and what should worry the reader."""

import math

from costing.arrays import first
from costing.formulas.display import counted, fixed
from costing.outputs import cautions, wording
from costing.outputs.wording import sentence_case
from costing.outputs.workbook.cells import MONEY, WHOLE, Cell, Column
from costing.outputs.workbook.checks import ALARM
from costing.outputs.workbook.inputs import Inputs
from costing.problems import Problem

_RATE = "#,##0.0%"
# Label, unit and format, in the order shown.
_FIGURES = {
    "payback_months": ("Payback", "months", MONEY),
    "payback_period": ("Payback falls in {period}", "", WHOLE),
    "discounted_payback_months": ("Discounted payback", "months", MONEY),
    "npv": ("Net present value (NPV)", "{currency}", MONEY),
    "irr": ("Rate of return (IRR)", "a year", _RATE),
    "mirr": ("Modified rate of return (MIRR)", "a year", _RATE),
    "investment": ("Investment", "{currency}", MONEY),
    "peak_funding": ("Peak funding", "{currency}", MONEY),
    "price": ("Price", "{currency}", MONEY),
    "unit_cost": ("Unit cost", "{currency}", MONEY),
    "prototype.unit_cost": ("Cost of a prototype", "{currency}", MONEY),
    "tooling_cost": ("First set of tools", "{currency}", MONEY),
    "annual_fixed_costs": ("Fixed costs and depreciation", "{currency} a year", MONEY),
    "break_even_units": ("Break-even", "units a year", MONEY),
}
_ROWS = {name: row for row, name in enumerate(_FIGURES)}
_SOUND = "Change the yellow cells on the other sheets, and these figures follow. A warning shows here if they cannot."
_SEVERAL_ROOTS = "a year; one of several"
_MOST_WARNINGS = 40


class Summary:
    """The first sheet. Each key figure has its row from the start, so a formula can name it before it is put."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs, self._model, self._book = inputs, inputs.model, inputs.book
        columns = [Column("now", "Now", MONEY), Column("then", "As exported", MONEY)]
        self._figures = self._book.table(
            "Summary", [Column("label", "Key figure"), *columns, Column("unit", "Unit")]
        )
        self._requirements = self._book.table("Summary", [Column("label", "Requirement"), *columns])
        self._names: dict[str, str] = {}

    def name(self, figure: str) -> str:
        if figure not in self._names:
            label = "selling_price" if figure == "price" else figure
            self._names[figure] = self._book.name(label, self._figures.at("now", _ROWS[figure]))
        return self._names[figure]

    def put(self, figure: str, cell: Cell) -> None:
        label, unit, shown = _FIGURES[figure]
        table, row = self._figures, _ROWS[figure]
        period = wording.period_word(self._model) if self._model.has_business else ""
        table.put("label", row, Cell(label.format(period=period)))
        table.put("now", row, cell._replace(format=shown, kind="key"))
        table.put("then", row, Cell(cell.value, format=shown))
        table.put("unit", row, Cell(unit.format(currency=self._model.project.currency) or None))
        table.order[row] = ("", row)

    def doubt_irr(self, condition: str, holds: bool) -> None:
        cell = Cell(_SEVERAL_ROOTS if holds else "a year", f'IF({condition},"{_SEVERAL_ROOTS}","a year")')
        self._figures.put("unit", _ROWS["irr"], cell)

    def add_cost(self, name: str) -> None:
        self.put(name, Cell(first(self._model.scope.figure(name).value), str(self._inputs.term(name))))

    def add_requirements(self) -> None:
        for each in self._model.requirements:
            condition = self._inputs.translate(each.formula, self._model.scope).condition
            result = "met" if first(each.truth) == 1 else "NOT MET"
            formula = f'IFERROR(IF({condition},"met","NOT MET"),"NOT MET")'
            self._requirements.add(label=str(each.name), now=Cell(result, formula, "key"), then=result)

    def close(self, failed_check: str) -> None:
        """`failed_check` gives the name of the first check that fails, or else an error."""
        alarm = f'"{ALARM}. This no longer holds: "&{failed_check}&". See the sheet Checks: undo it, or export again."'
        self._book.notes["Summary"] = [self._verdict(), Cell(_SOUND, f'IFERROR({alarm},"{_SOUND}")')]
        model = self._model
        texts = cautions.all_of(model) if model.has_business else cautions.assumed(model.estimate)
        problems = [problem for problem in model.warnings() if problem.code != "unmet-requirement"]
        texts += dict.fromkeys(map(self._in_words, problems))
        if rest := texts[_MOST_WARNINGS:]:
            texts[_MOST_WARNINGS:] = [
                f"And {counted(len(rest), 'more warning')}: `costing check` lists them."
            ]
        self._book.remarks = [Cell(text) for text in texts]

    def _in_words(self, problem: Problem) -> str:
        where = f" ({self._inputs.place(problem.where)})" if problem.where else ""
        return sentence_case(self._inputs.shortened(problem.message)) + where

    def _verdict(self) -> Cell:
        model, currency = self._model, self._model.project.currency
        caveat = " INCOMPLETE as exported: lines with no price count as free." * bool(model.unpriced)
        if not model.has_business:
            cost, end = fixed(first(model.estimate.unit_cost)), f"{f' {currency}'.rstrip()}.{caveat}"
            return Cell(
                f"It costs {cost}{end}",
                f'"It costs "&FIXED({self._inputs.term("unit_cost")},2)&"{end}"',
                "key",
            )
        months, name = first(model.business.appraisal.payback_months), self.name("payback_months")
        never = f"It does not pay back within {wording.horizon_words(model)}.{caveat}"
        at_once = f"It has nothing to pay back.{caveat}"
        timed = f'"It pays back in "&FIXED({name},2)&" months.{caveat}"'
        stored = f"It pays back in {fixed(months)} months.{caveat}" if months else at_once
        formula = f'IF({name}="never","{never}",IF({name}=0,"{at_once}",{timed}))'
        return Cell(never if math.isnan(months) else stored, formula, "key")
