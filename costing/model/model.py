"""One evaluation of a project. It reads no file, prints nothing, and changes nothing in the project."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from costing.estimate.context import Stage
from costing.estimate.cost_warnings import unpriced_problems
from costing.estimate.estimate import Estimate
from costing.formulas.formula import Formula
from costing.formulas.scope import Namespace, Override, Scope
from costing.formulas.units import Quantity
from costing.model import business, estimate_names
from costing.model.business import Business
from costing.model.business_warnings import report_business_warnings
from costing.model.rate_checks import doubtful_rates
from costing.model.settings import idle_settings, overridden_input
from costing.model.stated_figures import Stated, compare_stated, requirement_detail
from costing.problems import InputError, Origin, Problem, Problems, bad_input
from costing.problems.causes import by_cause
from costing.project.overrides import Given, read_overrides
from costing.project.prices import Prices
from costing.project.project import Project
from costing.project.spec import PROCESS_VOLUME, ProjectSpec
from costing.project.unread import with_likely_causes
from costing.sizing.steps.requirements import Requirement, requirement
from costing.sizing.steps.step import StepResult, run_step

STAGES: tuple[Stage, ...] = ("production", "prototype")
_AT_STAGE = {"production": "in production", "prototype": "for the prototype"}
# An input may take these names, and then hides the result.
_FREE_NAMES = ("price", "mass", "investment")
_RESULT_NAMES = {*estimate_names.NAMES, *business.NAMES} - {*_FREE_NAMES}
_PREFIXES = {
    *estimate_names.FAMILIES,
    *business.FAMILIES,
    *STAGES,
    *ProjectSpec.model_fields,
    "part",
    "material",
}


class Model:
    """The stages share one design, but each has its own scope, in which `bom_cost` and `batch` are its own."""

    def __init__(self, project: Project, overrides: Mapping[str, Override], allow_unpriced: bool) -> None:
        self.project = project
        self.overrides = {**project.overrides, **overrides}
        self.allow_unpriced = allow_unpriced
        self.draws = max(
            (np.size(o.value) for o in overrides.values() if isinstance(o, Quantity) and np.ndim(o.value)),
            default=0,
        )
        self._problems = Problems()
        formulas = project.formulas
        if PROCESS_VOLUME in self.overrides and PROCESS_VOLUME not in formulas:
            formulas = {**formulas, PROCESS_VOLUME: Formula.read("1", None, PROCESS_VOLUME)}
        self.scope = Scope(project.currency, formulas, self.overrides)
        shared = ("business.", "sizing.")
        own = {name: formula for name, formula in formulas.items() if not name.startswith(shared)}
        prototype = Scope(project.currency, own, self.overrides, "prototype.", self.scope.pending)
        self.estimates: dict[Stage, Estimate] = {
            stage: Estimate(
                project,
                stage,
                scope,
                Prices(project.catalogue, project.price_problems, scope, self.overrides),
                self.step,
            )
            for stage, scope in zip(STAGES, (self.scope, prototype), strict=True)
        }
        for each in self.estimates.values():
            estimate_names.EstimateNames(each).define()
        self.estimate = self.estimates["production"]
        self._business = Business(project.spec.business, self.estimate) if project.spec.business else None
        self._join_scopes(prototype)

    def step(self, name: str) -> StepResult:
        step = self.project.steps[name]

        def run() -> StepResult:
            return run_step(step, self.scope, self.estimate.prices, self.estimate.batch, self._problems)

        return self.scope.once(f"step {name}", run, step.name.origin)

    @property
    def steps(self) -> list[StepResult]:
        return [self.step(name) for name in self.project.steps]

    @property
    def has_business(self) -> bool:
        """Whether `business` would answer."""
        return self._business is not None and (self.allow_unpriced or not self.unpriced)

    @property
    def business(self) -> Business:
        """Raises InputError if the project has none, or if lines have no price and that is not allowed."""
        if self._business is None:
            message = (
                "a payback needs a project file with a `business` section. `costing init` writes an example."
            )
            raise bad_input("no-business", message, Origin(str(self.project.files[0])))
        if not self.has_business:
            message = (
                "a business case needs every line priced. To count these as free, give --allow-unpriced."
            )
            error = InputError(*self.unpriced, Problem("incomplete-cost", message))
            raise with_likely_causes(error, [*self.project.problems, *self.estimate.problems])
        return self._business

    def require_priced_business(self) -> None:
        """Raises InputError if there is a business case, but `business` would not answer."""
        if self._business:
            _ = self.business

    @property
    def unpriced(self) -> list[Problem]:
        """As errors, the lines with no price at the stages that were worked out."""
        used = {stage: each for stage, each in self.estimates.items() if each.is_used}
        return _seen_from(
            "production", {stage: unpriced_problems(e.lines, "error") for stage, e in used.items()}
        )

    @cached_property
    def requirements(self) -> list[Requirement]:
        problems, found = Problems(), []
        for label, formula in self.project.spec.requirements.items():
            with problems.collecting():
                found.append(requirement(str(label), self.scope.in_force(formula), self.scope))
        problems.raise_errors()
        return found

    @cached_property
    def stated(self) -> list[Stated]:
        problems, found = Problems(), []
        for key, spec in self.project.spec.stated.items():
            with problems.collecting():
                found.append(compare_stated(key, spec, self.scope))
        problems.raise_errors()
        return found

    def problems(self, business: bool = True, stage: Stage = "production") -> list[Problem]:
        """The warnings and notes of all that has been worked out. Without `business`, those of the cost alone.

        One that does not hold at `stage` says where it does.
        """
        found = Problems([*self.project.problems, *self._problems])
        found.extend(_seen_from(stage, {name: list(each.problems) for name, each in self.estimates.items()}))
        found.extend(idle_settings(self.project, list(self.estimates.values())))
        found.extend(doubtful_rates(self.project, list(self.estimates.values()), self.overrides))
        if business and self.has_business:
            report_business_warnings(self.business, self.estimate)
            found.extend(self.business.problems)
        for each in self.requirements if business else ():
            if not np.all(each.passed):
                detail = "" if self.draws else f": {requirement_detail(each, self.scope)}"
                found.warn(
                    "unmet-requirement",
                    f'the requirement "{each.name}" is not met{detail}.',
                    each.formula.origin,
                )
        return list(found)

    def warnings(self, business: bool = True, stage: Stage = "production") -> list[Problem]:
        """One for each cause, the gravest first."""
        return by_cause(each for each in self.problems(business, stage) if each.severity == "warning")

    def work_out(self) -> None:
        """Work out all but the optional parts, and raise every error found."""
        errors = Problems()
        self._check_names(errors)
        errors.raise_errors()
        spec = self.project.spec
        overridden_rates = [name for name in self.overrides if name in self.project.inputs]
        entries = [entry.amount.name for entry in spec.unit_costs.values()]
        tasks: list[Callable[[], object]] = [
            *(partial(self.scope.figure, name) for name in (*spec.inputs, *overridden_rates)),
            *(partial(self.step, name) for name in self.project.steps),
            *(partial(self.scope.figure, name) for name in ("bom_cost", *entries, "unit_cost")),
            lambda: self._business and self._business.appraisal,
            lambda: self.requirements,
        ]
        for task in tasks:
            with errors.collecting():
                task()
        errors.raise_errors()

    def _check_names(self, errors: Problems) -> None:
        for name, spec in self.project.inputs.items():
            if name in _RESULT_NAMES:
                errors.error(
                    "bad-name",
                    f'"{name}" is the name of a result. Call the input something else.',
                    spec.value.origin,
                )
        for name, step in self.project.steps.items():
            if name in _PREFIXES:
                errors.error(
                    "bad-name",
                    f'"{name}" has a meaning of its own. Call the step something else.',
                    step.name.origin,
                )

    def _join_scopes(self, prototype: Scope) -> None:
        for scope in (self.scope, prototype):
            for stage, each in self.estimates.items():
                scope.namespaces[stage] = Namespace(each.scope.find, partial(_all_names, each.scope))
            for name in self.project.steps:
                scope.namespaces.setdefault(name, self._step_family(name))
            for name in self.overrides.keys() & self.project.inputs.keys():
                scope.rules[name] = partial(overridden_input, self.project.inputs[name].value, scope)
        prototype.rules["batch"] = partial(prototype.figure, "prototype_batch")
        for name in self.scope.names():
            if name.startswith("business.") or (name in business.NAMES and name not in self.project.inputs):
                prototype.rules[name] = partial(self.scope.figure, name)

    def _step_family(self, name: str) -> Namespace:
        return Namespace(lambda rest: self.step(name).figure(rest), lambda: self.step(name).names())


def _seen_from(stage: Stage, by_stage: Mapping[Stage, list[Problem]]) -> list[Problem]:
    own = by_stage.get(stage, [])
    return own + [
        replace(problem, message=f"{_AT_STAGE[other]}, {problem.message}")
        for other, problems in by_stage.items()
        for problem in problems
        if other != stage and problem not in own
    ]


def _all_names(scope: Scope) -> list[str]:
    return [
        *scope.rules,
        *(
            f"{head}.{member}"
            for head in ("category", "process")
            for member in scope.namespaces[head].members()
        ),
    ]


def run(
    project: Project,
    overrides: Mapping[str, Given] | None = None,
    allow_unpriced: bool = False,
    shifts: Mapping[tuple[Stage, str], float] | None = None,
) -> Model:
    """The one evaluation that every command and analysis calls. Raises InputError.

    `shifts` adds amounts to figures of a stage, such as its `bom_cost`, wherever formulas use them.
    """
    model = Model(project, read_overrides(project, overrides or {}), allow_unpriced)
    for (stage, name), amount in (shifts or {}).items():
        model.estimates[stage].scope.shifts[name] = amount
    try:
        model.work_out()
    except InputError as error:
        raise with_likely_causes(error, project.problems) from None
    except RecursionError:
        message = "the formulas lead through too many names in a row: about 80 is the most."
        raise bad_input("too-large", message, Origin(str(project.files[0]))) from None
    return model
