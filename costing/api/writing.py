"""The outputs that are files. Each imports its writer late, so that neither waits for the other's libraries."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from costing.api.arguments import exchange_rates, loaded
from costing.api.loading import in_scenario
from costing.api.results import Answer
from costing.model.model import Model, run
from costing.outputs import wording
from costing.outputs.files import default_output, require_suffix
from costing.outputs.guard import Guard, named_files
from costing.outputs.replacing import write_outputs
from costing.outputs.terminal.screen import say, verbatim
from costing.problems import Origin, Problems, bad_input
from costing.project.project import Project


def report(
    project: Project | Sequence[Project],
    output: str | os.PathLike[str] | None = None,
    *,
    force: bool = False,
    currency: str | None = None,
    rate: Mapping[str, float | str] | None = None,
    allow_unpriced: bool = False,
) -> "Output":
    """Write a report with charts as one offline HTML file, by default under reports/. Raises InputError.

    A list of projects gives a portfolio, which can be shown in one `currency`, with the `rate` of each other:
    `{"ZAR": 0.05}`. Only `force` replaces a file that is not an output of costing, and nothing replaces an input.
    """
    from costing.outputs.page.portfolio import portfolio_page
    from costing.outputs.page.rendering import standalone
    from costing.outputs.page.report import report_page

    path, rates = require_suffix(Path(output), (".html", ".htm")) if output else None, exchange_rates(rate)
    if rate and not currency:
        message = "say which currency this is in, as in --currency EUR."
        raise bad_input("bad-option", message, Origin("--rate {}={}".format(*next(iter(rate.items())))))
    projects = [*map(loaded, project if isinstance(project, list | tuple) and project else [project])]
    models, problems = [], Problems()
    for each in projects:
        with problems.collecting():
            models.append(run(each, allow_unpriced=allow_unpriced))
    problems.raise_errors()
    guard, first = _guard(projects, force), projects[0]
    if projects[1:]:
        page = portfolio_page(models, _settings(projects), currency and currency.upper(), rates)
    elif currency:
        message = "this is for several projects. One is shown in its own currency."
        raise bad_input("bad-option", message, Origin("--currency"))
    else:
        page = report_page(models[0], partial(in_scenario, first), first.provenance.settings)
        # One project's page sets its scenarios side by side, so it reads the files of them all.
        guard = Guard([*guard.read, *guard.named], force=force)
    path = path or default_output("portfolio" if projects[1:] else wording.title(first), ".html")
    return Output([path], write_outputs({path: standalone(page)}, guard), page.summary.verdict, models)


def export(
    project: Project,
    output: str | os.PathLike[str] | None = None,
    *,
    force: bool = False,
    allow_unpriced: bool = False,
) -> "Output":
    """Write a workbook with live formulas, by default under reports/; or, to x.csv, plain tables.

    Only `force` replaces a file that is not an output of costing, and nothing replaces an input. Raises InputError.
    """
    from costing.outputs.csv_tables import csv_files
    from costing.outputs.workbook.build import workbook

    usual = default_output(wording.title(loaded(project)), ".xlsx")
    path = require_suffix(Path(output or usual), (".xlsx", ".csv"))
    model, guard = run(project, allow_unpriced=allow_unpriced), _guard([project], force)
    guard.check_name(path)  # at once, as a large workbook is slow to build
    files = csv_files(model, path) if path.suffix.lower() == ".csv" else {path: workbook(model)}
    verdict = wording.payback_verdict(model) if model.has_business else wording.cost_verdict(model.estimate)
    return Output([*files], write_outputs(files, guard), verdict, [model])


class Output(Answer):
    """The `files` that were written. `notes` tells of each edited output that was kept under another name."""

    def __init__(self, files: list[Path], notes: list[str], verdict: str, models: Sequence[Model]) -> None:
        def show() -> None:
            say(verdict, strong=True)
            verbatim(*(f"Wrote {path}" for path in files), *notes)

        super().__init__(show, (each for model in models for each in model.warnings()))
        self.files = files
        self.notes = notes

    def __repr__(self) -> str:
        return f"<Output: {', '.join(map(str, self.files))}>"


def _guard(projects: Sequence[Project], force: bool) -> Guard:
    located = [replace(each, files=each.provenance.files) for each in projects]
    read = [file for each in located for file in each.files]
    return Guard(read, [file for each in located for file in named_files(each)], force)


def _settings(projects: Sequence[Project]) -> Mapping[str, str]:
    """What was changed from the files. If that is not the same in all, each setting names its project."""
    if all(each.provenance.settings == projects[0].provenance.settings for each in projects):
        return projects[0].provenance.settings
    return {
        f"{each.name}: {name}": text for each in projects for name, text in each.provenance.settings.items()
    }
