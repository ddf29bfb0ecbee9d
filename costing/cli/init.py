"""The command that starts a project."""

from pathlib import Path
from typing import Annotated

import typer

from costing.outputs.starter import example_names, write_project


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
