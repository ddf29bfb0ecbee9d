"""The command that writes a project as a workbook, or as plain tables."""

from pathlib import Path
from typing import Annotated

import typer

from costing.cli.options import AllowUnpriced, ProjectOrBom, Scenario, Settings, open_model
from costing.cli.warnings import print_warnings


def export(
    project: ProjectOrBom,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="The .xlsx or .csv file. Default: under reports/.",
            readable=False,
        ),
    ] = None,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
) -> None:
    """Write the business case as a workbook with live formulas.

    With --output x.csv: the BOM as a plain table, with x-summary.csv and x-cashflow.csv beside it.
    """
    from costing.outputs import wording
    from costing.outputs.csv_tables import csv_files
    from costing.outputs.files import default_output, refuse_input, require_suffix, write_output
    from costing.outputs.terminal import screen
    from costing.outputs.workbook.build import workbook

    if output:
        require_suffix(output, (".xlsx", ".csv"))
    model = open_model(project, scenario, settings, allow_unpriced)
    inputs, output = model.project.files, output or default_output(wording.title(model.project), ".xlsx")
    refuse_input(output, inputs)
    files = csv_files(model, output) if output.suffix.lower() == ".csv" else {output: workbook(model)}
    for path in files:
        refuse_input(path, inputs)
    for path, data in files.items():
        write_output(path, data, inputs)
    verdict = wording.payback_verdict(model) if model.has_business else wording.cost_verdict(model.estimate)
    screen.say(verdict, strong=True)
    for path in files:
        print(screen.printable(f"Wrote {path}"))
    print_warnings(model.warnings())
