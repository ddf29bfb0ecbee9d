"""Opens a file as a book of sheets, going by its content and not by its name.

Most files are xlsx. The other formats are imported only when one is met, which keeps the start quick.
"""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from threading import Lock
from xml.etree.ElementTree import ParseError

from costing.gc_pause import gc_paused
from costing.problems import InputError, Origin, bad_input, did_you_mean_file
from costing.tables.formats.limits import MOST_FILE_BYTES, MOST_UNPACKED_BYTES, check_bytes
from costing.tables.formats.package import Package
from costing.tables.formats.xlsx import open_xlsx
from costing.tables.grid import Book, Grid
from costing.tables.table import TableSource

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, LookupError, ValueError, RuntimeError)


def open_book(source: TableSource) -> Book:
    """The bytes are read every time and only their parsing is remembered, so nothing can go stale."""
    if grid := source.grid:
        return Book([None], (), lambda _: grid)
    content = _content(source)
    if not content.startswith((_ZIP, _COMPOUND_FILE)):
        if source.path.suffix.lower() in (".xlsx", ".xlsm", ".ods") and (not content or b"\0" in content):
            raise _damaged(source.label)
        if content.startswith(b"%PDF"):
            raise _unsupported(source.label)
    return _parse(content, source.label, source.encoding)


def _content(source: TableSource) -> bytes:
    path, where = source.path, source.where or Origin(source.label)
    try:
        if path.is_dir():
            raise bad_input("unreadable-file", f"{source.label} is a folder, not a file.", where)
        with path.open("rb") as file:
            content = file.read(MOST_FILE_BYTES + 1)
    except FileNotFoundError:
        hint = did_you_mean_file(path)
        raise bad_input("missing-file", f"there is no file {source.label}.{hint}", where) from None
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        message = f"{source.label} cannot be opened ({reason}). If another program holds it, close it there."
        raise bad_input("unreadable-file", message, where) from None
    check_bytes(len(content), MOST_FILE_BYTES, source.label)
    return content


@lru_cache(maxsize=8)
def _parse(content: bytes, label: str, encoding: str | None) -> Book:
    # Rows hold no cycles, but the collector would search them again and again as they pile up.
    with _reporting_damage(label), gc_paused():
        if content.startswith(_ZIP):
            book = _open_archive(content, label)
        elif content.startswith(_COMPOUND_FILE):
            book = _open_compound_file(content, label)
        else:
            from costing.tables.formats.texts import open_text

            book = open_text(content, label, encoding)

    remembered, one_at_a_time = cache(book.grid), Lock()

    def grid(name: str | None) -> Grid:
        with one_at_a_time, _reporting_damage(label), gc_paused():
            return remembered(name)

    return book._replace(grid=grid)


def _open_archive(content: bytes, label: str) -> Book:
    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked = sum(member.file_size for member in archive.infolist())
    check_bytes(unpacked, MOST_UNPACKED_BYTES, label, "unpacked, the workbook")
    package = Package(archive)
    workbook = package.find("", "officeDocument", "xl/workbook.xml")
    if workbook in package and not workbook.endswith(".bin"):
        if (book := open_xlsx(package, workbook, label)).sheets:
            return book
    elif "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise _protected(label)
    elif "content.xml" in package:
        from costing.tables.formats.ods import open_ods

        return open_ods(package, label)
    raise _unsupported(label)


def _open_compound_file(content: bytes, label: str) -> Book:
    from costing.tables.formats.xls import EncryptedError, open_xls

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise _protected(label)
    try:
        return open_xls(content, label)
    except EncryptedError:
        raise _protected(label) from None


@contextmanager
def _reporting_damage(label: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise _damaged(label) from error


def _damaged(label: str) -> InputError:
    message = "the file is damaged or incomplete. Open it in a spreadsheet program and save it again."
    return bad_input("damaged-file", message, Origin(label))


def _protected(label: str) -> InputError:
    message = "the workbook is protected by a password. Save a copy without one."
    return bad_input("protected-file", message, Origin(label))


def _unsupported(label: str) -> InputError:
    message = "this kind of file is not read. Save the table as xlsx, xls, ods or csv."
    return bad_input("unsupported-file", message, Origin(label))
