"""Reads a BOM, a catalogue or one sheet of a rate card. Fatal faults raise InputError."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from costing.formulas.display import fixed
from costing.problems import Problem, Problems, bad_input
from costing.tables.block import Block
from costing.tables.bom.blocks import sheet_blocks
from costing.tables.bom.guesses import open_readings
from costing.tables.bom.own_total import own_total
from costing.tables.bom.questions import open_question
from costing.tables.bom.readings import SheetReadings
from costing.tables.bom.sheets import bom_sheets, workbook_total
from costing.tables.checks import check_rows
from costing.tables.columns.meanings import BOM_MEANINGS, CATALOGUE_MEANINGS
from costing.tables.columns.overrides import chosen_columns, wanted_columns
from costing.tables.formats.files import open_book
from costing.tables.joined import JoinedTable
from costing.tables.lists import catalogue_block, own_block, own_meanings
from costing.tables.regions.layout import tables_side_by_side, without_side_blocks
from costing.tables.regions.region import Region
from costing.tables.regions.sheets import catalogue_regions, find_sheet
from costing.tables.regions.stacked import catalogue_tables, rows_above
from costing.tables.settings import FileProblems, naming_settings
from costing.tables.table import FileTotal, Table, TableSource


def read_bom(source: TableSource, problems: Problems) -> Table:
    """The parts and assemblies of a BOM, with no headings, totals or rows that the file does not count."""
    problems = FileProblems(source, problems)
    # The sums here only test readings, which absurd figures simply fail.
    with naming_settings(source), np.errstate(all="ignore"):
        sheets = bom_sheets(source, wanted_columns(source, BOM_MEANINGS), problems)
        for sheet in sheets:
            if question := open_question(sheet):
                raise question.as_error()
        blocks = [_checked(block, problems) for sheet in sheets for block in sheet_blocks(sheet, problems)]
        file_total = _own_total(source, sheets)
        table = JoinedTable(blocks, file_total, open_readings(sheets[0]) if len(sheets) == 1 else ())
    errors = Problems()
    for name in ("quantity", "unit_price", "pack_size", "total"):
        with errors.collecting():
            table.numbers(name)
    Problems(_with_totals(error, source) for error in errors).raise_errors()
    return table


def read_catalogue(source: TableSource, problems: Problems) -> Table:
    """The rows of a price list, from every sheet that has one."""
    problems = FileProblems(source, problems)
    with naming_settings(source):
        wanted = wanted_columns(source, CATALOGUE_MEANINGS)
        regions = catalogue_regions(source, wanted, problems)
        return JoinedTable([block for region in regions for block in _price_lists(region, wanted, problems)])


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


def _price_lists(whole: Region, wanted: Mapping[str, str], problems: Problems) -> list[Block]:
    chosen = [column.index for column in chosen_columns(whole, wanted).values() if column]
    if not chosen and (letters := tables_side_by_side(whole)):
        options = " or ".join(f"--column part={letter}" for letter in letters)
        message = (
            f"there are {len(letters)} tables side by side. Put them one under another, or use {options}."
        )
        raise bad_input("ambiguous-table", message, whole.origin())
    tables = catalogue_tables(without_side_blocks(whole, chosen), problems)
    blocks = [catalogue_block(region, chosen_columns(region, wanted), problems) for region in tables]
    prices = [column for name, column in blocks[0].columns.items() if name == "price"]
    blocks[0].reasons = {**rows_above(tables[0], prices, problems), **blocks[0].reasons}
    return [_checked(block, problems) for block in blocks]


def _checked(block: Block, problems: Problems) -> Block:
    # Under "Price per 100", each price is for 100, whatever packs the part comes in.
    price = block.columns.get("unit_price" if "unit_price" in block.meanings else "price")
    if price and price.header.per != 1:
        block.columns = {name: column for name, column in block.columns.items() if name != "pack_size"}
        block.values["pack_size"] = np.full(block.region.size, price.header.per)
    check_rows(block.region, block.columns, block.kept, problems)
    return block


def _own_total(source: TableSource, sheets: Sequence[SheetReadings]) -> FileTotal | None:
    """A sheet's own; or a cell elsewhere in the workbook; or, if each of several sheets has one, their sum."""
    found = [total for sheet in sheets if (total := own_total(sheet))]
    joint = workbook_total(source, sheets) if len(sheets) > 1 or not found else None
    if joint or len(found) < len(sheets):
        return joint
    last = next((total for total in found if total.cause), found[-1])
    return replace(
        last, value=sum(each.value for each in found), rounding=sum(each.rounding for each in found)
    )


def _with_totals(error: Problem, source: TableSource) -> Problem:
    """A question about the decimal mark, with the total that each answer gives."""
    if error.code != "ambiguous-decimal" or source.in_project:
        return error
    with np.errstate(all="ignore"):
        wanted = wanted_columns(source, BOM_MEANINGS)
        answers = (bom_sheets(replace(source, decimal=mark), wanted, Problems()) for mark in (".", ","))
        point, comma = (fixed(sum(sheet.best.tally.total for sheet in sheets)) for sheets in answers)
    return replace(error, message=f"{error.message} The first gives {point}, and the second {comma}.")
