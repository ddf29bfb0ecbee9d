"""What the served page shows for the reader's choices, with the files as they are now."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from markupsafe import Markup

from costing.formulas.display import significant
from costing.model.model import Model, run
from costing.outputs.page.rendering import Page, document, render, report_html, topic_html
from costing.outputs.page.report import report_page
from costing.outputs.page.side_by_side import BASE_CASE, Loader
from costing.outputs.server.changes import changes
from costing.outputs.server.controls import Control, controls_of, moved, with_controls
from costing.outputs.server.live_project import LiveProject, Version, saved_between
from costing.problems import InputError
from costing.project.project import Project


@dataclass(frozen=True)
class Choices:
    """The scenario and the values that the reader has set on the page."""

    scenario: str | None
    typed: Mapping[str, str]  # the text of each control that was moved, by its name


@dataclass(frozen=True)
class _View:
    """The report for one set of choices."""

    model: Model
    page: Page
    controls: list[Control]
    numbers: dict[str, float]


class Views:
    """The source of all that the server sends: the whole page, and its parts as they change."""

    def __init__(
        self, load: Loader, scenario: str | None, settings: Mapping[str, str], allow_unpriced: bool
    ) -> None:
        """Raises InputError if the project gives no report to start from."""
        self.live = LiveProject(load)
        self.scenario = scenario
        self._settings = settings
        self._allow_unpriced = allow_unpriced
        self._controls: dict[tuple[int, str | None], list[Control]] = {}
        self._last_good = self._view(self.live.current(scenario), Choices(scenario, {}))

    def whole(self, choices: Choices) -> bytes:
        """The document. If there is no result now, it has the last good one under the errors."""
        version = self.live.current(choices.scenario, thorough=True)
        try:
            view, errors = self._view(version, choices), []
        except InputError as error:
            view, errors = self._last_good, [*map(str, error.problems)]
        body = render("live.html", version=version.number, errors=errors, **self._parts(view))
        return document(view.page.title, body, live=True)

    def update(self, choices: Choices, shown: int | None) -> dict[str, object]:
        """The parts of the page to replace, given the version that it has `shown`."""
        version = self.live.current(choices.scenario, thorough=True)
        try:
            view = self._view(version, choices)
        except InputError as error:
            return {
                "version": version.number,
                "errors": render("errors.html", errors=[*map(str, error.problems)]),
            }
        parts = self._parts(view)
        if shown is not None and shown != version.number:
            parts["changes"] = self._changes_html(view, choices, self.live.kept(shown), version)
        return {"version": version.number, **parts}

    def topic(self, key: str, choices: Choices, shown: int | None) -> str | None:
        """None if there is no such topic, or if the files are no longer those that the page shows."""
        version = self.live.current(choices.scenario, thorough=True)
        with suppress(InputError):
            if version.number == shown:
                return topic_html(self._view(version, choices).page, key)
        return None

    def _view(self, version: Version, choices: Choices) -> _View:
        controls = self._controls_in(version, choices.scenario)
        numbers = moved(controls, choices.typed)

        def load(scenario: str | None) -> Project:
            own = self._controls_in(version, scenario) if numbers else []
            return with_controls(self.live.project(version, scenario), controls, numbers, own)

        settings = {
            each.label: f"{significant(numbers[each.variable.name], 10)} {each.variable.unit}".strip()
            for each in controls
            if each.variable.name in numbers
        }
        model = run(load(choices.scenario), None, self._allow_unpriced)
        page = report_page(model, load, {**self._settings, **settings})
        self._last_good = view = _View(model, page, controls, numbers)
        self.live.keep(version)
        return view

    def _controls_in(self, version: Version, scenario: str | None) -> list[Control]:
        key = (version.number, scenario)
        if (controls := self._controls.get(key)) is None:
            model, controls = run(self.live.project(version, scenario), None, self._allow_unpriced), []
            with suppress(InputError):  # a range that makes no sense: the report's own analyses say which
                controls = controls_of(model)
            current = {k: v for k, v in self._controls.items() if k[0] == version.number}
            self._controls = current | {key: controls}
        return controls

    def _parts(self, view: _View) -> dict[str, Markup]:
        shown = {"project": view.model.project, "controls": view.controls, "numbers": view.numbers}
        controls = render("controls.html", base_case=BASE_CASE, **shown)
        return {"report": report_html(view.page, slow=False), "controls": controls}

    def _changes_html(self, view: _View, choices: Choices, old: Version | None, new: Version) -> Markup:
        saved = [view.page.shorten(str(path)) for path in saved_between(old, new)] if old else []
        found = None
        if old and (project := old.projects.get(choices.scenario)):
            with suppress(InputError):  # the controls, as they stand now, may not fit it
                before = run(with_controls(project, view.controls, view.numbers), None, self._allow_unpriced)
                found = changes(before, view.model)
        return render("changes.html", saved=saved, time=f"{datetime.now():%H:%M:%S}", changes=found)
