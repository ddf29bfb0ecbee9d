"""Web pages as books: HTML, and MHTML, which packs a page and its parts as an email. Nothing is fetched."""

import re
from collections.abc import Mapping
from html import unescape
from typing import cast
from urllib.parse import unquote

from costing.problems import Origin, bad_input
from costing.tables.formats.builder import SheetBuilder
from costing.tables.formats.encodings import Decoded, decode
from costing.tables.formats.html_tables import Table, read_blocks, stack
from costing.tables.formats.limits import MOST_CELLS, MOST_IN_ALL, Allowance, too_many
from costing.tables.grid import Book, Grid

_CHARSET = re.compile(
    rb"""<(?:meta|\?xml)\b[^>]{0,300}?(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE
)
_FRAMES = re.compile(r"<frameset|<x:WorksheetSource", re.IGNORECASE)
_EXCEL_SHEET = re.compile(
    r"""<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource\s+HRef=["']([^"']*)""", re.IGNORECASE
)
_LIBREOFFICE_SHEET = re.compile(r'<A NAME="table\d+"><h1>[^<]*<em>([^<]*)</em></h1></A>', re.IGNORECASE)


def declared_charset(content: bytes) -> str:
    return found[1].decode() if (found := _CHARSET.search(content, 0, 10_000)) else ""


def open_html(page: Decoded, label: str) -> Book:
    _, *cut = _LIBREOFFICE_SHEET.split(page.text)
    sheets: dict[str | None, list[Decoded]] = {}
    for name, text in zip(cut[::2], cut[1::2], strict=True):
        sheets.setdefault(unescape(name), []).append(page._replace(text=text))
    return _book(sheets or {None: [page]}, page.text, "", label)


def open_mhtml(content: bytes, label: str, encoding: str | None) -> Book:
    from email import errors, message_from_bytes  # slow to import, and seldom needed

    if content.count(b"\n") > MOST_CELLS // 2:
        raise too_many(MOST_CELLS // 2, "lines", Origin(label))
    if content.count(b"\n--") > 10 * MOST_IN_ALL["sheets"]:
        raise too_many(10 * MOST_IN_ALL["sheets"], "parts", Origin(label))
    pages: list[tuple[str, Decoded]] = []
    css = ""
    for part in message_from_bytes(content).walk():
        if any(isinstance(defect, errors.CloseBoundaryNotFoundDefect) for defect in part.defects):
            raise EOFError("the file is cut short")
        if (kind := part.get_content_type()) in ("text/html", "application/vnd.ms-excel", "text/css"):
            body = cast(bytes, part.get_payload(decode=True))
            if kind == "text/css":
                css += body.decode("latin-1")
            else:
                declared = declared_charset(body) or part.get_content_charset("")
                name = _file_name(str(part.get("Content-Location", "")))
                pages.append((name, decode(body, label, encoding, declared)))
    # Excel's first page only lists the sheets, each of which is a page of its own.
    first, by_name = pages[0][1].text if pages else "", dict(pages)
    listed = {_file_name(link): unescape(name) for name, link in _EXCEL_SHEET.findall(first)}
    sheets: dict[str | None, list[Decoded]] = {
        name: [by_name[link]] for link, name in listed.items() if link in by_name
    }
    return _book(sheets or {None: [page for _, page in pages]}, first, css, label)


def _file_name(location: str) -> str:
    return re.split(r"[/\\]", unquote(location).strip().lower())[-1]


def _book(sheets: Mapping[str | None, list[Decoded]], first: str, css: str, label: str) -> Book:
    allowance = Allowance(label)
    grids: dict[str | None, Grid] = {}
    for name, pages in sheets.items():
        sheet = SheetBuilder(allowance.sheet(name))
        top = 0
        for page in pages:
            blocks = read_blocks(page.text, sheet.extent, css)
            if any(isinstance(block, Table) for block in blocks):
                top = stack(blocks, sheet, top) + 1
        sheet.close()
        grids[name] = sheet.grid(max(pages, key=lambda page: page.guessed, default=None))
    if any(grid.table_starts for grid in grids.values()):
        return Book(list(grids), (), grids.__getitem__)
    if _FRAMES.search(first):
        message = (
            "this web page holds no table: it only points to other files, which Excel keeps in a folder beside "
            "it. Open it in Excel and save it as xlsx, or give the folder's sheet001.htm."
        )
    else:
        message = "this web page holds no table. Save the list as xlsx, ods or csv."
    raise bad_input("unsupported-file", message, Origin(label))
