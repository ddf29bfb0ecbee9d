"""One evaluation of a project. It reads no file, prints nothing, and changes nothing in the project."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from costing.estimate.context import Stage
from costing.estimate.cost_warnings import unpriced_problems
from costing.estimate.estimate import Estimate
from costing.formulas.agenda import Task
from costing.formulas.formula import Formula
from costing.formulas.scope import Override, Scope
from costing.formulas.units import Quantity
from costing.model.business import Business
from costing.model.business_warnings import report_business_warnings
from costing.model.mistakes import at_their_causes, errors_in_formulas, errors_in_lines
from costing.model.names import define_names, taken_names
from costing.model.rate_checks import doubtful_rates
from costing.model.settings import idle_settings
from costing.model.stated_figures import Stated, compare_stated, requirement_detail
from costing.problems import InputError, Origin, Problem, Problems, bad_input
from costing.problems.causes import by_cause, in_reading_order
from costing.problems.failures import FAILED, attempt, attempt_each, consequence, without_consequences
from costing.project.overrides import Given, read_overrides
from costing.project.prices import Prices
from costing.project.project import Project
from costing.project.spec import PROCESS_VOLUME, formula_name
from costing.project.steps import Step
from costing.project.unread import with_likely_causes
from costing.sizing.element import Choice
from costing.sizing.steps.requirements import Requirement, requirement
from costing.sizing.steps.run import run_step
from costing.sizing.steps.step import StepResult
from costing.sizing.steps.trial import element_of

STAGES: tuple[Stage, ...] = ("production", "prototype")
_AT_STAGE = {"production": "in production", "prototype": "for the prototype"}


def run(
    project: Project,
    overrides: Mapping[str, Given] | None = None,
    allow_unpriced: bool = False,
    shifts: Mapping[tuple[Stage, str], float] | None = None,
) -> "Model":
    """The one evaluation that every command and analysis calls. Raises InputError, with every mistake it can find.

    `shifts` adds amounts to figures of a stage, such as its `bom_cost`, wherever formulas use them.
    """
    model = Model(project, read_overrides(project, overrides or {}), allow_unpriced)
    for (stage, name), amount in (shifts or {}).items():
        model.estimates[stage].scope.shifts[name] = amount
    try:
        if errors := model.work_out():
            raise with_likely_causes(without_consequences(_all_errors(model, errors)), project.problems)
    except RecursionError:
        message = "the formulas lead through too many names in a row: about 80 is the most."
        too_long = Problem("too-large", message, Origin(str(project.files[0])))
        raise without_consequences([*project.errors, too_long]) from None
    return model


class Model:
    """One evaluation of a project: its sizing steps, its estimate at each stage, and its business case.

    The stages share one design, but each has its own scope, in which `bom_cost` and `batch` are its own.
    """

    def __init__(self, project: Project, overrides: Mapping[str, Override], allow_unpriced: bool) -> None:
        self.project = project
        self.overrides = {**project.overrides, **overrides}
        self.allow_unpriced = allow_unpriced
        self.draws = max(
            (np.size(o.value) for o in overrides.values() if isinstance(o, Quantity) and np.ndim(o.value)),
            default=0,
        )
        self._taken = dict(taken_names(project))
        self._problems = Problems()
        formulas = project.formulas
        if PROCESS_VOLUME in self.overrides and PROCESS_VOLUME not in formulas:
            formulas = {**formulas, PROCESS_VOLUME: Formula.read("1", None, PROCESS_VOLUME)}
        failed = {*project.failed_names, *self._taken}
        self.scope = Scope(project.currency, formulas, self.overrides, failed)
        shared = ("business.", "sizing.")
        own = {name: formula for name, formula in formulas.items() if not name.startswith(shared)}
        prototype = Scope(project.currency, own, self.overrides, failed, "prototype.", self.scope.agenda)
        self.estimates: dict[Stage, Estimate] = {
            stage: Estimate(project, stage, scope, Prices(project, scope), self.step)
            for stage, scope in zip(STAGES, (self.scope, prototype), strict=True)
        }
        self.estimate = self.estimates["production"]
        self._business = Business(project.spec.business, self.estimate) if project.spec.business else None
        define_names(self.estimates, self._business, self._step_task)

    def work_out(self) -> list[Problem]:
        """Size, cost, plan and appraise. Gives the errors: each part goes on past those that it does not need.

        A formula may call for a later part early, as a step does with `batch`. Nothing is worked out twice.
        """
        project, estimate, business = self.project, self.estimate, self._business
        errors = Problems([*project.errors, *self._taken.values()])
        for name in (*project.spec.inputs, *(name for name in self.overrides if name in project.inputs)):
            attempt(errors, self.scope.figure, name)
        # Size: each step checks its element, and picks its part.
        for name in project.steps:
            attempt(errors, self.step, name)
        # Cost: the BOM's lines, then what the project file adds to each unit.
        attempt(errors, lambda: estimate.lines)
        for entry in project.spec.unit_costs.values():
            attempt(errors, self.scope.figure, entry.amount.name)
        attempt(errors, lambda: estimate.unit_cost)
        if business:
            # Plan the sales and the spending, then appraise their cash flow.
            attempt(errors, lambda: business.plan)
            attempt(errors, lambda: business.appraisal)
        attempt(errors, lambda: self.requirements)
        return errors.errors

    def step(self, name: str) -> StepResult:
        return self.scope.agenda.result(self._step_task(name), self.project.steps[name].name.origin)

    def _step_task(self, name: str) -> Task[StepResult]:
        step = self.project.steps[name]

        def size() -> StepResult:
            if self.scope.has_failed(name):
                raise consequence()
            try:
                return run_step(step, self.scope, self.estimate.prices, self.estimate.batch, self._problems)
            except InputError as error:
                raise error.at(step.name.origin) from None

        return Task(f"step {name}", size, self.scope.tasks(self._names_behind(step)))

    def _names_behind(self, step: Step) -> Iterator[str]:
        """Those that it is sure to ask for. A choice such as "fixed-free" only reads as a formula."""
        with suppress(InputError):  # the step reports an unknown element
            for key, declared in element_of(step).inputs.items():
                given = [] if isinstance(declared, Choice) else step.inputs.get(key, [])
                for text in given if isinstance(given, list) else [given]:
                    yield from self.scope.names_in(formula_name(text.path))
        for condition in step.spec.require.values():
            yield from self.scope.names_in(condition.name)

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
            unpriced = at_their_causes(self.unpriced, self.estimate.problems)
            error = InputError(*Problems(unpriced), Problem("incomplete-cost", message))
            raise with_likely_causes(error, self.project.problems)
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
        asked, scope = self.project.spec.requirements.items(), self.scope
        return attempt_each(requirement, ((str(label), scope.in_force(each), scope) for label, each in asked))

    @cached_property
    def stated(self) -> list[Stated]:
        return attempt_each(partial(compare_stated, self.scope), self.project.spec.stated.items())

    def problems(self, business: bool = True, stage: Stage = "production") -> list[Problem]:
        """The warnings and notes of all that has been worked out. Without `business`, those of the cost alone.

        One that does not hold at `stage` says where it does.
        """
        found = Problems([*self.project.problems, *self._problems])
        found.extend(_seen_from(stage, {name: list(each.problems) for name, each in self.estimates.items()}))
        found.extend(idle_settings(self.project, list(self.estimates.values())))
        found.extend(doubtful_rates(self.project, list(self.estimates.values()), self.overrides))
        if business and self.has_business:
            report_business_warnings(self.business)
            found.extend(self.business.problems)
        for each in self.requirements if business else ():
            if not np.all(each.passed):
                detail = "" if self.draws else f": {requirement_detail(each, self.scope)}"
                message = f'the requirement "{each.name}" is not met{detail}.'
                found.warn("unmet-requirement", message, each.formula.origin)
        return list(found)

    def warnings(self, business: bool = True, stage: Stage = "production") -> list[Problem]:
        """One for each cause, the gravest first."""
        return by_cause(each for each in self.problems(business, stage) if each.severity == "warning")


def _seen_from(stage: Stage, by_stage: Mapping[Stage, list[Problem]]) -> list[Problem]:
    own = by_stage.get(stage, [])
    return own + [
        replace(problem, message=f"{_AT_STAGE[other]}, {problem.message}")
        for other, problems in by_stage.items()
        for problem in problems
        if other != stage and problem not in own
    ]


def _all_errors(model: Model, first: list[Problem]) -> list[Problem]:
    """The errors of a failed evaluation and those that they hid, each once although both stages meet it."""
    if model.draws:  # an analysis that tries many values only needs to know which of them fail
        return first
    errors = Problems(first)
    # Every step and line needs these two, but not their true values, to show its own mistakes.
    project = model.project
    for formula in filter(None, (project.spec.batch, project.spec.process_volume)):
        value = attempt(errors, model.scope.number, formula)
        if value is FAILED or np.any(value < 1):
            project = replace(project, failed_names=project.failed_names | {formula.name})
            model = Model(project, {**model.overrides, formula.name: Quantity(1.0)}, model.allow_unpriced)
            errors.extend(model.work_out())
    errors.extend(errors_in_formulas(model.estimate))
    needs_prices = bool(project.spec.business) and not model.allow_unpriced
    for estimate in model.estimates.values():
        if estimate.is_used:
            with errors.collecting():
                errors.extend(errors_in_lines(estimate, needs_prices))
    once: dict[tuple[Origin | None, str], Problem] = {}
    for each in errors:
        where = None if each.code == "no-exchange-rate" else each.where  # one rate mends every file
        once.setdefault((where, each.message.replace("prototype.", "")), each)
    return in_reading_order(once.values())
