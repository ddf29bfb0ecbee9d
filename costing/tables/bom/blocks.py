"""Turns the reading that was taken into blocks of lines, with all that must be said of it."""

import re
from collections.abc import Iterator

import numpy as np

from costing.arrays import Flags
from costing.formulas.display import fixed
from costing.problems import Problem, Problems
from costing.tables.block import Block
from costing.tables.bom.guesses import warnings_of_rivals
from costing.tables.bom.questions import as_answer
from costing.tables.bom.readings import SheetReadings
from costing.tables.bom.rival_lists import list_choices
from costing.tables.cells.headers import MONEY, Match
from costing.tables.columns.guesses import warn_of_columns
from costing.tables.columns.meanings import BOM_MEANINGS
from costing.tables.columns.roles import Standing
from costing.tables.findings import for_rows
from costing.tables.grid import UNCALCULATED
from costing.tables.regions.records import record_warnings
from costing.tables.regions.region import Column
from costing.tables.regions.stacked import rows_above
from costing.tables.rows.headings import categories
from costing.tables.rows.hints import warn_of_hints
from costing.tables.rows.labels import Label, is_charge
from costing.tables.rows.lines import Kind, Lines
from costing.tables.rows.sheet import SortedTable
from costing.tables.table import FileTotal
from costing.tables.totals.mismatch import likeliest_cause
from costing.tables.totals.tally import Tally
from costing.tables.totals.warnings import reasons_left_out, row_warnings

_NO_NUMBER = re.compile(r"[-–—?]*|n/a|none|tbd|link|custom|https?://.*", re.IGNORECASE)


def sheet_blocks(sheet: SheetReadings, problems: Problems) -> Iterator[Block]:
    """A block for each table of the sheet that has lines which count."""
    tally = sheet.best.tally
    problems.extend([*warnings_of_rivals(sheet), *row_warnings(tally), *record_warnings(sheet.whole)])
    left_out = reasons_left_out(tally)
    tables = [table for table in tally.sheet.tables if tally.counted[table.rows].any()] or [tally.sheet.main]
    _warn_of_tables(sheet, tables, problems)
    for table in tables:
        start, stop = table.region.start, table.region.stop
        figures = [column for column in (table.lines.roles.quantity, table.lines.roles.money) if column]
        above = rows_above(table.region, figures, problems) if table is tally.sheet.tables[0] else {}
        for row, why in left_out.items():
            if start <= row < stop:
                table.lines.leave_out(row - start, why)
        yield _block(table, tally, above, problems)


def own_total(sheet: SheetReadings) -> FileTotal | None:
    tally = sheet.best.tally
    if not (stated := tally.own_total):
        return None

    def other_reading() -> str:
        users = SheetReadings(sheet.whole, {})
        for readings in (sheet, users) if sheet.wanted else (sheet,):
            for standing in reversed(Standing):
                for found in readings.giving_own_total(standing):
                    answer = as_answer(readings, found)
                    wrong = (
                        ""
                        if standing
                        else " But the table says otherwise, so the file's total is probably wrong."
                    )
                    return f"It is what {answer.options} gives ({answer.meaning}).{wrong}"
        return ""

    cause = "" if tally.agrees else likeliest_cause(tally, stated, other_reading)
    slack = stated.slack(tally.sums.lines)
    return FileTotal(stated.value, tally.sheet.origin(stated.row, stated.column), slack, cause)


def _warn_of_tables(sheet: SheetReadings, read: list[SortedTable], problems: Problems) -> None:
    tally = sheet.best.tally
    for region in sheet.unread_tables:
        message = "another table starts here, and is not read, as it has no prices."
        problems.warn("unread-table", message, region.origin())
    totals = [each for each in tally.found.totals if each.in_list]
    finals = [each for each in totals if each.label is Label.TOTAL]
    choices = "; ".join(map(str, list_choices(tally)))
    advice = f"If they are not all for one machine, choose: {choices or 'use --rows'}."
    if finals and len(totals) > 1 and not tally.own_total:
        rows = ", ".join(str(each.row + 1) for each in totals[:10])
        message = f"the file has totals in rows {rows} but no grand total. The lines of them all are counted."
        problems.warn(
            "no-grand-total", f"{message} {advice}", tally.sheet.origin(finals[-1].row, finals[-1].column)
        )
    elif len(read) > 1 and not tally.agrees:
        message = f"another table starts here. The lines of {len(read)} tables are counted."
        problems.warn("second-table", f"{message} {advice}", read[1].region.origin())


def _block(table: SortedTable, tally: Tally, above: dict[int, str], problems: Problems) -> Block:
    lines, meanings, kept = table.lines, table.lines.meanings, tally.counted[table.rows]
    columns = meanings.with_other_columns(lines.columns, BOM_MEANINGS)
    problems.extend([*meanings.problems, *table.problems])
    warn_of_columns(meanings, lines.roles, tally.agrees, problems)
    if not tally.agrees:
        warn_of_hints(lines, table.amounts, not table.tree and "parent" not in columns, problems)
    _note_rows(lines, tally.agrees, problems)
    _warn_of_prices_elsewhere(lines, kept & np.isnan(lines.amounts), problems)
    _excuse_idle_totals(lines, problems)
    if table.tree is None and "level" in columns and "level" not in meanings.chosen:
        del columns["level"]  # it is blank, or holds something else, such as the storey of a building
    reasons = above | {row: why for row, why in lines.reasons.items() if not kept[row]}
    block = Block(table.region, columns, BOM_MEANINGS, kept, reasons, problems)
    figures = {"quantity": lines.quantity, "total": lines.total}
    block.values |= {meaning: values for meaning, values in figures.items() if meaning in lines.columns}
    if table.tree:
        block.values["level"] = table.tree.levels
    titles = [title for row, title in tally.sheet.titles.items() if row < table.region.header_row]
    headings = ({0: titles[-1]} if titles and len(tally.sheet.tables) > 1 else {}) | lines.headings
    if headings := {
        row: name for row, name in headings.items() if row not in lines.headings or not kept[row]
    }:
        block.texts["category"] = categories(lines, headings)
    descriptions = _descriptions(lines, meanings.second_name)
    if any(descriptions):
        block.texts["description"] = descriptions
    if "part" in columns:
        block.texts["part"] = _parts(columns["part"], descriptions)
    return block


def _note_rows(lines: Lines, confirmed: bool, problems: Problems) -> None:
    money = lines.roles.money
    for row in lines.labels:
        if lines.kinds[row] == Kind.TOTAL and money and (fault := money.figures.faults.get(row)):
            message = f"the file's own total is {fault}, so it cannot be compared."
            problems.warn("error-cell", message, money.origin(row))
        elif (
            lines.kinds[row] == Kind.LINE
            and is_charge(name := lines.name(row))
            and abs(lines.figure(row)) > 0
        ):
            message = (
                f'"{name}" ({fixed(lines.figure(row))}) stands among the parts, and is counted with them.'
            )
            report = problems.note if confirmed or lines.region.source.in_project else problems.warn
            report("charge-counted", message, lines.region.origin(row))


def _warn_of_prices_elsewhere(lines: Lines, unpriced: Flags, problems: Problems) -> None:
    """Some lines may be priced only in a column for another currency, or for the price with tax."""
    for column in (
        lines.meanings.free(*MONEY) if unpriced.any() and not lines.region.source.in_project else ()
    ):
        rows = np.flatnonzero(unpriced & (column.values > 0)).tolist()
        if rows and lines.roles.money and column not in lines.columns.values():
            message = f"this price is not counted, as {column} is not used, and the line has no other."
            problems.extend(
                Problem("unused-column", message, column.origin(row), "warning") for row in rows[:100]
            )


def _excuse_idle_totals(lines: Lines, problems: Problems) -> None:
    """A line total with no value does no harm if the line has no price, or if it is just quantity x price."""
    quantity, price, total = lines.roles.quantity, lines.roles.price, lines.roles.total
    if not (quantity and price and total):
        return
    faults, products = total.figures.faults, []
    for row, fault in list(faults.items()):
        factors = {f"{column.letter}{lines.region.row_number(row)}" for column in (quantity, price)}
        is_product = set(re.sub(r"[$\s=]", "", fault.formula).split("*")) == factors and not lines.roles.pack
        if fault.text == UNCALCULATED and is_product:
            products.append(row)
            del faults[row]
        elif fault.text in ("#DIV/0!", "#VALUE!") and lines.roles.multiplies and np.isnan(lines.price[row]):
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
