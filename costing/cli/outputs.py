"""The commands that write a page or a workbook, or serve the page."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import costing
from costing.cli.options import (
    AllowUnpriced,
    ProjectOrBom,
    ProjectPath,
    Scenario,
    Settings,
    open_models,
    open_project,
    pairs,
    print_result,
)

Force = Annotated[
    bool,
    typer.Option(
        "--force", help="Replace a file that is not an output of costing, unless this run reads it."
    ),
]
Open = Annotated[bool, typer.Option("--open", help="Open it in the web browser.")]


def _output_option(suffixes: str) -> object:
    text = f"The {suffixes} file. Default: under reports/."
    return typer.Option("--output", "-o", metavar="FILE", help=text, readable=False)


def report(
    projects: Annotated[
        list[Path],
        typer.Argument(
            metavar="PROJECT...",
            help="Project files, their folders, a folder of projects, or a BOM on its own.",
            readable=False,
        ),
    ],
    output: Annotated[Path | None, _output_option(".html")] = None,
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
    from costing.project.loading import projects_in

    paths = list({path.resolve(): path for given in projects for path in projects_in(given)}.values())
    if paths[1:]:  # evaluated here too, so that one project that cannot be read hides no error of the others
        loaded = [
            each.project for each in open_models(paths, scenario, settings, allow_unpriced, business=False)
        ]
    else:
        loaded = [open_project(paths[0], scenario, settings, allow_unpriced=allow_unpriced)]
    rates = pairs("--rate", rate, "CODE=VALUE")
    result = costing.report(
        loaded, output, force=force, currency=currency, rate=rates, allow_unpriced=allow_unpriced
    )
    print_result(result)
    if open_it:
        _open_in_browser(result.files[0].resolve().as_uri())


def export(
    project: ProjectOrBom,
    output: Annotated[Path | None, _output_option(".xlsx or .csv")] = None,
    force: Force = False,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
) -> None:
    """Write the business case as a workbook with live formulas.

    With --output x.csv: the BOM as a plain table, with x-summary.csv and x-cashflow.csv beside it.
    """
    loaded = open_project(project, scenario, settings, allow_unpriced=allow_unpriced)
    print_result(costing.export(loaded, output, force=force, allow_unpriced=allow_unpriced))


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

    changed = pairs("--set", settings)
    server = listening(
        Views(partial(costing.load, project, settings=changed), scenario, changed, allow_unpriced), port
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
