"""Finds the sheets of a workbook that hold lists of parts, and chooses those of a catalogue."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from costing.problems import InputError, Origin, Problems, bad_input, did_you_mean
from costing.tables.cells.headers import MONEY, NAMES
from costing.tables.formats.files import open_book
from costing.tables.grid import Book, Grid
from costing.tables.regions.layout import (
    FULL_LIST_MARKS,
    completeness,
    find_region,
    list_score,
    unknown_region,
)
from costing.tables.regions.region import Region
from costing.tables.table import TableSource
from costing.tables.vocabulary import key

_OTHER_TABLES = {
    "instructions",
    "operations",
    "materials",
    "rates",
    "processes",
    "variables",
    "machines",
    "cuttingdata",
}


def catalogue_regions(source: TableSource, wanted: Mapping[str, str], problems: Problems) -> list[Region]:
    """All the sheets with prices, unless two of them price the same part."""
    regions = list_regions(source, wanted, problems)
    if source.sheets or len(regions) == 1:
        return regions
    lists = [region for region in regions if key(region.grid.name or "") != "bom"] or regions
    lists = [region for region in lists if _is_priced(region) and has_kind(region, NAMES)] or lists[:1]
    parts = [_parts(region) for region in lists]
    if sum(map(len, parts)) > len(set().union(*parts)):
        raise _ambiguous(source, lists, "price the same parts")
    return lists


def find_sheet(book: Book, names: Collection[str]) -> str | None:
    exact = [name for name in book.sheets if name in names]
    keys = {key(name) for name in names}
    return next(iter(exact or [name for name in book.sheets if name and key(name) in keys]), None)


def list_regions(
    source: TableSource,
    wanted: Mapping[str, str],
    problems: Problems,
    is_list: Callable[[Region, bool], bool] | None = None,
) -> list[Region]:
    """The table on each sheet that has one. `is_list` can accept a sheet on which no header is known."""
    book = open_book(source)
    kinds = {text: meaning for meaning, text in wanted.items()}
    names = _asked_for(source, book) if source.sheets else _candidates(source, book, problems)
    found = {name: _list_on(source, book.grid(name), kinds) for name in names if book.grid(name).height}
    none_known = not any(found.values())
    for name in (name for name, region in found.items() if not region and not source.in_project):
        bare = unknown_region(source, book.grid(name))
        found[name] = bare if is_list and is_list(bare, none_known) else None
    regions = [region for region in found.values() if region]
    if regions and (not source.sheets or len(regions) == len(names)):
        return regions
    name = next((name for name in names if not found.get(name)), None)
    where = Origin(source.label, name if len(names) == 1 or source.sheets else None)
    if not found or (source.sheets and name not in found):
        raise bad_input("empty-table", "there is no table here: it is empty.", where)
    raise bad_input(
        "no-header",
        "no row has headers that are known, such as Part, Qty and Unit price. Name the columns, as in "
        "--column part=A --column quantity=B --column price=C.",
        where,
    )


def _list_on(source: TableSource, grid: Grid, kinds: Mapping[str, str]) -> Region | None:
    """The columns that the user names help to find a header, but do not draw it away from one that is complete."""
    region = find_region(source, grid, list_score, FULL_LIST_MARKS, {})
    letters = all(re.fullmatch("[A-Z]{1,2}|none", text) for text in kinds)
    if not kinds or (letters and region and completeness(region.headers) == 3):
        return region
    return find_region(source, grid, list_score, FULL_LIST_MARKS, kinds)


def _candidates(source: TableSource, book: Book, problems: Problems) -> Sequence[str | None]:
    names = [name for name in book.sheets if key(name or "") not in _OTHER_TABLES]
    names = names or [name for name in book.sheets if key(name or "") != "instructions"]
    shown = [name for name in names if name not in book.hidden] or names
    for name in names:
        if name not in shown:
            problems.note(
                "hidden-sheet", "this sheet is hidden, and is not read.", Origin(source.label, name)
            )
    return shown


def _asked_for(source: TableSource, book: Book) -> list[str | None]:
    if book.sheets == [None]:
        return [None]
    found: list[str | None] = []
    for name in source.sheets:
        if not (sheet := find_sheet(book, [name])):
            known = [each for each in book.sheets if each]
            hint = did_you_mean(name, known) or f" Its sheets are {', '.join(known)}."
            message = f'{source.label} has no sheet "{name}".{hint}'
            raise bad_input("missing-sheet", message, source.where or Origin(source.label))
        found.append(sheet)
    return list(dict.fromkeys(found))


def has_kind(region: Region, kinds: Collection[str]) -> bool:
    return any(header.kind in kinds for header in region.headers.values())


def _is_priced(region: Region) -> bool:
    return any(column.header.kind in MONEY and column.number_count for column in region.columns)


def _parts(region: Region) -> set[str]:
    columns = [column for column in region.columns if column.header.kind in NAMES]
    column = min(columns, key=lambda column: column.header.kind != "part", default=None)
    return {text.casefold() for text in column.texts if text} if column else set()


def sheet_option(region: Region) -> str:
    name = region.grid.name or ""
    return f"--sheet {name}" if name.isalnum() else f'--sheet "{name}"'


def _ambiguous(source: TableSource, regions: Sequence[Region], why: str) -> InputError:
    options = [sheet_option(region) for region in regions]
    message = f"{len(regions)} sheets {why}. Use {', or '.join(options)}; to read them as one, give each."
    return bad_input("ambiguous-sheet", message, Origin(source.label))
