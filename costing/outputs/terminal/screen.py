"""Writes sentences, tables and messages. Text is never taken for markup or for a terminal's controls."""

import re
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from costing.problems import Problem

Item = TypeVar("Item")
WIDTH = 80
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_RULED = box.Box("    \n    \n -  \n    \n -  \n -  \n    \n    \n", ascii=True)


def printable(text: str) -> str:
    r"""On one line, with any control character written out.

    >>> print(printable("a\nb\x1b[2J"))
    a b\x1b[2J
    """
    return _CONTROLS.sub(lambda found: " " if found[0].isspace() else ascii(found[0])[1:-1], text)


def _folded(text: str, first: str, rest: str, width: int = WIDTH) -> list[str]:
    """With one margin on the first line and another on the rest."""
    return textwrap.wrap(
        printable(text), width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _console() -> Console:
    return Console(width=WIDTH, markup=False, highlight=False, emoji=False)


class Screen:
    """The place where results are shown: the terminal, unless `showing_on` names another kind."""

    def say(self, sentence: str, indent: int, strong: bool) -> None:
        folded = "\n".join(_folded(sentence, " " * indent, " " * indent))
        _console().print(Text(folded, style="bold" if strong else ""))

    def verbatim(self, lines: Iterable[str]) -> None:
        print(*map(printable, lines), sep="\n")

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], align: str, total: Sequence[str]
    ) -> None:
        grid = Table(
            box=_RULED if headers else None, show_header=bool(headers), show_edge=False, pad_edge=False
        )
        grid.padding, grid.show_footer = (0, 1, 0, 0) if headers else (0, 1), bool(total)
        for at, side in enumerate(align):
            header, footer = (Text(printable(cells[at]) if cells else "") for cells in (headers, total))
            justify: JustifyMethod = "right" if side == "r" else "left"
            grid.add_column(header, footer, justify=justify, no_wrap=side == "r", overflow="fold")
        for row in rows:
            grid.add_row(*(Text(printable(cell)) for cell in row))
        console = _console()
        with console.capture() as captured:
            console.print(grid)
        print("", *(line.rstrip() for line in captured.get().splitlines()), sep="\n")


_TERMINAL = Screen()
_screen = ContextVar("screen", default=_TERMINAL)


@contextmanager
def showing_on(screen: Screen) -> Iterator[None]:
    before = _screen.set(screen)
    try:
        yield
    finally:
        _screen.reset(before)


def say(sentence: str = "", indent: int = 0, strong: bool = False) -> None:
    """A paragraph, folded to the width; with no text, an empty line."""
    _screen.get().say(sentence, indent, strong)


def verbatim(*lines: str) -> None:
    """Lines that are not folded, so that they can be copied."""
    _screen.get().verbatim(lines)


def paragraph(sentences: Iterable[str]) -> None:
    """After an empty line, each on a line of its own. With none, nothing."""
    if said := list(filter(None, sentences)):
        for sentence in ("", *said):
            say(sentence)


def hanging(text: str, first: str, rest: str, place: str = "") -> None:
    """Folded, with one margin on the first line and another on the rest. A `place` at its end is kept whole."""
    width = max(WIDTH, len(rest) + WIDTH // 2)  # a deep tree runs over, to keep some room for its text
    lines = _folded(text, first, rest, width)
    if place and lines and len(lines[-1]) + len(place) < width:
        lines[-1] += f" {printable(place)}"
    elif place:
        lines += textwrap.wrap(printable(place), width, initial_indent=rest, subsequent_indent=rest)
    verbatim(*lines)


def table(
    headers: Sequence[str] | None, rows: Iterable[Sequence[str]], align: str, total: Sequence[str] = ()
) -> None:
    """A table after an empty line. `align` has "l" for each column of text and "r" for each of numbers.

    Text folds to fit; a number is never cut.
    """
    _screen.get().table(headers or (), rows, align, total)


def first_few(items: Sequence[Item], most: int | None) -> Sequence[Item]:
    """The first `most`; but all, if a line that says "1 more" would take the room of the one left out."""
    return items if most is None or len(items) <= most + 1 else items[:most]


def report(problems: Iterable[Problem]) -> None:
    """To standard error: folded on a terminal, and one to a line for programs."""
    sys.stdout.flush()
    for problem in problems:
        text = printable(f"{problem.severity}: {problem}")
        if sys.stderr.isatty():
            text = textwrap.fill(
                text, WIDTH, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
            )
        print(text, file=sys.stderr)
