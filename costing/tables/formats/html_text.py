"""The tags of HTML, and the plain text that they mark up.

The standard library's parser is not used: it takes minutes over a large export, and longer over a broken one.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import unescape
from typing import NamedTuple

from costing.tables.grid import Style

_TOKEN = re.compile(
    r"""<(?:!--.*?(?:-->|\Z)
    | (script|style|title|xml|template|select)(?=[\s>])(?:[^>]*+(?<=/)>|.*?(?:</\1\s*>|\Z))
    | (/?[a-z][^\s/>]*+)((?:[^>=]++|=\s*+(?:"[^"]*+"|'[^']*+')?)*+)>?
    | [!?/][^>]*+>?)""",
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_ATTRIBUTE = re.compile(r"""([^\s=/]++)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
_STYLE_SHEET = re.compile(r"<style\b[^>]*+>(.*?)(?:</style|\Z)", re.DOTALL | re.IGNORECASE)
_RULE = re.compile(r"([^{}]*+)(?:\{([^{}]*+)\})?")
_BOLD = re.compile(r"font-weight\s*:\s*(?:bold|[6-9]00)", re.IGNORECASE)
_HIDDEN = re.compile(r"(?<![\w-])display\s*:\s*none", re.IGNORECASE)
_SPACES = re.compile(r"[ \t\r\n\f]+")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_DEEPEST = 100
_MOST_RUNS = 100_000
HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
BREAKS = HEADINGS | {"br", "p", "div", "li", "hr", "caption", "summary", "dt", "dd", "pre", "blockquote"}
_EMPTY = frozenset(("br", "hr", "img", "input", "meta", "link", "col", "wbr", "source", "area", "base"))


class Look(NamedTuple):
    """How an element shows what is in it."""

    bold: bool = False
    struck: bool = False
    hidden: bool = False
    raised: bool = False

    def within(self, outer: "Look") -> "Look":
        return self if outer == NO_LOOK else Look(*map(max, self, outer))


NO_LOOK = Look()
_LOOKS = {
    **dict.fromkeys(("b", "strong", "th"), Look(bold=True)),
    **dict.fromkeys(("s", "strike", "del"), Look(struck=True)),
    "sup": Look(raised=True),
}


def tokens(html: str) -> Iterator[tuple[str, str]]:
    """Each tag's name and attributes, as ("td", " colspan=2") or ("/td", ""), and each text as ("", text)."""
    end = 0
    for found in _TOKEN.finditer(html):
        if found.start() > end:
            yield "", html[end : found.start()]
        if found[2]:
            yield found[2].lower(), found[3]
        end = found.end()
    yield "", html[end:]


@lru_cache(maxsize=1_000)
def attributes(text: str) -> Mapping[str, str]:
    found = map(re.Match.groups, _ATTRIBUTE.finditer(text[:100_000]))
    return {name.lower(): unescape(double or single or bare or "") for name, double, single, bare in found}


class StyleSheet:
    """The looks of a page's elements, by their tags, their own styles and their classes."""

    def __init__(self, html: str = "", css: str = "") -> None:
        self._classes: dict[str, Look] = {}
        for sheet in (css, *_STYLE_SHEET.findall(html)):
            for rule in _RULE.finditer(sheet.partition("@media")[0].replace("<!--", "")):
                if rule[2] and (look := _css_look(rule[2])) != NO_LOOK:
                    selectors = (re.fullmatch(r"\s*\w*\.([\w-]+)\s*", each) for each in rule[1].split(","))
                    self._classes |= {each[1]: look for each in selectors if each}
        self.look = lru_cache(maxsize=1_000)(self._look)

    def _look(self, tag: str, attribute_text: str) -> Look:
        given = attributes(attribute_text)
        look = _css_look(given.get("style", "")).within(_LOOKS.get(tag, NO_LOOK))
        for name in given.get("class", "").split():
            look = look.within(self._classes.get(name, NO_LOOK))
        return look._replace(hidden=True) if "hidden" in given else look


def _css_look(css: str) -> Look:
    return Look(bool(_BOLD.search(css)), "line-through" in css.lower(), bool(_HIDDEN.search(css)))


class Text:
    """The text of one cell or paragraph, as its tokens come."""

    def __init__(self, sheet: StyleSheet, look: Look = NO_LOOK) -> None:
        self._sheet = sheet
        self._open = [("", look)]
        self._runs: list[tuple[str, Look]] = []

    def add(self, tag: str, content: str) -> None:
        look = self._open[-1][1]
        if not tag:
            self._write(unescape(_SPACES.sub(" ", content)), look)
            return
        if tag.lstrip("/") in BREAKS:
            self._write("\n", look)
        if tag == "input" and attributes(content).get("type", "text").lower() in ("text", "number"):
            self._write(attributes(content).get("value", ""), look)
        elif tag.startswith("/"):
            names = [name for name, _ in self._open]
            if tag[1:] in names:
                del self._open[len(names) - 1 - names[::-1].index(tag[1:]) :]
        elif tag not in _EMPTY and len(self._open) < _DEEPEST and not content.endswith("/"):
            self._open.append((tag, self._sheet.look(tag, content).within(look)))

    def _write(self, text: str, look: Look) -> None:
        if len(self._runs) > _MOST_RUNS:
            raise ValueError("a cell has more pieces than any spreadsheet has")
        if not look.hidden:  # a footnote's number must not join the figure that it follows
            self._runs.append((text.translate(_RAISED) if look.raised else text, look))

    def read(self) -> tuple[str, Style]:
        """The text, which is bold or struck through only if all of it is."""
        runs = self._runs
        if len(runs) == 1:
            text, look = runs[0]
            return text.rstrip().lstrip(" "), _style(look.bold, look.struck)
        figures = {look.struck for text, look in runs if any(map(str.isdigit, text))}
        if len(figures) > 1:  # a figure that is struck out, beside the one that replaces it
            runs = [run for run in runs if not run[1].struck]
        looks = [look for text, look in runs if text.strip()]
        lines = (
            re.sub(" +", " ", line).rstrip().lstrip(" ") for line in "".join(t for t, _ in runs).split("\n")
        )
        style = _style(all(look.bold for look in looks), all(look.struck for look in looks))
        return "\n".join(filter(None, lines)), style


@lru_cache
def _style(bold: bool, struck: bool) -> Style:
    return Style("", bold, struck)
