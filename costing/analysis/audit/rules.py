"""Runs every rule on a project, and puts the worst finding first."""

import datetime

from costing.analysis.audit import price_findings, stated_values
from costing.analysis.audit.findings import SEVERITIES, Finding
from costing.analysis.audit.input_findings import input_findings
from costing.analysis.audit.reported import from_problems
from costing.model.model import run
from costing.problems import Problems
from costing.problems.ranks import Rank, rank_of
from costing.project.project import Project


def audit(project: Project, today: datetime.date, max_age: int) -> list[Finding]:
    """A price is stale after `max_age` days. Raises InputError if the project cannot be evaluated."""
    model, problems = run(project, allow_unpriced=True), Problems()
    _ = model.stated
    if _describes_prototype(project):
        with problems.collecting():
            _ = model.estimates["prototype"].unit_cost
        if any(problems):  # what cannot be costed has no lines to audit
            model = run(project, allow_unpriced=True)
    findings = [
        *stated_values.stated_figures(model),
        *stated_values.stated_totals(model),
        *stated_values.stated_masses(model),
        *stated_values.masses_against_stock(model),
        *price_findings.missing_tools(model),
        *price_findings.missing_work(model),
        *price_findings.stale_prices(model, today, max_age),
        *price_findings.assumed_prices(model),
        *input_findings(model),
    ]
    # Last, as the rules above read columns that may give warnings of their own.
    problems.extend(model.problems())
    return sorted([*from_problems(model, problems), *findings], key=_rank)


def _describes_prototype(project: Project) -> bool:
    in_bom = any(project.bom.groups(name) for name in ("prototype_process", "prototype_material"))
    return in_bom or any(entry.stage == "prototype" for entry in project.spec.unit_costs.values())


def _rank(finding: Finding) -> tuple[float, ...]:
    effect = finding.effect
    amounts = (effect.npv or 0.0, effect.unit_cost, effect.tooling_cost) if effect else (0.0, 0.0, 0.0)
    rank = rank_of(finding.code)
    # A grave finding that no amount measures puts all the other figures in doubt.
    place = Rank.UNLISTED if effect else min(rank, Rank.UNLISTED)
    return SEVERITIES.index(finding.severity), place, *(-round(abs(amount), 6) for amount in amounts), rank
