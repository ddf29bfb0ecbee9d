"""The arguments that commands share, and what they do with them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

import costing
from costing.cli.warnings import print_warnings
from costing.problems import Origin, Problem, Problems, bad_input
from costing.problems.causes import by_cause

if TYPE_CHECKING:
    from costing.api.results import Answer
    from costing.model.model import Model

FOUND_FAILURE = 1

ProjectPath = Annotated[
    Path, typer.Argument(metavar="PROJECT", help="A project.yaml, or its folder.", readable=False)
]
ProjectOrBom = Annotated[
    Path,
    typer.Argument(
        metavar="PROJECT", help="A project.yaml, its folder, or a BOM on its own.", readable=False
    ),
]
ProjectPaths = Annotated[
    list[Path],
    typer.Argument(
        metavar="PROJECT...", help="Project files, their folders, or a folder of projects.", readable=False
    ),
]
Scenario = Annotated[
    str | None, typer.Option("--scenario", metavar="NAME", help="Use this scenario of the project.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help='Change a value for this run: --set "wage=35/h", --set business.price=1500, --set prices.M8=0.05.',
    ),
]
StageName = Annotated[
    Literal["production", "prototype"], typer.Option(help="Cost a production unit or a prototype.")
]
Volume = Annotated[
    str | None, typer.Option(metavar="N", help="Make each part by the process that is cheapest over N units.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON for programs.")]
AllowUnpriced = Annotated[bool, typer.Option("--allow-unpriced", help="Count lines with no price as free.")]


def pairs(option: str, given: Sequence[str] | None, form: str = "NAME=VALUE") -> dict[str, str]:
    found = {}
    for text in given or ():
        name, equals, value = text.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise bad_input(
                "bad-option", f"write {form}, in quotes if it has a space.", Origin(f"{option} {text}")
            )
        found[name.strip()] = value.strip()
    return found


def open_project(
    path: Path,
    scenario: str | None,
    settings: Sequence[str] | None,
    volume: str | None = None,
    allow_unpriced: bool = False,
) -> "costing.Project":
    """As `costing.load`, but with `allow_unpriced` its errors leave out the lines that have no price."""
    from costing.api.loading import sound
    from costing.project.loading import read_project

    changes = pairs("--set", settings) | ({} if volume is None else {"process_volume": volume})
    return sound(read_project(path, scenario, changes), allow_unpriced)


def open_model(
    path: Path, scenario: str | None, settings: Sequence[str] | None, allow_unpriced: bool = False
) -> "Model":
    from costing.model.model import run

    return run(open_project(path, scenario, settings, None, allow_unpriced), allow_unpriced=allow_unpriced)


def open_models(
    paths: Iterable[Path],
    scenario: str | None,
    settings: Sequence[str] | None,
    allow_unpriced: bool,
    business: bool,
) -> list["Model"]:
    """A model for each project, or the errors of them all. With `business`, each must have a business case."""
    models, problems = [], Problems()
    for path in paths:
        with problems.collecting():
            models.append(open_model(path, scenario, settings, allow_unpriced))
            _ = business and models[-1].business
    problems.raise_errors()
    return models


def print_result(result: "Answer", as_json: bool = False) -> None:
    answer(as_json, result._document, result._show, result.warnings)


def answer(
    as_json: bool,
    document: Callable[[], Mapping[str, Any]],
    show: Callable[[], None],
    warnings: Iterable[Problem],
) -> None:
    """Print a result for programs or for people, and then its warnings."""
    from costing.outputs.json_documents import frame

    warnings = by_cause(warnings)
    if as_json:
        print(frame.as_json(document(), warnings))
    else:
        show()
    print_warnings(warnings)
