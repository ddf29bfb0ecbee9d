"""Reads a BOM, a catalogue or one sheet of a rate card. Fatal faults raise InputError."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from costing.problems import Problems
from costing.tables.block import Block
from costing.tables.bom import bom_block
from costing.tables.checks import check_rows
from costing.tables.files import open_book
from costing.tables.joined import JoinedTable
from costing.tables.layout import without_side_blocks
from costing.tables.lists import catalogue_block, own_block
from costing.tables.meanings import BOM_MEANINGS, CATALOGUE_MEANINGS
from costing.tables.overrides import chosen_columns, wanted_columns
from costing.tables.region import Column, Region
from costing.tables.sheets import bom_regions, catalogue_regions, find_sheet
from costing.tables.stacked import rows_above, stacked_regions
from costing.tables.table import Table, TableSource

_ReadBlock = Callable[[Region, Mapping[str, Column | None], Problems], Block]


def read_bom(source: TableSource, problems: Problems) -> Table:
    """The parts and assemblies of a BOM, with no headings, totals or rows that the file does not count."""
    wanted = wanted_columns(source, BOM_MEANINGS)
    with np.errstate(
        all="ignore"
    ):  # the sums here only test readings; blanks and absurd figures just fail them
        table = _table(bom_regions(source, wanted, problems), wanted, bom_block, problems)
    errors = Problems()
    for name in ("quantity", "unit_price", "pack_size", "total"):
        with errors.collecting():
            table.numbers(name)
    errors.raise_errors()
    return table


def read_catalogue(source: TableSource, problems: Problems) -> Table:
    """The rows of a price list, from every sheet that has one."""
    wanted = wanted_columns(source, CATALOGUE_MEANINGS)
    return _table(catalogue_regions(source, wanted, problems), wanted, catalogue_block, problems)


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
    block = own_block(plain, book.grid(name or book.sheets[0]), columns, key, problems)
    if block is None or (name is None and not set(key) <= set(block.columns)):
        return None
    check_rows(block.region, block.columns, block.kept, problems)
    return JoinedTable([block])


def _table(
    regions: Sequence[Region], wanted: Mapping[str, str], read: _ReadBlock, problems: Problems
) -> Table:
    blocks = []
    for whole in regions:
        chosen = [column.index for column in chosen_columns(whole, wanted).values() if column]
        for number, region in enumerate(stacked_regions(without_side_blocks(whole, chosen), problems)):
            block = read(region, chosen_columns(region, wanted), problems)
            if not number:
                block.reasons = {**rows_above(region, problems), **block.reasons}
            _add_pack_size_of_header(block)
            check_rows(region, block.columns, block.kept, problems)
            blocks.append(block)
    return JoinedTable(blocks)


def _add_pack_size_of_header(block: Block) -> None:
    """Under "Price per 100", each price is for 100, whatever packs the part comes in."""
    price = block.columns.get("unit_price" if "unit_price" in block.meanings else "price")
    if price and price.header.per != 1:
        block.columns = {name: column for name, column in block.columns.items() if name != "pack_size"}
        block.values["pack_size"] = np.full(block.region.size, price.header.per)
