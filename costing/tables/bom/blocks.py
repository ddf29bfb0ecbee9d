"""Turns the reading that was taken into blocks of lines, with all that must be said of it."""

import re
from collections.abc import Iterator

import numpy as np

from costing.problems import Problems
from costing.tables.block import Block
from costing.tables.bom.guesses import warn_of_tables, warnings_of_batch, warnings_of_rivals
from costing.tables.bom.readings import SheetReadings
from costing.tables.cells.headers import Match
from costing.tables.columns.guesses import warn_of_columns
from costing.tables.columns.meanings import BOM_MEANINGS
from costing.tables.findings import for_rows
from costing.tables.grid import UNCALCULATED
from costing.tables.regions.records import record_warnings
from costing.tables.regions.region import Column
from costing.tables.regions.stacked import rows_above
from costing.tables.rows.headings import categories
from costing.tables.rows.hints import warn_of_hints, warn_of_prices_elsewhere, warn_of_totals_and_charges
from costing.tables.rows.lines import Kind, Lines
from costing.tables.rows.sheet import SortedTable
from costing.tables.totals.tally import Tally
from costing.tables.totals.warnings import reasons_left_out, row_warnings

_NO_NUMBER = re.compile(r"[-–—?]*|n/a|none|tbd|link|custom|https?://.*", re.IGNORECASE)


def sheet_blocks(sheet: SheetReadings, problems: Problems) -> Iterator[Block]:
    """A block for each table of the sheet that has lines which count."""
    tally = sheet.best.tally
    problems.extend([*warnings_of_rivals(sheet), *warnings_of_batch(sheet)])
    problems.extend([*row_warnings(tally), *record_warnings(sheet.whole)])
    left_out = reasons_left_out(tally)
    tables = [table for table in tally.sheet.tables if tally.counted[table.rows].any()] or [tally.sheet.main]
    warn_of_tables(sheet, tables, problems)
    for table in tables:
        start, stop = table.region.start, table.region.stop
        figures = [column for column in (table.lines.roles.quantity, table.lines.roles.money) if column]
        above = rows_above(table.region, figures, problems) if table is tally.sheet.tables[0] else {}
        for row, why in left_out.items():
            if start <= row < stop:
                table.lines.leave_out(row - start, why)
        yield _block(table, tally, above, problems)


def _block(table: SortedTable, tally: Tally, above: dict[int, str], problems: Problems) -> Block:
    lines, meanings, kept = table.lines, table.lines.meanings, tally.counted[table.rows]
    columns = meanings.with_other_columns(lines.columns, BOM_MEANINGS)
    problems.extend([*meanings.problems, *table.problems])
    warn_of_columns(meanings, lines.roles, tally.agrees, problems)
    if not tally.agrees:
        warn_of_hints(lines, table.amounts, not table.tree and "parent" not in columns, problems)
    warn_of_totals_and_charges(lines, tally.agrees, problems)
    warn_of_prices_elsewhere(lines, kept & np.isnan(lines.amounts), problems)
    _excuse_idle_totals(lines, problems)
    if table.tree is None and "level" in columns and "level" not in meanings.chosen:
        del columns["level"]  # it is blank, or holds something else, such as the storey of a building
    reasons = above | {row: why for row, why in lines.reasons.items() if not kept[row]}
    block = Block(table.region, columns, BOM_MEANINGS, kept, reasons, problems)
    figures = {"quantity": lines.quantity, "total": lines.total}
    block.values |= {meaning: values for meaning, values in figures.items() if meaning in lines.columns}
    if table.tree:
        block.values["level"] = table.tree.levels
    if headings := _headings(table, tally):
        block.texts["category"] = categories(lines, headings)
    descriptions = _descriptions(lines, meanings.second_name)
    if any(descriptions):
        block.texts["description"] = descriptions
    if "part" in columns:
        block.texts["part"] = _parts(columns["part"], descriptions)
    return block


def _headings(table: SortedTable, tally: Tally) -> dict[int, str]:
    """Those among the table's rows that were not counted after all; and its title, if it is one of several."""
    counted = tally.counted[table.rows]
    headings = {row: name for row, name in table.lines.headings.items() if not counted[row]}
    titles = [title for row, title in tally.sheet.titles.items() if row < table.region.header_row]
    return {0: titles[-1], **headings} if titles and len(tally.sheet.tables) > 1 else headings


def _excuse_idle_totals(lines: Lines, problems: Problems) -> None:
    """A line total with no value does no harm if the line has no price, or if it is just quantity x price."""
    quantity, price, total = lines.roles.quantity, lines.roles.price, lines.roles.total
    if not (quantity and price and total):
        return
    faults, products = total.figures.faults, []
    excuses_unpriced = lines.roles.multiplies and not lines.region.source.in_project
    for row, fault in list(faults.items()):
        factors = {f"{column.letter}{lines.region.row_number(row)}" for column in (quantity, price)}
        is_product = set(re.sub(r"[$\s=]", "", fault.formula).split("*")) == factors and not lines.roles.pack
        if fault.text == UNCALCULATED and is_product:
            products.append(row)
            del faults[row]
        elif fault.text in ("#DIV/0!", "#VALUE!") and excuses_unpriced and np.isnan(lines.price[row]):
            del faults[row]  # the line is reported as having no price
    message = f"this is {UNCALCULATED}, so quantity x price is worked out."
    problems.extend(for_rows("uncalculated-formula", products, lambda _: message, total.origin))


def _descriptions(lines: Lines, second_name: Column | None) -> list[str]:
    """A line with no name is described by whatever words it has."""
    column = lines.columns.get("description")
    texts = list(column.texts) if column else [""] * lines.region.size
    if second_name:
        texts = [text or name for text, name in zip(texts, second_name.texts, strict=True)]
    for row in np.flatnonzero(lines.of_kind(Kind.LINE) & ~lines.named).tolist():
        texts[row] = lines.name(row)
    return texts


def _parts(column: Column, descriptions: list[str]) -> list[str]:
    """In a column of suppliers' numbers, "n/a" and "Link" say that a part has none."""
    if column.header.match == Match.OWN or column.header.kind != "part":
        return column.texts
    stand_ins = set(filter(_NO_NUMBER.fullmatch, set(column.texts)))
    pairs = zip(column.texts, descriptions, strict=True)
    return ["" if description and part in stand_ins else part for part, description in pairs]
