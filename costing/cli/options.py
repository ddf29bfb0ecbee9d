"""The arguments and options that commands share, and what they do with them."""

import inspect
import json
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import costing
from costing.problems import Origin, Problem, Problems, bad_input
from costing.problems.causes import by_cause

if TYPE_CHECKING:
    from costing.api.results import Answer
    from costing.model.model import Model

FOUND_FAILURE = 1
_BOM_OPTIONS = ("sheet", "column", "decimal", "header_row", "rows", "encoding")
_Command = Callable[..., None]

ProjectPath = Annotated[
    Path, typer.Argument(metavar="PROJECT", help="A project.yaml, or its folder.", readable=False)
]
ProjectOrBom = Annotated[
    Path,
    typer.Argument(
        metavar="PROJECT", help="A project.yaml, its folder, or a BOM on its own.", readable=False
    ),
]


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


@dataclass(frozen=True, kw_only=True)
class Shared:
    """The options that several commands take: how a project is opened, and how the result is printed."""

    scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="Use this scenario of the project.")
    ] = None
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help='Change a value for this run: --set "wage=35/h", --set business.price=1500, --set prices.M8=0.05.',
        ),
    ] = None
    allow_unpriced: Annotated[
        bool, typer.Option("--allow-unpriced", help="Count lines with no price as free.")
    ] = False
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON for programs.")] = False
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The BOM's sheet. Repeat to add up several.")
    ] = None
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MEANING=COLUMN", help='What a BOM column is: --column total=G, --column "qty=Per unit".'
        ),
    ] = None
    decimal: Annotated[
        str | None, typer.Option(metavar="MARK", help="The BOM's decimal mark: point or comma.")
    ] = None
    header_row: Annotated[int | None, typer.Option(metavar="N", help="The row of the BOM's headers.")] = None
    rows: Annotated[
        str | None,
        typer.Option("--rows", metavar="ROWS", help="Count only the lines in these rows: 2-10,14."),
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The encoding of a CSV, such as cp1250.")
    ] = None
    all_warnings: Annotated[
        bool, typer.Option("--all-warnings", help="List every warning, at every place.")
    ] = False

    @property
    def changes(self) -> dict[str, str]:
        """What --set gives, and with it the options that say how a BOM is read."""
        columns = pairs("--column", self.column, "MEANING=COLUMN")
        keys = {
            "sheet": self.sheet and json.dumps(self.sheet, ensure_ascii=False),
            "columns": self.column and json.dumps(columns, ensure_ascii=False),
            "decimal": self.decimal,
            "header_row": self.header_row,
            "rows": self.rows,
            "encoding": self.encoding,
        }
        reading = [f"bom.{key}={value}" for key, value in keys.items() if value is not None]
        return pairs("--set", [*(self.settings or ()), *reading])

    def project(self, path: Path, volume: str | None = None) -> "costing.Project":
        """As `costing.load`, but with `allow_unpriced` its errors leave out the lines that have no price."""
        from costing.api.loading import sound
        from costing.project.loading import read_project

        changes = self.changes | ({} if volume is None else {"process_volume": volume})
        return sound(read_project(path, self.scenario, changes), self.allow_unpriced)

    def model(self, path: Path, volume: str | None = None) -> "Model":
        from costing.model.model import run

        return run(self.project(path, volume), allow_unpriced=self.allow_unpriced)

    def models(self, paths: Iterable[Path], business: bool) -> list["Model"]:
        """A model for each project, or the errors of them all. With `business`, each must have a business case."""
        models, problems = [], Problems()
        for path in paths:
            with problems.collecting():
                models.append(self.model(path))
                _ = business and models[-1].business
        problems.raise_errors()
        return models

    def print(self, result: "Answer") -> None:
        self.answer(result._document, result._show, result.warnings)

    def answer(
        self, document: Callable[[], Mapping[str, Any]], show: Callable[[], None], warnings: Iterable[Problem]
    ) -> None:
        """Print a result for programs or for people, and then its warnings."""
        from costing.outputs.json_documents import frame
        from costing.outputs.terminal.warnings import show_warnings

        warnings = by_cause(warnings)
        if self.as_json:
            print(frame.as_json(document(), warnings))
        else:
            show()
        show_warnings(warnings, self.all_warnings)


def with_shared_options(bom: bool = False, without: Collection[str] = ()) -> Callable[[_Command], _Command]:
    """Gives a command the options of `Shared` in place of its first parameter. Those of a `bom` are on request.

    Typer reads a command's options from its signature, so the wrapper is given one that has them.
    """
    left_out = {*without, *(() if bom else _BOM_OPTIONS)}
    added = {
        name: each for name, each in inspect.signature(Shared).parameters.items() if name not in left_out
    }

    def extend(command: _Command) -> _Command:
        @wraps(command)
        def extended(**given: Any) -> None:
            shared = Shared(**{name: given.pop(name) for name in added})
            command(shared, **given)

        _, *own = inspect.signature(command).parameters.values()
        vars(extended)["__signature__"] = inspect.Signature([*own, *added.values()])
        return extended

    return extend
