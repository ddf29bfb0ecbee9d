"""The one style of all charts, and the kinds that several cards share."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import TypeAlias

import plotly.graph_objects as go

from costing.outputs.page.cards import Card, Cell, Chart, Key

# After Okabe and Ito's palette, which keeps its colours apart for colour-blind readers.
BLUE, ORANGE, GREEN, RED, SKY, PURPLE = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7"
INK, GREY, PALE = "#1c2733", "#8693a1", "#e7ebef"
_FONT = '"Segoe UI", -apple-system, BlinkMacSystemFont, Roboto, Arial, sans-serif'
_AXIS = {
    "gridcolor": PALE,
    "zerolinecolor": GREY,
    "fixedrange": True,
    "exponentformat": "B",
    "separatethousands": True,
    "tickangle": 0,
    "automargin": True,
}
_TICKS = {"ticks": "outside", "ticklen": 7, "tickcolor": PALE}  # also keep the two axes' labels apart
Trace: TypeAlias = go.Bar | go.Scatter | go.Treemap | go.Waterfall


def literal(text: str, width: int = 48) -> str:
    """Text that Plotly shows as typed, folded: it would take tags for markup, and `%{` for a template.

    >>> literal("<b>%{x} & co", 8)
    '&#60;b&#62;&#37;{x}<br>&#38; co'
    """
    lines = textwrap.wrap(text[:400], width, break_on_hyphens=False, break_long_words=width > 20)
    return "<br>".join(re.sub(r"[&<>%$]", lambda found: f"&#{ord(found[0])};", line) for line in lines)


def tip(*lines: str) -> str:
    """Hover text, with its first line in bold."""
    head, *rest = (literal(line, 36) for line in lines)
    return "<br>".join([f"<b>{head}</b>", *filter(None, rest)])


def plot(traces: Iterable[Trace], x_title: str = "", y_title: str = "") -> go.Figure:
    layout = {
        "template": {},
        "font": {"family": _FONT, "size": 12, "color": "#4a5766"},
        "margin": {"l": 12, "r": 14, "t": 24, "b": 52},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": False,
        "dragmode": False,
        "barmode": "overlay",
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "white", "bordercolor": GREY, "font": {"color": INK}, "align": "left"},
        "xaxis": {**_AXIS, **_TICKS, "showgrid": False, "title": {"text": literal(x_title), "standoff": 8}},
        "yaxis": {**_AXIS, "ticksuffix": " ", "title": {"text": literal(y_title), "standoff": 8}},
    }
    return go.Figure([trace.update(hoverinfo="text") for trace in traces], layout)


def line(key: Key, x: Sequence[float], y: Sequence[float], tips: Sequence[str]) -> go.Scatter:
    """A line, drawn as the legend's entry shows."""
    style = {"color": key.colour, "width": 2.5 if key.mark == "solid" else 2, "dash": key.mark}
    return go.Scatter(x=x, y=y, hovertext=tips, mode="lines", line=style)


def point(x: float, y: float, hover: str) -> go.Scatter:
    marker = {"color": INK, "size": 11, "line": {"color": "white", "width": 2}}
    return go.Scatter(x=[x], y=[y], hovertext=[hover], mode="markers", marker=marker, cliponaxis=False)


def line_keys(labels: Iterable[str]) -> list[Key]:
    """Each line differs from the one before in its dashes too, for a page that is printed in grey."""
    keys = [Key("", BLUE, "solid"), Key("", RED, "dash"), Key("", GREEN, "dot")]
    keys += [Key("", ORANGE, "solid"), Key("", PURPLE, "dash"), Key("", INK, "dot"), Key("", SKY, "solid")]
    return [Key(label, key.colour, key.mark) for label, key in zip(labels, cycle(keys))]


def rule(figure: go.Figure, x: float) -> None:
    """A vertical line through the plot."""
    style = {"color": INK, "width": 1, "dash": "dot"}
    figure.add_shape(type="line", x0=x, x1=x, y0=0, y1=1, yref="paper", line=style)


def mark(figure: go.Figure, x: float, text: str, along: float) -> None:
    """A rule with its label over the plot. `along` is its place from 0 to 1, and keeps the label inside."""
    rule(figure, x)
    side = "left" if along < 0.3 else "right" if along > 0.7 else "center"
    label = {"text": f"<b>{literal(text)}</b>", "font": {"color": INK}, "showarrow": False}
    figure.add_annotation(label, x=x, xanchor=side, y=1, yref="paper", yanchor="bottom")


@dataclass(frozen=True)
class Bar:
    """One horizontal bar, with its value as it is `shown`."""

    name: Cell
    length: float
    shown: str
    colour: str = BLUE


def bar_trace(bars: Sequence[Bar], base: float = 0.0, lane: tuple[int, int] = (0, 1)) -> go.Bar:
    """One bar a row. `lane` is its place, and of how many, where bars lie one under another."""
    return go.Bar(
        x=[bar.length for bar in bars],
        y=list(range(len(bars))),
        base=base,
        orientation="h",
        marker={"color": [bar.colour for bar in bars]},
        hovertext=[tip(bar.name.text, bar.name.detail, bar.shown) for bar in bars],
        meta={"lane": list(lane)},
    )


def row_chart(
    traces: Iterable[Trace], rows: Sequence[tuple[Cell, str]], x_title: str, legend: Sequence[Key] = ()
) -> Chart:
    """Horizontal bars, each under its label. The page sets their thickness, once it knows the rows' height."""
    figure = plot(traces, x_title)
    figure.layout.margin = {"l": 14, "r": 14, "t": 0, "b": 52, "autoexpand": False}
    figure.layout.xaxis.update(showgrid=True, automargin=False, nticks=7)
    figure.layout.yaxis.update(visible=False, range=[len(rows), 0])
    return Chart(figure, legend, rows)


def bar_chart(bars: Sequence[Bar], x_title: str, legend: Sequence[Key] = ()) -> Chart:
    return row_chart([bar_trace(bars)], [(bar.name, bar.shown) for bar in bars], x_title, legend)


def on_its_own(card: Card | None) -> go.Figure | None:
    """A card's bar chart, with the title, labels and legend that the page would set around it."""
    if card is None or card.chart is None:
        return None
    figure, rows = card.chart.figure, card.chart.rows
    subtitle = literal(" ".join([card.lead, *card.notes]), 110)
    top = 90 + 16 * subtitle.count("<br>")
    title = {"text": literal(card.title), "subtitle": {"text": subtitle}, "x": 0.01, "y": 0.98}
    figure.update_layout(title=title, title_yanchor="top", paper_bgcolor="white", showlegend=True)
    height = top + (100 + 38 * len(rows) if rows else 340)
    figure.update_layout(height=height, margin={"t": top, "autoexpand": True})
    figure.update_traces(showlegend=False)
    for key in card.chart.legend:  # a trace with no data, just for its entry
        figure.add_bar(x=[None], y=[None], orientation="h", name=literal(key.label), marker_color=key.colour)
    if rows:
        labels = [
            f"{literal(name.text, 70)}: {literal(value)}<br>{literal(name.detail, 70)}"
            for name, value in rows
        ]
        figure.update_yaxes(visible=True, showgrid=False, zeroline=False, range=[len(rows) - 0.5, -0.5])
        figure.update_yaxes(tickvals=list(range(len(rows))), ticktext=labels)
    return figure
