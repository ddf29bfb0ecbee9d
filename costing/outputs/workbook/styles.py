"""How cells look, and how wide their columns must be."""

import textwrap
from collections.abc import Iterable

from xlsxwriter import Workbook
from xlsxwriter.format import Format

from costing.outputs.workbook.cells import NUMBER, TEXT, Cell, Column

INK, BLUE, ORANGE, GREY, PALE = "#1c2733", "#0072b2", "#e69f00", "#5b6875", "#e7ebef"
ALARMING = {"bg_color": "#fde3dc", "font_color": "#a32100", "bold": True}
_WIDEST_TEXT, _NARROWEST = 52, 8
FONT = {"font_name": "Arial", "font_size": 10}
_RULED: dict[str, object] = {"bottom": 1, "bottom_color": PALE}
_STYLES: dict[str, dict[str, object]] = {
    "plain": _RULED,
    "input": {"font_color": "#0000ff", "bg_color": "#fff8d6", "border": 1, "border_color": "#e0d6a0"},
    "frozen": {"font_color": GREY, "bg_color": "#eef0f3", "italic": True} | _RULED,
    "total": {"bold": True, "top": 1},
    "key": {"bold": True} | _RULED,
    "title": {"bold": True, "font_size": 16},
    "verdict": {"bold": True, "font_size": 14, "font_color": BLUE, "text_wrap": True},
    "note": {"font_color": GREY, "text_wrap": True},
    "remark": {"font_color": "#8a4500", "text_wrap": True},
    "heading": {"bold": True, "font_size": 12},
    "header": {
        "bold": True,
        "font_color": "#ffffff",
        "bg_color": "#2b4055",
        "left": 1,
        "left_color": "#ffffff",
        "text_wrap": True,
        "valign": "bottom",
    },
}


class Styles:
    """The formats of a workbook, each made once."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._made: dict[tuple[str, str, int], Format] = {}

    def get(self, style: str, shown: str = TEXT, indent: int = 0) -> Format:
        """Text gets no text format, in which an edited formula would stop working."""
        if (style, shown, indent) not in self._made:
            aligned = {"text_wrap": style in ("plain", "key"), "align": "left", "indent": indent}
            look = aligned if shown == TEXT else {"num_format": shown, "align": "right"}
            self._made[style, shown, indent] = self._workbook.add_format(
                {"font_color": INK, "valign": "top"} | look | _STYLES[style]
            )
        return self._made[style, shown, indent]


def lines_of(text: str, room: float) -> int:
    """How many a text takes in a column so wide."""
    if len(text) <= room - 3 and "\n" not in text:
        return 1
    return sum(len(textwrap.wrap(line, max(int(room) - 1, 1))) or 1 for line in text[:2000].splitlines())


def width(column: Column, cells: Iterable[Cell]) -> float:
    """In characters, with room for a number to grow tenfold."""
    words = max(map(len, column.header.split()))
    header = max(words, len(column.header) / 2.2) + 3
    if column.format == TEXT:
        lengths = (len(str(cell.value or "")) + cell.indent for cell in cells)
        return max(header, min(max(lengths, default=0) + 5, _WIDEST_TEXT))
    largest = max((abs(cell.value) for cell in cells if isinstance(cell.value, float | int)), default=0)
    digits = len(f"{min(largest, 1e12):,.0f}") + (5 if column.format == NUMBER else 6)
    return max(header, digits, _NARROWEST) + 2
