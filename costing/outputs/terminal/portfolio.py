"""What `costing payback` prints for several projects."""

from collections.abc import Sequence

from costing.arrays import first
from costing.formulas.display import fixed, percent
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.terminal.screen import paragraph, say, table


def show_portfolio(models: Sequence[Model]) -> None:
    named = [(wording.title(model.project), model) for model in models]
    say(wording.portfolio_verdict(named, " within the horizon"), strong=True)
    rows = []
    for model in models:
        appraisal = model.business.appraisal
        rows.append(
            (
                model.project.name + (" *" if cautions.faults(model) else ""),
                model.project.currency,
                fixed(first(appraisal.plan.unit_cost)),
                fixed(first(appraisal.investment), 0),
                fixed(first(appraisal.payback_months)),
                fixed(first(appraisal.npv), 0),
                percent(first(appraisal.irr), 0),
            )
        )
    table(("Project", "In", "Unit cost", "Investment", "Months", "NPV", "IRR"), rows, "lrrrrrr")
    flagged = any(map(cautions.faults, models))
    note = "* Fails a check or a requirement, or has lines with no price: see the warnings."
    paragraph([note if flagged else "", *cautions.assumed_in_portfolio(models)])
