"""How a command's help is laid out."""

from typing import Any

from typer.core import TyperArgument, TyperCommand


class Command(TyperCommand):
    """A command whose help shows each argument as it is typed, without typer's braces and Python types.

    Typer's context and formatter have no public type.
    """

    def _arguments(self) -> dict[str, str]:
        return {str(each.metavar): each.help or "" for each in self.params if isinstance(each, TyperArgument)}

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [*self._arguments(), "[OPTIONS]"]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        options = [each for each in self.get_params(ctx) if not isinstance(each, TyperArgument)]
        with formatter.section("Arguments"):
            formatter.write_dl(list(self._arguments().items()))
        with formatter.section("Options"):
            formatter.write_dl([each.get_help_record(ctx) for each in options])
