"""Tells who wrote a file that an output is about to replace.

It goes by what every release has put in its outputs, so none of these signs may be taken out of them.
"""

import codecs
import re
import zipfile
import zlib
from enum import Enum, auto
from pathlib import Path

_ENOUGH = 1_000_000  # bytes from the start of a file, or of a workbook's part

# The alarm on the sheet Summary. The workbooks of `costing init` are inputs, and do not have it.
_WORKBOOK_SIGN = b"DO NOT RELY ON THESE FIGURES"
_XLSXWRITER_SIGN = b"<AppVersion>12.0000</AppVersion>"
_WORKBOOK_DATE = re.compile(rb"<dcterms:(?:created|modified)[^>]*>([^<]*)")
_TABLE_STARTS = tuple(
    codecs.BOM_UTF8 + headers
    for headers in (
        b"level,part,description,category,process,quantity,unit,unit_price,total,rolled_up,",
        b"figure,value,unit\r\nproject,",
        b"period,units_made,",
    )
)
_PAGE_START = re.compile(rb'<!doctype html>\r?\n<html lang="en-GB">\r?\n')
_PAGE_SIGN = b'<main class="report" data-title='


class Author(Enum):
    """The last writer of a file."""

    COSTING = auto()
    EDITOR = auto()  # it was one of our outputs, and another program has saved it since
    STRANGER = auto()


def author_of(path: Path) -> Author:
    """An empty file counts as ours: it has nothing to lose, and scripts make one to reserve a name."""
    with path.open("rb") as file:
        start = file.read(_ENOUGH)
    if not start:
        return Author.COSTING
    if start.startswith(b"PK"):
        return _author_of_workbook(path)
    if _PAGE_SIGN in start:
        return Author.COSTING if _PAGE_START.match(start) else Author.EDITOR
    return Author.COSTING if start.startswith(_TABLE_STARTS) else Author.STRANGER


def _author_of_workbook(path: Path) -> Author:
    try:
        with zipfile.ZipFile(path) as book:
            summary, program, dates = (
                _part(book, name)
                for name in ("xl/worksheets/sheet1.xml", "docProps/app.xml", "docProps/core.xml")
            )
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):  # damaged or encrypted
        return Author.STRANGER
    if _WORKBOOK_SIGN not in summary:
        return Author.STRANGER
    saved_once = len(set(_WORKBOOK_DATE.findall(dates))) == 1
    return Author.COSTING if _XLSXWRITER_SIGN in program and saved_once else Author.EDITOR


def _part(book: zipfile.ZipFile, name: str) -> bytes:
    if name not in book.namelist():
        return b""
    with book.open(name) as part:
        return part.read(_ENOUGH)
