"""The commands that show a project as a web page."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from costing.cli.options import (
    AllowUnpriced,
    Force,
    ProjectPath,
    Scenario,
    Settings,
    deliver,
    exchange_rates,
    open_model,
    pairs,
)
from costing.problems import Origin, Problems, bad_input

Open = Annotated[bool, typer.Option("--open", help="Open it in the web browser.")]


def report(
    projects: Annotated[
        list[Path],
        typer.Argument(
            metavar="PROJECT...",
            help="Project files, their folders, a folder of projects, or a BOM on its own.",
            readable=False,
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The .html file. Default: under reports/.", readable=False
        ),
    ] = None,
    force: Force = False,
    open_it: Open = False,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    currency: Annotated[
        str | None, typer.Option(metavar="CODE", help="Show a portfolio in this one currency.")
    ] = None,
    rate: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CODE=VALUE", help="What one of another currency is worth in it: --rate ZAR=0.05."
        ),
    ] = None,
) -> None:
    """Write a report with charts, as one offline HTML file.

    Several projects give a portfolio.
    """
    from costing.outputs import wording
    from costing.outputs.files import default_output, require_suffix
    from costing.outputs.guard import Guard, named_files
    from costing.outputs.page.portfolio import portfolio_page
    from costing.outputs.page.rendering import standalone
    from costing.outputs.page.report import report_page
    from costing.project.loading import load, projects_in

    if output:
        require_suffix(output, (".html", ".htm"))
    paths = list({path.resolve(): path for given in projects for path in projects_in(given)}.values())
    changed, rates = pairs("--set", settings), exchange_rates(rate, "CODE=VALUE")
    if rate and not currency:
        message = "say which currency this is in, as in --currency EUR."
        raise bad_input("bad-option", message, Origin(f"--rate {rate[0]}"))
    models, problems = [], Problems()
    for path in paths:
        with problems.collecting():
            models.append(open_model(path, scenario, settings, allow_unpriced))
    problems.raise_errors()
    if models[1:]:
        page, name = portfolio_page(models, changed, currency and currency.upper(), rates), "portfolio"
    elif currency:
        raise bad_input(
            "bad-option",
            "this is for several projects. One is shown in its own currency.",
            Origin("--currency"),
        )
    else:
        page = report_page(models[0], partial(load, paths[0], settings=changed), changed)
        name = wording.title(models[0].project)
    output = output or default_output(name, ".html")
    named = [file for model in models for file in named_files(model.project)]
    # One project's page sets its scenarios side by side, so it reads the files of them all.
    guard = Guard(page.files, named, force) if models[1:] else Guard([*page.files, *named], force=force)
    files = {output: standalone(page)}
    deliver(files, guard, page.summary.verdict, (each for model in models for each in model.warnings()))
    if open_it:
        _open_in_browser(output.resolve().as_uri())


def serve(
    project: ProjectPath,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 for any that is free.")
    ] = 8765,
    open_it: Open = False,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
) -> None:
    """Show the report in a browser, redrawn when a file is saved.

    The page has controls for the scenario and the main inputs. Only this computer can reach it.
    """
    from costing.outputs.server.app import HOST, listening
    from costing.outputs.server.views import Views
    from costing.project.loading import load

    changed = pairs("--set", settings)
    server = listening(
        Views(partial(load, project, settings=changed), scenario, changed, allow_unpriced), port
    )
    address = f"http://{HOST}:{server.port}/"
    print(f"The report is at {address} and follows your files. Ctrl+C stops it.", flush=True)
    if open_it:
        _open_in_browser(address)
    server.serve_forever()


def _open_in_browser(address: str) -> None:
    import webbrowser

    if not webbrowser.open(address):
        print(f"No web browser could be started. Open {address} yourself.", file=sys.stderr)
