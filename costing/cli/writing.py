"""The commands that write a page, a workbook or a new project, or serve the page."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import costing
from costing.cli.options import ProjectOrBom, ProjectPath, Shared, pairs, with_shared_options
from costing.outputs.starter import example_names, write_project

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


@with_shared_options(bom=True, without=["as_json"])
def report(
    shared: Shared,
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
        loaded = [model.project for model in shared.models(paths, business=False)]
    else:
        loaded = [shared.project(paths[0])]
    rates = pairs("--rate", rate, "CODE=VALUE")
    result = costing.report(
        loaded, output, force=force, currency=currency, rate=rates, allow_unpriced=shared.allow_unpriced
    )
    shared.print(result)
    if open_it:
        _open_in_browser(result.files[0].resolve().as_uri())


@with_shared_options(bom=True, without=["as_json"])
def export(
    shared: Shared,
    project: ProjectOrBom,
    output: Annotated[Path | None, _output_option(".xlsx or .csv")] = None,
    force: Force = False,
) -> None:
    """Write the business case as a workbook with live formulas.

    With --output x.csv: the BOM as a plain table, with x-summary.csv and x-cashflow.csv beside it.
    """
    loaded = shared.project(project)
    shared.print(costing.export(loaded, output, force=force, allow_unpriced=shared.allow_unpriced))


@with_shared_options(without=["as_json", "all_warnings"])
def serve(
    shared: Shared,
    project: ProjectPath,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 for any that is free.")
    ] = 8765,
    open_it: Open = False,
) -> None:
    """Show the report in a browser, redrawn when a file is saved.

    The page has controls for the scenario and the main inputs. Only this computer can reach it.
    """
    from costing.outputs.server.app import HOST, listening
    from costing.outputs.server.views import Views

    load = partial(costing.load, project, settings=shared.changes)
    server = listening(Views(load, shared.scenario, shared.changes, shared.allow_unpriced), port)
    address = f"http://{HOST}:{server.port}/"
    print(f"The report is at {address} and follows your files. Ctrl+C stops it.", flush=True)
    if open_it:
        _open_in_browser(address)
    server.serve_forever()


def _open_in_browser(address: str) -> None:
    import webbrowser

    if not webbrowser.open(address):
        print(f"No web browser could be started. Open {address} yourself.", file=sys.stderr)


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the project in.")],
    example: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="\b\nCopy an example machine:\n" + "\n".join(example_names())),
    ] = None,
) -> None:
    """Write a working project with its workbooks, ready to edit."""
    from costing.outputs.terminal.screen import say

    written = write_project(folder, example)
    say(f"Wrote a project in {folder}:", strong=True)
    for path in written:
        say(str(path.relative_to(folder)), indent=2)
    say()
    print(f'Next: costing payback "{folder}"' if " " in str(folder) else f"Next: costing payback {folder}")
