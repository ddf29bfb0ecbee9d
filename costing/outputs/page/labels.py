"""The project's names and places, in the words of a reader who has not seen its files."""

import re
from itertools import accumulate

from costing.analysis.variables import Variable
from costing.formulas.display import percent
from costing.model.model import Model
from costing.model.stated_figures import requirement_detail
from costing.outputs.page.cards import Cell
from costing.outputs.what_if_wording import MONEY_FIGURES
from costing.outputs.wording import period_name, sentence_case, with_unit
from costing.project.prices import PRICE_FACTORS
from costing.sizing.steps.requirements import Requirement

FIGURE_NAMES = {"payback_months": "Payback", "npv": "Net present value", "unit_cost": "Unit cost"}
_WORDS = {
    "payback_months": "The payback, in months,",
    "discounted_payback_months": "The discounted payback, in months,",
    "prototype.unit_cost": "A prototype's cost",
    "business.price": "Price",
    "bom_cost": "The cost of the parts",
    "npv": "NPV",
    "irr": "IRR",
}


def in_words(name: str) -> str:
    """
    >>> in_words("press_force"), in_words("business.growth.price")
    ('Press force', 'Growth price')
    """
    return _WORDS.get(name) or sentence_case(re.sub(r"[._]", " ", name.removeprefix("business.")))


def formula_label(model: Model, name: str) -> str:
    """An entry of the project file by its own label, or else the name in words."""
    spec = model.project.spec
    labels = {entry.amount.name: f"{label}, for each unit" for label, entry in spec.unit_costs.items()}
    labels |= {formula.name: f"Value of one {code}" for code, formula in spec.exchange_rates.items()}
    if business := spec.business:
        for entries in (business.investments, business.fixed_costs, business.savings):
            labels |= {entry.amount.name: str(label) for label, entry in entries.items()}
        labels |= {
            e.salvage.name: f"Salvage of {label}" for label, e in business.investments.items() if e.salvage
        }
        labels |= {formula.name: f"Yearly growth of {what}" for what, formula in business.growth}
        period = period_name(business.period)
        for what, steps in (("sold", business.sales), ("made", business.production)):
            labels |= {f.name: f"Units {what} from {period} {start}" for start, f in steps.items()}
    return labels.get(name) or in_words(name)


def variable_label(model: Model, variable: Variable) -> Cell:
    if variable.kind != "price":
        is_formula = variable.name in variable.targets
        return Cell(formula_label(model, variable.name) if is_formula else in_words(variable.label))
    catalogue, part = model.project.catalogue, variable.name.removeprefix(PRICE_FACTORS)
    item = catalogue.find(part)
    description = "" if item is None else catalogue.item_texts("description")[item]
    helps = is_part_number(part) and description != part
    return Cell(f"Price of {part}", in_brief(description, 20) if helps else "")


def requirement_words(model: Model, requirement: Requirement) -> str:
    detail = requirement_detail(requirement, model.scope)
    return re.sub(r"^[\w.]+(?= is )", lambda name: in_words(name[0]), detail) + "."


def share_of(amount: float, whole: float) -> str:
    """
    >>> share_of(1, 3), share_of(1, 1000), share_of(1, 0)
    ('33 %', '0.1 %', '')
    """
    return percent(amount / whole, 0 if abs(amount) >= 0.01 * whole else 1) if whole > 0 else ""


def source_words(source: str) -> str:
    """Nothing for the bare word that marks an estimate, for which the page has a tag."""
    return "" if source.strip(" .").casefold() == "assumed" else source


def is_part_number(name: str) -> bool:
    """Whether a part's name is likely to say little without its description."""
    return any(character.isdigit() for character in name)


def in_brief(description: str, most: int = 40) -> str:
    """As many of its first clauses as fit, and at least one.

    >>> in_brief("Spur gear, 65 teeth, grey cast iron", 20)
    'Spur gear, 65 teeth'
    """
    first, *rest = accumulate(description.split(", "), lambda text, clause: f"{text}, {clause}")
    return [first, *(text for text in rest if len(text) <= most)][-1]


def figure_axis(model: Model, figure: str, unit: str = "") -> str:
    if figure.endswith("payback_months"):
        unit = "months"
    elif figure in MONEY_FIGURES:
        unit = model.project.currency
    return with_unit(FIGURE_NAMES.get(figure) or in_words(figure), unit)
