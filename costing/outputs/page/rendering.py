"""Turns a page into HTML that needs no other file, and no network."""

import base64
import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from costing.outputs.page.cards import Card, Cell, Section, Topic
from costing.outputs.page.summary import Summary, gravest_first
from costing.outputs.places import without_folders


@dataclass(frozen=True, kw_only=True)
class Page:
    """A report or a portfolio, before its cards are worked out."""

    title: str
    description: str = ""
    source: str = ""
    settings: Mapping[str, str]
    files: Sequence[Path]
    summary: Summary
    lead: Sequence[Topic]  # on the first screen
    sections: Sequence[Section]

    @cached_property
    def shorten(self) -> Callable[[str], str]:
        return without_folders(self.files)


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["as_cell"] = lambda cell: Cell(cell) if isinstance(cell, str) else cell
    environment.filters["plotted"] = lambda figure: figure.to_plotly_json()
    return environment


def render(template: str, **values: object) -> Markup:
    return Markup(_templates().get_template(template).render(values))


def report_html(page: Page, slow: bool = True) -> Markup:
    """The report without the document around it. Without `slow`, each slow topic leaves a place to fill."""
    sections: list[tuple[Section, list[Card | Topic]]] = []
    for section in page.sections:
        items: list[Card | Topic] = []
        for topic in section.topics:
            items += topic.cards() if slow or not topic.slow else [topic]
        if items:
            sections.append((section, items))
    cards = [item for _, items in sections for item in items if isinstance(item, Card)]
    made = datetime.now()
    return render(
        "report.html",
        page=page,
        short=page.shorten,
        worries=gravest_first([*page.summary.worries, *(worry for card in cards for worry in card.worries)]),
        sections=sections,
        made=f"{made.day} {made:%B %Y, %H:%M}",
        version=version("costing"),
    )


def topic_html(page: Page, key: str) -> Markup | None:
    """None if the page has no such topic."""
    topics = {topic.key: topic for section in page.sections for topic in section.topics}
    return render("topic.html", cards=topics[key].cards(), short=page.shorten) if key in topics else None


@cache
def _asset(name: str) -> Markup:
    file = files(__package__) / "static" / name
    return Markup(get_plotlyjs() if name == "plotly.js" else file.read_text("utf-8"))


@cache
def _digest(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(_asset(script).encode()).digest()).decode()}'"


def document(title: str, body: Markup, live: bool = False) -> bytes:
    """The browser is told to run only our own scripts, and to fetch nothing but a `live` page's own report."""
    scripts, styles = ["plotly.js", "charts.js", "tables.js"], ["page.css", "print.css"]
    if live:
        scripts.append("live.js")
        styles.append("live.css")
    reach = "'self'" if live else "'none'"
    policy = (
        f"default-src 'none'; script-src {' '.join(map(_digest, scripts))}; style-src 'unsafe-inline'; "
        f"img-src data:; base-uri 'none'; form-action 'none'; connect-src {reach}"
    )
    assets = {"styles": map(_asset, styles), "scripts": map(_asset, scripts)}
    html = render("document.html", title=title, body=body, policy=policy, **assets)
    return html.encode("utf-8", "backslashreplace")  # a file's name need not be valid Unicode


def standalone(page: Page) -> bytes:
    return document(page.title, report_html(page))
