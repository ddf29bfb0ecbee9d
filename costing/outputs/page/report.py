"""The report on one project: which topics it has, and in what order."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page import assumption_cards, business_cards, cost_cards, design_cards
from costing.outputs.page.bom_card import bill_of_materials
from costing.outputs.page.cards import Card, Section, Topic
from costing.outputs.page.rendering import Page
from costing.outputs.page.side_by_side import Loader, scenarios
from costing.outputs.page.spread import spread
from costing.outputs.page.summary import summarise
from costing.outputs.page.tornado import tornado
from costing.outputs.page.treemap import treemap


def report_page(model: Model, load: Loader, settings: Mapping[str, str]) -> Page:
    """`settings` says what was changed from the files. Raises InputError for a business case with unpriced lines."""
    project = model.project
    model.require_priced_business()

    def topic(key: str, title: str, cards: Callable[[Model], Iterable[Card]], slow: bool = False) -> Topic:
        return Topic(key, title, partial(cards, model), slow)

    cost = [
        topic("dearest", "The dearest parts", cost_cards.dearest_parts),
        topic("waterfall", "From parts to price", cost_cards.waterfall),
        topic("prototype", "Prototype against production", cost_cards.prototype, slow=True),
        topic("investments", "What is invested", business_cards.investments),
    ]
    volume = [
        topic("volume", "Unit cost against volume", cost_cards.cost_against_volume, slow=True),
        topic("break-even", "Break-even", business_cards.break_even),
    ]
    what_if = [
        topic("tornado", "What matters most", tornado, slow=True),
        topic("spread", "The spread of the result", spread, slow=True),
        topic("scenarios", "Scenarios side by side", partial(scenarios, load=load), slow=True),
    ]
    design = [
        topic("utilisation", "How hard the parts work", design_cards.utilisation),
        topic("stroke", "Force over the stroke", design_cards.strokes),
        topic("requirements", "Requirements", design_cards.requirements),
        topic("choices", "What was chosen", design_cards.choices),
    ]
    assumptions = [
        topic("plan", "The plan", assumption_cards.plan),
        topic("inputs", "Inputs and rates", assumption_cards.inputs),
        topic("warnings", "All warnings", assumption_cards.warnings),
    ]
    return Page(
        title=wording.title(project),
        description=project.spec.description,
        source=project.spec.source,
        settings=settings,
        files=project.files,
        summary=summarise(model),
        lead=[
            topic("cash-flow", "Cash flow and payback", business_cards.cash_flow),
            topic("treemap", "Where the cost goes", treemap),
        ],
        sections=[
            Section("cost", "Cost", cost),
            Section("volumes", "Volume", volume),
            Section("what-if", "What if", what_if),
            Section("design", "Design", design),
            Section("parts", "Parts", [topic("bom", "Bill of materials", bill_of_materials)]),
            Section("assumptions", "Assumptions", assumptions),
        ],
    )
