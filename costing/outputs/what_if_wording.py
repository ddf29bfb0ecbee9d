"""How the figures and cases of a what-if analysis are worded, in the terminal and on pages."""

import math

from costing.analysis.cases import Case
from costing.analysis.risk import Risk
from costing.analysis.user_input import OutputFigure
from costing.analysis.variables import USUAL_VARIATION
from costing.formulas.display import counted, fixed, in_unit, percent
from costing.model.model import Model
from costing.outputs.wording import horizon_words, months

_LABELS = {"payback_months": "payback", "npv": "NPV", "unit_cost": "unit cost", "irr": "IRR", "mirr": "MIRR"}
MONEY_FIGURES = ("npv", "unit_cost", "bom_cost", "tooling_cost", "peak_funding")
NO_RANGE_NOTE = f"* Has no range, so it is varied by {percent(USUAL_VARIATION, 0)} either way."


def label(figure: str) -> str:
    return _LABELS.get(figure, figure)


def heading(figure: str) -> str:
    return {"payback_months": "Payback", "unit_cost": "Unit cost"}.get(figure, label(figure))


def number(figure: str, value: float, unit: str = "") -> str:
    """A figure's value for a table."""
    if not math.isfinite(value):
        return "never" if value > 0 else "none"
    if figure in MONEY_FIGURES or figure.endswith("payback_months"):
        return fixed(value, 0 if figure == "npv" else 2)
    return in_unit(value, unit, 5)


def figure_cell(case: Case, name: str, followed: OutputFigure) -> str:
    """A case's figure for a table. Only the one that the analysis `followed` can have a unit."""
    unit = followed.unit if name == followed.name else ""
    return "invalid" if case.errors else number(name, case.figure(name), unit)


def units_note(model: Model) -> str:
    money_note = f"Money is in {model.project.currency}." if model.project.currency else ""
    if not model.has_business:
        return money_note
    return f"Payback is in months; never means not within {horizon_words(model)}. {money_note}"


def amount(model: Model, figure: OutputFigure, value: float) -> str:
    """A figure's value for a sentence."""
    if figure.name.endswith("payback_months"):
        return months(value, model)
    text = number(figure.name, value, figure.unit)
    is_money = math.isfinite(value) and figure.name in MONEY_FIGURES
    return f"{text} {model.project.currency}".strip() if is_money else text


def chance(fraction: float) -> str:
    """Never rounded to none or to all.

    >>> chance(0.0), chance(0.0002), chance(0.5), chance(0.9999)
    ('0.0 %', '< 0.1 %', '50.0 %', '> 99.9 %')
    """
    return "< 0.1 %" if 0 < fraction < 0.001 else "> 99.9 %" if 0.999 < fraction < 1 else percent(fraction)


def faults(case: Case, base: Case) -> list[str]:
    """What is wrong with a case, and is not with the project as it stands."""
    if case.errors:
        return [f"the project is not valid: {case.errors[0].message.removesuffix('.')}"]
    return [
        *(f"step {name} fails a check" for name in case.failed if name not in base.failed),
        *(f'"{name}" is not met' for name in case.unmet if name not in base.unmet),
    ]


def differences(before: Case, after: Case) -> list[str]:
    changes = after.changes_from(before)
    return [
        *(f"{name} goes from {before.design.get(name)} to {new}" for name, new in changes.items()),
        *(f"step {name} fails a check" for name in after.failed if name not in before.failed),
        *(f"step {name} passes" for name in before.failed if name not in after.failed),
    ]


def what_is_drawn(result: Risk) -> str:
    return f"{counted(len(result.inputs), 'input')} and {counted(len(result.prices.prices), 'price')}"
