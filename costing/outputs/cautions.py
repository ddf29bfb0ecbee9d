"""What should make the reader doubt or dislike a result, in every kind of output."""

from collections.abc import Sequence

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.formulas.display import counted, percent
from costing.model.model import Model


def failed_steps(model: Model) -> list[str]:
    return [str(result.step.name) for result in model.steps if not result.passed.all()]


def unmet_requirements(model: Model) -> list[str]:
    return [each.name for each in model.requirements if first(each.truth) != 1]


def parts_beyond_machines(model: Model) -> list[str]:
    names, routings = model.project.bom.names, model.estimate.lines.routings
    return list(dict.fromkeys(names[each.line] for each in routings if not each.passed))


def faults(model: Model) -> list[str]:
    """A sentence for each kind. With none, the project is sound."""
    found = []
    if model.unpriced:
        found.append("The cost is INCOMPLETE: lines with no price are counted as free.")
    if failed := failed_steps(model):
        found.append(
            f"The design fails its checks in {counted(len(failed), 'sizing step')}: {', '.join(failed)}."
        )
    found += beyond_machines(model)
    if unmet := unmet_requirements(model):
        found.append(f"Requirements not met: {'; '.join(unmet)}.")
    return found


def beyond_machines(model: Model) -> list[str]:
    if not (parts := parts_beyond_machines(model)):
        return []
    return [f"The machines cannot make {counted(len(parts), 'part')} as routed: {', '.join(parts)}."]


def assumed(estimate: Estimate) -> list[str]:
    share = first(estimate.assumed_share)
    shown = "Under 1 %" if share < 0.005 else percent(share, 0)
    return [f"{shown} of the unit cost rests on assumed prices or sizes."] if share > 0 else []


def assumed_in_portfolio(models: Sequence[Model]) -> list[str]:
    shares = [first(model.estimate.assumed_share) for model in models]
    span = " to ".join(dict.fromkeys(percent(share, 0) for share in (min(shares), max(shares))))
    return [f"{span} of a unit cost rests on assumed prices or sizes."] if any(shares) else []


def all_of(model: Model) -> list[str]:
    return [*faults(model), *assumed(model.estimate)]
