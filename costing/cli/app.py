"""The `costing` command: its sub-commands, and how it ends."""

import io
import sys
from typing import Annotated

import typer

from costing.cli import analyses, evaluation, writing
from costing.cli.help import Command
from costing.cli.tuning import tune_process
from costing.outputs.starter import bundled_files
from costing.problems import InputError

BAD_INPUT = 2

app = typer.Typer(
    help="From load case to payback: size a machine, cost it, and see when the money comes back.",
    epilog="Start with: costing init my-machine, then: costing payback my-machine\n\n"
    f"\b\nThe manual starts at {bundled_files() / 'README.md'}",  # \b keeps the path on one line
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 80},
)
for command in (
    evaluation.payback,
    evaluation.cost,
    evaluation.breakeven,
    evaluation.cashflow,
    evaluation.size,
    evaluation.machining,
    analyses.explain,
    analyses.check,
    analyses.compare,
    analyses.sensitivity,
    analyses.risk,
    analyses.solve,
    writing.report,
    writing.serve,
    writing.export,
    writing.init,
):
    app.command(cls=Command)(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"costing {version('costing')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    """With no `arguments`, the command is the whole process."""
    if arguments is None:
        tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page cannot show every name
            stream.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="costing")
    except InputError as error:
        from costing.outputs.terminal.screen import report

        report(error.problems)
        sys.exit(BAD_INPUT)
    except OSError as error:  # such as a full disk under standard output
        print(f"error: {error.filename or 'the output'}: {error.strerror or error}.", file=sys.stderr)
        sys.exit(BAD_INPUT)
