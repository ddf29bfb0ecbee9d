"""Reads a BOM, a catalogue or one sheet of a rate card. Fatal faults raise InputError."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from costing.problems import Problems
from costing.tables.block import Block
from costing.tables.bom import bom_block
from costing.tables.checks import check_rows
from costing.tables.columns.meanings import BOM_MEANINGS, CATALOGUE_MEANINGS
from costing.tables.columns.overrides import chosen_columns, wanted_columns
from costing.tables.formats.files import open_book
from costing.tables.joined import JoinedTable
from costing.tables.lists import catalogue_block, own_block, own_meanings
from costing.tables.regions.layout import without_side_blocks
from costing.tables.regions.region import Column, Region
from costing.tables.regions.sheets import bom_regions, catalogue_regions, find_sheet
from costing.tables.regions.stacked import rows_above, stacked_regions
from costing.tables.settings import FileProblems, naming_settings
from costing.tables.table import Table, TableSource

_FindRegions = Callable[[TableSource, Mapping[str, str], Problems], list[Region]]
_ReadBlock = Callable[[Region, Mapping[str, Column | None], Problems], Block]


def read_bom(source: TableSource, problems: Problems) -> Table:
    """The parts and assemblies of a BOM, with no headings, totals or rows that the file does not count."""
    with np.errstate(all="ignore"):  # the sums here only test readings, which absurd figures simply fail
        table = _table(source, BOM_MEANINGS, bom_regions, bom_block, FileProblems(source, problems))
    errors = Problems()
    for name in ("quantity", "unit_price", "pack_size", "total"):
        with errors.collecting():
            table.numbers(name)
    errors.raise_errors()
    return table


def read_catalogue(source: TableSource, problems: Problems) -> Table:
    """The rows of a price list, from every sheet that has one."""
    return _table(
        source, CATALOGUE_MEANINGS, catalogue_regions, catalogue_block, FileProblems(source, problems)
    )


def read_sheet(
    source: TableSource,
    sheet_names: Sequence[str],
    columns: Mapping[str, Sequence[str]],
    key: Sequence[str],
    problems: Problems,
) -> Table | None:
    """A table of our own kind, or None if the file has none.

    `columns` gives the other headers that each meaning may have. A file of one sheet, whatever its name, counts
    if it has all the `key` columns.
    """
    book = open_book(source)
    name = find_sheet(book, sheet_names)
    if name is None and len(book.sheets) != 1:
        return None
    # The user's header row and columns are for the file's main table, which is another.
    plain = replace(source, columns={}, header_row=None)
    meanings = own_meanings(plain, book.grid(name or book.sheets[0]), columns, key, problems)
    if meanings is None or (name is None and not set(key) <= set(meanings.columns)):
        return None
    block = own_block(meanings, key)
    check_rows(block.region, block.columns, block.kept, problems)
    return JoinedTable([block])


def _table(
    source: TableSource, meanings: Sequence[str], find: _FindRegions, read: _ReadBlock, problems: Problems
) -> Table:
    with naming_settings(source):
        wanted = wanted_columns(source, meanings)
        regions = find(source, wanted, problems)
        return JoinedTable([block for region in regions for block in _blocks(region, wanted, read, problems)])


def _blocks(
    whole: Region, wanted: Mapping[str, str], read: _ReadBlock, problems: Problems
) -> Iterator[Block]:
    chosen = [column.index for column in chosen_columns(whole, wanted).values() if column]
    for number, region in enumerate(stacked_regions(without_side_blocks(whole, chosen), problems)):
        block = read(region, chosen_columns(region, wanted), problems)
        if not number:
            block.reasons = {**rows_above(region, problems), **block.reasons}
        _add_pack_size_of_header(block)
        check_rows(region, block.columns, block.kept, problems)
        yield block


def _add_pack_size_of_header(block: Block) -> None:
    """Under "Price per 100", each price is for 100, whatever packs the part comes in."""
    price = block.columns.get("unit_price" if "unit_price" in block.meanings else "price")
    if price and price.header.per != 1:
        block.columns = {name: column for name, column in block.columns.items() if name != "pack_size"}
        block.values["pack_size"] = np.full(block.region.size, price.header.per)
