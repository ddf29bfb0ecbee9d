"""What a page is made of. All text here is plain: the templates escape it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import plotly.graph_objects as go

from costing.problems import InputError

Tone = Literal["", "good", "doubt", "bad"]


@dataclass(frozen=True)
class Cell:
    """A text in a table or beside a chart."""

    text: str = ""
    detail: str = ""  # in small print under the text
    tag: str = ""
    tone: Tone = ""  # of the tag
    order: float | None = None  # what it sorts by, if not its text


@dataclass(frozen=True)
class Row:
    """A row of a table, indented by its `depth`."""

    cells: Sequence[Cell | str]
    depth: int = 0
    strong: bool = False


@dataclass(frozen=True)
class Table:
    """A card's table. `align` has "l" for each column of text and "r" for each of numbers."""

    headers: Sequence[str]
    align: str
    rows: Sequence[Row]
    totals: Sequence[Row] = ()
    searchable: bool = False


@dataclass(frozen=True)
class Key:
    """An entry of a chart's legend."""

    label: str
    colour: str
    mark: Literal["bar", "solid", "dash", "dot", "point"] = "bar"


@dataclass(frozen=True)
class Chart:
    """A plot. Its legend and its `rows` are the page's own text, which folds where a plot's would be cut."""

    figure: go.Figure
    legend: Sequence[Key] = ()
    rows: Sequence[tuple[Cell, str]] = ()  # for horizontal bars: the name and the value over each


@dataclass(frozen=True)
class Worry:
    """A point for the first screen, to know before deciding."""

    tone: Tone
    text: str
    detail: str = ""


@dataclass(frozen=True)
class Card:
    """One box of a page, with a chart, a table or both. Its `key` and `title` are its topic's unless given."""

    lead: str = ""
    chart: Chart | None = None
    table: Table | None = None
    notes: Sequence[str] = ()
    errors: Sequence[str] = ()
    worries: Sequence[Worry] = ()
    wide: bool = False
    key: str = ""
    title: str = ""


@dataclass(frozen=True)
class Topic:
    """A source of cards on demand: none if it does not apply. A `slow` one evaluates the project again."""

    key: str
    title: str
    build: Callable[[], Iterable[Card]]
    slow: bool = False

    def cards(self) -> list[Card]:
        try:
            cards = list(self.build())
        except InputError as error:
            cards = [Card("This could not be worked out.", errors=[*map(str, error.problems)])]
        return [replace(card, key=card.key or self.key, title=card.title or self.title) for card in cards]


@dataclass(frozen=True)
class Section:
    """The topics under one heading."""

    key: str
    title: str
    topics: Sequence[Topic]
