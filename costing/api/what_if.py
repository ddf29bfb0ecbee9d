"""What if, how sure, and what it would take. A varied value is in the `unit` beside it."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, overload

from costing.analysis.cases import Case, Progress, silent
from costing.analysis.risk import USUAL_DRAWS, Risk, simulate
from costing.analysis.sensitivity import Sensitivity, rank_effects
from costing.analysis.solve import Solution, goal_seek
from costing.analysis.sweep import Sweep, sweep
from costing.analysis.variables import Variable
from costing.api.arguments import loaded, require_whole
from costing.api.results import ProjectAnswer, Record, Table, columns_of
from costing.formulas.units import parse_unit
from costing.model.listings import Listing, plain
from costing.model.model import Model, run
from costing.outputs.terminal.risk import show_risk
from costing.outputs.terminal.sensitivity import show_sensitivity, show_sweep
from costing.outputs.terminal.solution import show_solution
from costing.problems import Problem
from costing.project.project import Project

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


def risk(
    project: Project,
    *,
    draws: int = USUAL_DRAWS,
    seed: int = 0,
    by: str | float | Iterable[str | float] = (),
    allow_unpriced: bool = False,
    progress: Progress = silent,
) -> "RiskResult":
    """How sure the figures are, by Monte Carlo over all the project's ranges. Raises InputError.

    `by` asks for the chance of paying back by a time, or by several: "2 years", or a number of months.
    """
    require_whole("--draws", draws, 1, 10_000_000)
    require_whole("--seed", seed)
    times = [*map(str, by)] if isinstance(by, Iterable) and not isinstance(by, str) else [str(by)]
    model = run(loaded(project), allow_unpriced=allow_unpriced)
    return RiskResult(model, simulate(model, draws, seed, times, progress))


@overload
def sensitivity(
    project: Project,
    *,
    vary: None = ...,
    figure: str | None = ...,
    top: int = ...,
    allow_unpriced: bool = ...,
    progress: Progress = ...,
) -> "SensitivityResult": ...
@overload
def sensitivity(
    project: Project,
    *,
    vary: str | Sequence[str],
    figure: str | None = ...,
    top: int = ...,
    allow_unpriced: bool = ...,
    progress: Progress = ...,
) -> "SweepResult": ...
def sensitivity(
    project: Project,
    *,
    vary: str | Sequence[str] | None = None,
    figure: str | None = None,
    top: int = 15,
    allow_unpriced: bool = False,
    progress: Progress = silent,
) -> "SensitivityResult | SweepResult":
    """Rank inputs and prices by their effect on a `figure`: by default the payback. Raises InputError.

    The display and the chart show the `top` ones, or all for 0. With `vary`, which is "NAME=FROM:TO[:STEPS]" or
    a list of two such, it sweeps those values instead.
    """
    require_whole("--top", top)
    model = run(loaded(project), allow_unpriced=allow_unpriced)
    if vary is None:
        return SensitivityResult(model, rank_effects(model, figure, progress), top)
    return SweepResult(model, sweep(model, [vary] if isinstance(vary, str) else vary, figure, progress))


def solve(
    project: Project, vary: str, target: str, *, allow_unpriced: bool = False, progress: Progress = silent
) -> "SolveResult":
    """Find the value that meets a goal: `solve(project, vary="price", target="npv=0")`. Raises InputError.

    `vary` is NAME or NAME=FROM:TO. `target` is FIGURE=VALUE, or has <= or >= to say which side meets it.
    """
    model = run(loaded(project), allow_unpriced=allow_unpriced)
    return SolveResult(model, goal_seek(model, vary, target, progress))


class _WhatIf(ProjectAnswer):
    """An answer that comes from varying a model. It is `complete` if every line has a price."""

    def __init__(self, model: Model, show: Callable[[], None], warnings: Iterable[Problem] = ()) -> None:
        super().__init__(model.project, show, [*model.warnings(), *warnings])
        self._model = model
        self.complete: bool = not model.unpriced


class RiskResult(_WhatIf):
    """The spread of the figures, and the chances of what could go wrong. Chances are fractions."""

    paid_back_by, steps, requirements, drawn = Table(), Table(), Table(), Table()
    drivers = Table("correlations")

    def __init__(self, model: Model, found: Risk) -> None:
        super().__init__(model, partial(show_risk, model, found), found.warnings)
        self._found = found
        self.draws: int = found.draws
        self.seed: int = found.seed
        self.unit_cost: Record = _statistics(found, "unit_cost")
        self.npv: Record | None = None
        self.payback_months: Record | None = None
        if payback := found.spreads.get("payback_months"):
            self.npv = _statistics(found, "npv", chance_below_zero=found.spreads["npv"].chance_below_zero)
            self.payback_months = _statistics(
                found, "payback_months", never=payback.never, mean_of_draws=found.draws - payback.never
            )
        self.paid_back_by = {"months": [*found.paid_back_by], "chance": [*found.paid_back_by.values()]}
        self.chance_design_fails: float = found.design_fails
        self.steps = {"name": [*found.step_fails], "chance_fails": [*found.step_fails.values()]}
        self.requirements = {"name": [*found.unmet], "chance_unmet": [*found.unmet.values()]}
        self.drivers = columns_of(found.drivers, "name", "correlations")
        self.drawn = _variables([*found.inputs, *(price.variable for price in found.prices.prices)])
        self.prices_not_drawn: int = found.prices.left_out

    @property
    def samples(self) -> "pd.DataFrame":
        """The figures of each draw. A payback that never comes is infinite, so that percentiles count it."""
        import pandas as pd

        return pd.DataFrame({name: spread.values for name, spread in self._found.spreads.items()})

    @property
    def chart(self) -> "go.Figure | None":
        """The report's histogram, or None if every draw is the same."""
        from costing.outputs.page.plots import on_its_own
        from costing.outputs.page.spread import spread_card

        return on_its_own(spread_card(self._model, self._found))


class SensitivityResult(_WhatIf):
    """The effect of each value on a figure, the largest first."""

    effects = Table("at_low.figures", "at_high.figures")

    def __init__(self, model: Model, found: Sensitivity, top: int) -> None:
        super().__init__(model, partial(show_sensitivity, model, found, top))
        self._found, self._top = found, top
        self.figure: str = found.figure.name
        self.base: Record = _case(found.base)
        self.effects = _variables([each.variable for each in found.effects]) | {
            "swing": [plain(each.swing(self.figure)) for each in found.effects],
            "at_low": [_case(each.low) for each in found.effects],
            "at_high": [_case(each.high) for each in found.effects],
        }
        self.prices_not_varied: int = found.prices.left_out

    @property
    def chart(self) -> "go.Figure | None":
        """The report's tornado chart, or None if the figure does not exist or nothing moves it."""
        from costing.outputs.page.plots import on_its_own
        from costing.outputs.page.tornado import tornado_card

        return on_its_own(tornado_card(self._model, self._found, self._top))


class SweepResult(_WhatIf):
    """The figures at each point of a sweep, and the steps at which the design changes."""

    inputs, points, steps = Table(), Table("values", "figures"), Table()

    def __init__(self, model: Model, found: Sweep) -> None:
        super().__init__(model, partial(show_sweep, model, found))
        variables, cases = [axis.variable for axis in found.axes], [*map(_case, found.cases)]
        self.inputs = columns_of(variables, "name", "unit")
        values = [[*map(_in_unit, variables, point)] for point in found.points]
        self.points = {"values": values, **columns_of(cases, *cases[0])}
        self.steps = {
            "from": [_in_unit(variables[0], step.start) for step in found.steps],
            "to": [_in_unit(variables[0], step.end) for step in found.steps],
            "changes": [step.after.changes_from(step.before) for step in found.steps],
            "failed_steps": [list(step.after.failed) for step in found.steps],
        }


class SolveResult(_WhatIf):
    """The value that meets a goal. The `outcome` is "solved", or that "none" or "all" of those searched do."""

    def __init__(self, model: Model, solution: Solution) -> None:
        super().__init__(model, partial(show_solution, model, solution))
        variable, goal, found, nearest = solution.variable, solution.goal, solution.found, solution.nearest
        in_unit, outside = partial(_in_unit, variable), solution.outside and solution.outside.found
        self.input: str = variable.name
        self.value: float | None = in_unit(found.value) if found else None
        self.unit: str = variable.unit
        self.value_si: float | None = found.value if found else None
        self.set: list[str] = [f"{name}={text}" for name, text in solution.settings.items()]
        self.outcome: str = solution.outcome
        self.exact: bool = solution.is_exact
        self.figure: str = goal.figure.name
        self.comparison: str = ">=" if goal.at_least else "<="
        self.target: float = goal.target
        self.searched: list[float] = [*map(in_unit, solution.span)]
        self.base: Record = _case(solution.base)
        self.solved: Record | None = _case(found.case) if found else None
        self.other_values: list[float] = [*map(in_unit, solution.others)]
        self.nearest = Record(value=in_unit(nearest.value), **_case(nearest.case)) if nearest else None
        self.value_outside_range: float | None = in_unit(outside.value) if outside else None

    @property
    def settings(self) -> dict[str, str]:
        """`set`, as `load` takes it."""
        return dict(each.rsplit("=", 1) for each in self.set)


def _in_unit(variable: Variable, value: float) -> float:
    """To 15 digits, which hides the rounding error of the conversion."""
    return float(f"{value / parse_unit(variable.unit).factor:.15g}")


def _case(case: Case) -> Record:
    return Record(
        valid=not case.errors,
        errors=[str(error) for error in case.errors],
        figures=Record({name: plain(value) for name, value in case.figures.items()}),
        design=dict(case.design),
        failed_steps=list(case.failed),
        unmet_requirements=list(case.unmet),
    )


def _variables(variables: Sequence[Variable]) -> Listing:
    return columns_of(variables, "name", "label", "kind", "unit") | {
        "value": [_in_unit(each, each.value) for each in variables],
        "low": [_in_unit(each, each.ends[0]) for each in variables],
        "high": [_in_unit(each, each.ends[1]) for each in variables],
        "distribution": [each.range and each.range.distribution for each in variables],
        "where": [each.where and str(each.where) for each in variables],
    }


def _statistics(found: Risk, figure: str, **more: float) -> Record:
    spread = found.spreads[figure]
    percentiles = {f"p{at}": plain(spread.percentile(at)) for at in (10, 50, 90)}
    return Record(planned=plain(found.base.figure(figure)), mean=plain(spread.mean), **percentiles, **more)
