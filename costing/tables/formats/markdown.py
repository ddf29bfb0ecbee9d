"""Markdown files, as one sheet whose rows are the file's lines.

The tables are found here, since a strict parser would pass over those with a slip in them, and cut off cells
beyond the header. The text in their cells is left to markdown-it.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from markdown_it import MarkdownIt

from costing.problems import Origin
from costing.tables.formats.builder import PLAIN, Row, SheetBuilder
from costing.tables.formats.encodings import Decoded
from costing.tables.formats.html_tables import read_blocks, stack
from costing.tables.formats.html_text import StyleSheet, Text, tokens
from costing.tables.formats.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Allowance, too_many
from costing.tables.formats.signs import RULE
from costing.tables.grid import Book, Style

_BAR = re.compile(r"(?<!\\)\|")
_FENCE = re.compile(r"```+(?=[^`]*$)|~~~+(?!.*~~)")
_COMMENT = re.compile(r"`[^`]*`|<!--.*?(-->|$)")
_HEADING = re.compile(r"#{1,6}\s+|(?=<h[1-6][\s>])", re.IGNORECASE)
_UNDERLINE = re.compile(r"=+|--+")
_NO_TEXT = re.compile(r"(?:[-*_=]\s*+){3,}+$|\[[^\]^][^\]]*\]:\s*\S")  # a ruled line, or where a link leads
_BULLET = re.compile(r"[-*+]\s+")
_TABLE_TAG = re.compile(r"<(/?)table\b", re.IGNORECASE)
_MARK = re.compile(r"[\\`*_~\[<&]")
_FOOTNOTE = re.compile(r"\[\^\w+\]")
_TIMES = re.compile(r"(?<=[^\W_])\*(?=\d)")  # 20*20*500 is a size, not emphasis
_MOST_MARKS = 2_000


class _Inline:
    """A reader of the plain text of a cell or a line."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._parser = MarkdownIt("commonmark").enable("strikethrough")
        self._links: dict[str, Any] = {}
        for line in lines:
            if line.startswith("[") and len(line) < _MOST_MARKS and _NO_TEXT.match(line):
                self._parser.parse(line, self._links)
        self._sheet = StyleSheet()
        self.read = lru_cache(maxsize=10_000)(self._read)

    def _read(self, source: str) -> tuple[str, Style]:
        if not _MARK.search(source) or len(_MARK.findall(source)) > _MOST_MARKS:
            return source, PLAIN
        source = _TIMES.sub("&ast;", _FOOTNOTE.sub("", source))
        text = Text(self._sheet)
        for token in tokens(self._parser.renderInline(source, self._links)):
            text.add(*token)
        plain, style = text.read()
        return plain.replace("&ast;", "*"), style


def open_markdown(decoded: Decoded, label: str) -> Book:
    text = decoded.text.rstrip().replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") >= MOST_ROWS:
        raise too_many(MOST_ROWS, "lines", Origin(label))
    if text.count("|") > MOST_CELLS + MOST_ROWS:
        raise too_many(MOST_CELLS, "cells", Origin(label))
    sheet = SheetBuilder(Allowance(label).sheet(None))
    _read_lines(list(_shown(text.split("\n"))), sheet)
    sheet.close()
    grid = sheet.grid(decoded)
    return Book([None], (), lambda _: grid)


def _shown(lines: Sequence[str]) -> Iterator[str]:
    """Each line without its margin; blank where it is code or a comment."""
    fence, in_comment = "", False
    for whole in lines:
        line = whole.lstrip(" \t>").strip()
        if in_comment:
            _, closed, line = line.partition("-->")
            in_comment = not closed
        if fence:
            fence, line = "" if line.startswith(fence) and not line.strip(fence[0]) else fence, ""
        elif opening := _FENCE.match(line):
            fence, line = opening[0], ""
        elif "<!--" in line:
            in_comment = any(found[1] == "" for found in _COMMENT.finditer(line))
            line = _COMMENT.sub(lambda found: found[0] if found[1] is None else "", line)
        yield line.strip()


def _read_lines(lines: Sequence[str], sheet: SheetBuilder) -> None:
    inline = _Inline(lines)
    header, in_table = "", False  # of the last table, and whether no blank line or heading has ended it
    free = resume = 0  # an HTML table may have more rows than lines, and so push down what follows
    for number, line in enumerate(lines):
        if number < resume or RULE.fullmatch(line):
            continue
        row, following = max(number, free), lines[number + 1] if number + 1 < len(lines) else ""
        barred, heading = _BAR.search(line), _HEADING.match(line)
        if barred and RULE.fullmatch(following) and not (in_table and _is_alike(line, lines[number - 1])):
            header, in_table = line, True
            sheet.table_starts.append(row)
        if barred and header and ((in_table and not heading) or _goes_with(line, header)):
            sheet.add(row, _row(_cells(line, header), inline))
            in_table = True
        elif "`" not in line and (tag := _TABLE_TAG.search(line)) and not tag[1]:
            resume, in_table = _end_of_html_table(lines, number), False
            row = stack(read_blocks("\n".join(lines[number:resume]), sheet.extent), sheet, row) - 1
        else:
            in_table = in_table and bool(line) and not heading
            underlined = _UNDERLINE.fullmatch(following) and not (number and lines[number - 1])
            if not _NO_TEXT.match(line) and (text := _prose(line, inline)):
                sheet.add_prose(row, "# " + text if heading or underlined else text)
            elif not line:
                continue
        free = row + 1


def _goes_with(line: str, header: str) -> bool:
    """A row that a blank line or a heading has cut off from its table is still one of its rows."""
    return line.startswith("|") or len(_cells(line, header)) == len(_cells(header, header)) > 2


def _is_alike(line: str, above: str) -> bool:
    """If so, a rule under the line only sets off the rows that follow, such as the total."""
    return len(_BAR.findall(line)) == len(_BAR.findall(above))


def _cells(line: str, header: str) -> list[str]:
    cells = _BAR.split(line, MOST_COLUMNS + 2)
    # Under a header with no outer bars, a row with as many bars has none either: its first cell is blank.
    if not cells[0] and (header.startswith("|") or len(cells) != header.count("|") + 1):
        del cells[0]
    return [cell.strip().replace("\\|", "|") for cell in (cells if cells[-1] else cells[:-1])]


def _row(cells: Sequence[str], inline: _Inline) -> Row:
    row = Row()
    for column, source in enumerate(cells):
        text, style = inline.read(source)
        if text:
            row.put(column, text, style)
    return row


def _prose(line: str, inline: _Inline) -> str:
    if mark := _HEADING.match(line) or _BULLET.match(line):
        line = line[mark.end() :]
        if (bare := line.rstrip("#")).endswith(" "):
            line = bare
    return inline.read(line.strip())[0].replace("\n", " ")


def _end_of_html_table(lines: Sequence[str], start: int) -> int:
    """One that is never closed ends where the next pipe table begins."""
    depth = 0
    for number in range(start, len(lines)):
        if number > start + 1 and RULE.fullmatch(lines[number]):
            return number - 1
        depth += sum(-1 if closing else 1 for closing in _TABLE_TAG.findall(lines[number]))
        if depth <= 0:
            return number + 1
    return len(lines)
