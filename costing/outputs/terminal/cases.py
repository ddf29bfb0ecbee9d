"""How the figures of a varied project stand in a table."""

from costing.analysis.cases import Case
from costing.model.model import Model
from costing.outputs import what_if_wording as words
from costing.outputs.wording import horizon_words


def figure_cell(case: Case, figure: str, unit: str = "") -> str:
    if case.errors:
        return "invalid"
    return words.number(figure, case.figure(figure), unit)


def units_note(model: Model) -> str:
    currency = model.project.currency
    payback = (
        f"Payback is in months; never means not within {horizon_words(model)}. " if model.has_business else ""
    )
    return payback + (f"Money is in {currency}." if currency else "")
