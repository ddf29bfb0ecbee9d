"""Parses a long BOM on a second core, while the catalogues are read on the first."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Thread

from costing.problems import InputError, Problems
from costing.project.locating import table_source
from costing.project.spec import FileSpec
from costing.tables.formats.files import open_book

_LONG_BYTES = 500_000  # about 10,000 lines


@contextmanager
def reading_ahead(spec: FileSpec, folder: Path) -> Iterator[None]:
    """Afterwards `open_book` remembers the sheet. Calamine does most of this without Python's lock."""
    thread = Thread(target=_parse, args=(spec, folder), daemon=True)
    thread.start()
    try:
        yield
    finally:
        thread.join()


def _parse(spec: FileSpec, folder: Path) -> None:
    with suppress(InputError, OSError):  # the reading proper meets the same fault, and reports it
        source = table_source(spec, folder, "", Problems())
        if source.path.stat().st_size > _LONG_BYTES:
            book = open_book(source)
            named = [name for name in source.sheets if name in book.sheets]
            for name in named or [name for name in book.sheets if name not in book.hidden][:1]:
                book.grid(name)
