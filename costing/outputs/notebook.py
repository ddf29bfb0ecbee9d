"""Shows in Jupyter what a command would print, so that each result is put into words once."""

from collections.abc import Callable, Iterable, Sequence
from html import escape

from costing.outputs.terminal.screen import Screen, printable, showing_on
from costing.problems import Problem

_MOST_WARNINGS = 8


def _element(tag: str, text: str, style: str = "") -> str:
    return f'<{tag} style="{style}">{escape(printable(text))}</{tag}>'


class Notebook(Screen):
    """A screen that collects as HTML what `show` prints. The `verdict` is its first sentence."""

    def __init__(self, show: Callable[[], None]) -> None:
        self.verdict = ""
        self._blocks: list[str] = []
        with showing_on(self):
            show()

    def say(self, sentence: str, indent: int, strong: bool) -> None:
        self.verdict = self.verdict or printable(sentence).strip()
        style = f"margin-left: {indent}ch; min-height: 0.6em; font-weight: {'bold' if strong else 'normal'}"
        self._blocks.append(_element("div", sentence, style))

    def verbatim(self, lines: Iterable[str]) -> None:
        style = "white-space: pre-wrap; font-family: monospace"
        self._blocks += [_element("div", line, style) for line in lines]

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], align: str, total: Sequence[str]
    ) -> None:
        styles = [
            f"white-space: pre-wrap; text-align: {'right' if side == 'r' else 'left'}" for side in align
        ]

        def row(tag: str, cells: Sequence[str]) -> str:
            return f"<tr>{''.join(_element(tag, *each) for each in zip(cells, styles, strict=False))}</tr>"

        body = "".join(row("td", cells) for cells in rows) + (row("th", total) if total else "")
        head = f"<thead>{row('th', headers)}</thead>" if headers else ""
        self._blocks.append(f'<table style="margin: 0.6em 0">{head}<tbody>{body}</tbody></table>')

    def html(self, result: object, warnings: Sequence[Problem]) -> str:
        """With the warnings under the verdict, and at the end the names of the result's attributes."""
        told = [f"Warning: {each}" for each in warnings[:_MOST_WARNINGS]]
        if warnings[_MOST_WARNINGS:]:
            told.append(f"And {len(warnings) - _MOST_WARNINGS:,} more in .warnings.")
        flag = "margin: 0.4em 0; padding-left: 1ch; border-left: 3px solid #e69f00"
        names = ", ".join(name for name in dir(result) if not name.startswith("_"))
        blocks = [
            *self._blocks[:1],
            *(_element("div", text, flag) for text in told),
            *self._blocks[1:],
            _element("div", f"Attributes: {names}.", "margin-top: 0.6em; font-size: 85%; opacity: 0.7"),
        ]
        # Without these classes, Jupyter would typeset the text between two dollar signs as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(blocks)}</div>'
