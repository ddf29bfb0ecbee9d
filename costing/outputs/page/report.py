"""The report on one project: which topics it has, and in what order."""

from collections.abc import Mapping
from functools import partial

from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page import assumption_cards, business_cards, cost_cards, design_cards, uncertainty_cards
from costing.outputs.page.bom_card import bill_of_materials
from costing.outputs.page.cards import Section, Topic
from costing.outputs.page.rendering import Page
from costing.outputs.page.scenario_cards import Loader, scenarios
from costing.outputs.page.summary import summarise
from costing.outputs.page.treemap import treemap


def report_page(model: Model, load: Loader, settings: Mapping[str, str]) -> Page:
    """`settings` says what was changed from the files. Raises InputError for a business case with unpriced lines."""
    project = model.project
    if project.spec.business:
        _ = model.business
    boxes = Topic("treemap", "Where the cost goes", partial(treemap, model.estimate))
    cost = [
        Topic("dearest", "The dearest parts", partial(cost_cards.dearest_parts, model.estimate)),
        Topic("waterfall", "From parts to price", partial(cost_cards.waterfall, model)),
        Topic(
            "prototype",
            "Prototype against production",
            partial(cost_cards.prototype_against_production, model),
            True,
        ),
        Topic("volume", "Unit cost against volume", partial(cost_cards.cost_against_volume, model), True),
    ]
    business = [
        Topic("break-even", "Break-even", partial(business_cards.break_even, model)),
        Topic("investments", "What is invested", partial(business_cards.investments, model)),
    ]
    what_if = [
        Topic("tornado", "What matters most", partial(uncertainty_cards.tornado, model), True),
        Topic("spread", "The spread of the result", partial(uncertainty_cards.spread, model), True),
        Topic("scenarios", "Scenarios side by side", partial(scenarios, model, load), True),
    ]
    design = [
        Topic("utilisation", "How hard the parts work", partial(design_cards.utilisation, model)),
        Topic("stroke", "Force over the stroke", partial(design_cards.strokes, model)),
        Topic("requirements", "Requirements", partial(design_cards.requirements, model)),
        Topic("choices", "What was chosen", partial(design_cards.choices, model)),
    ]
    assumptions = [
        Topic("plan", "The plan", partial(assumption_cards.plan, model)),
        Topic("inputs", "Inputs and rates", partial(assumption_cards.inputs, model)),
        Topic("warnings", "All warnings", partial(assumption_cards.warnings, model)),
    ]
    cash = Topic("cash-flow", "Cash flow and payback", partial(business_cards.cash_flow, model))
    return Page(
        title=wording.title(project),
        description=project.spec.description,
        source=project.spec.source,
        settings=settings,
        files=project.files,
        summary=summarise(model),
        lead=cash if model.has_business else boxes,
        sections=[
            Section("cost", "Cost", [boxes, *cost] if model.has_business else cost),
            Section("business", "Business", business if model.has_business else []),
            Section("what-if", "What if", what_if),
            Section("design", "Design", design),
            Section(
                "parts",
                "Parts",
                [Topic("bom", "Bill of materials", partial(bill_of_materials, model.estimate))],
            ),
            Section("assumptions", "Assumptions", assumptions),
        ],
    )
