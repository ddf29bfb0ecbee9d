"""The command that writes a project as a workbook, or as plain tables."""

from pathlib import Path
from typing import Annotated

import typer

from costing.cli.options import AllowUnpriced, Force, ProjectOrBom, Scenario, Settings, deliver, open_model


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
    force: Force = False,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
) -> None:
    """Write the business case as a workbook with live formulas.

    With --output x.csv: the BOM as a plain table, with x-summary.csv and x-cashflow.csv beside it.
    """
    from costing.outputs import wording
    from costing.outputs.csv_tables import csv_files
    from costing.outputs.files import default_output, require_suffix
    from costing.outputs.guard import Guard, named_files
    from costing.outputs.workbook.build import workbook

    if output:
        require_suffix(output, (".xlsx", ".csv"))
    model = open_model(project, scenario, settings, allow_unpriced)
    output = output or default_output(wording.title(model.project), ".xlsx")
    guard = Guard(model.project.files, named_files(model.project), force)
    guard.check_name(output)  # at once, as a large workbook is slow to build
    files = csv_files(model, output) if output.suffix.lower() == ".csv" else {output: workbook(model)}
    verdict = wording.payback_verdict(model) if model.has_business else wording.cost_verdict(model.estimate)
    deliver(files, guard, verdict, model.warnings())
