"""Reads one region as a BOM: which rows are lines, and what each costs by the file's own account."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from costing.formulas.display import fixed
from costing.problems import Problems, bad_input
from costing.tables.block import Block
from costing.tables.cells.headers import Match
from costing.tables.checks import struck_rows
from costing.tables.columns.meanings import BOM_MEANINGS, Meanings
from costing.tables.columns.prices import give_bom_figures
from costing.tables.grid import UNCALCULATED
from costing.tables.regions.region import Column, Region
from costing.tables.rows.assemblies import settle_assemblies
from costing.tables.rows.charges import leave_out_charges, leave_out_percentages, warn_of_added_discounts
from costing.tables.rows.doubts import (
    warn_of_price_words,
    warn_of_repeated_sections,
    warn_of_unmarked_assemblies,
)
from costing.tables.rows.headings import categories, sort_worded_rows
from costing.tables.rows.labels import is_charge
from costing.tables.rows.levels import Tree, read_levels
from costing.tables.rows.lines import Kind, Lines
from costing.tables.rows.subtotals import sort_amount_rows
from costing.tables.rows.summaries import leave_out_summary
from costing.tables.rows.switches import switched_off, warn_of_switched_off
from costing.tables.rows.totals import Totals, Verdict

_NO_NUMBER = re.compile(r"[-–—?]*|n/a|none|tbd|link|custom|https?://.*", re.IGNORECASE)


class _Sorted(NamedTuple):
    lines: Lines
    tree: Tree | None
    verdict: Verdict
    problems: Problems


def bom_block(region: Region, chosen: Mapping[str, Column | None], problems: Problems) -> Block:
    meanings = Meanings(region, chosen, problems)
    meanings.give_labels(BOM_MEANINGS)
    lone = give_bom_figures(meanings)
    lines, tree, verdict, found = _sort_by_lone(meanings, lone) if lone else _sort_rows(meanings)
    problems.extend(found)
    _excuse_idle_products(lines, problems)
    kept = lines.of_kind(Kind.LINE)
    reasons = {row: why for row, why in lines.reasons.items() if not kept[row]}
    columns = meanings.with_other_columns(BOM_MEANINGS)
    if tree is None and "level" in columns and "level" not in chosen:
        del columns["level"]  # it is blank, or holds something else, such as the storey of a building
    block = Block(region, columns, BOM_MEANINGS, kept, reasons, problems, file_total=verdict.file_total)
    figures = {"quantity": lines.quantity, "total": lines.total}
    block.values |= {meaning: values for meaning, values in figures.items() if meaning in columns}
    if tree:
        block.values["level"] = tree.levels
    if lines.headings:
        block.texts["category"] = categories(lines)
    descriptions = _descriptions(lines, meanings.second_name)
    if any(descriptions):
        block.texts["description"] = descriptions
    if "part" in columns:
        block.texts["part"] = _parts(columns["part"], descriptions)
    return block


def _sort_rows(meanings: Meanings) -> _Sorted:
    problems = Problems()
    lines = Lines(meanings)
    tree, grouping = read_levels(lines, "level" not in meanings.chosen, problems)
    _keep_assemblies(lines, tree)
    sort_worded_rows(lines, grouping, problems)
    amounts = settle_assemblies(lines, tree, problems) if tree else lines.amounts
    leave_out_percentages(lines, problems)
    charges = leave_out_charges(lines, amounts, problems)
    leave_out_summary(lines, amounts, problems)
    echoes = sort_amount_rows(lines, amounts, problems)
    charges |= leave_out_charges(lines, amounts, problems)  # those below the totals that were just found
    switches = switched_off(lines)
    marked = {
        "is hidden": lines.region.hidden,
        "is struck through": struck_rows(lines.region, lines.columns),
        "is switched off": lines.region.in_any(switches.values()),
    }
    verdict = Totals(lines, amounts, charges, problems).settle(echoes, marked)
    _note_rows(lines, problems)
    if not verdict.confirmed:
        warn_of_added_discounts(lines, amounts, problems)
        warn_of_price_words(lines, problems)
        for column, off in switches.items():
            warn_of_switched_off(lines, amounts, column, off, problems)
        warn_of_repeated_sections(lines, problems)
        if not tree and "parent" not in lines.columns:
            warn_of_unmarked_assemblies(lines, amounts, problems)
    return _Sorted(lines, tree, verdict, problems)


def _keep_assemblies(lines: Lines, tree: Tree | None) -> None:
    """A row with parts under it, or with a place in the tree, is neither a heading nor a sum."""
    placed = lines.region.flags(())
    if tree:
        placed = tree.is_assembly | (lines.filled("level") & ~np.isnan(tree.levels) & lines.named)
    elif "parent" in lines.columns and "part" in lines.columns:
        parents = set(map(str.casefold, lines.columns["parent"].texts)) - {""}
        placed = np.array([part.casefold() in parents for part in lines.columns["part"].texts], dtype=bool)
    lines.kinds[placed & lines.of_kind(Kind.WORDS, Kind.AMOUNT)] = Kind.LINE


def _sort_by_lone(meanings: Meanings, column: Column) -> _Sorted:
    """The file's own total may show whether its only money column is for one piece or for the line."""
    as_price = _sort_rows(meanings)
    if as_price.verdict.confirmed:
        return as_price
    meanings.columns["total"] = meanings.columns.pop("unit_price")
    as_total = _sort_rows(meanings) if as_price.lines.stated or as_price.verdict.file_total else None
    by_piece, by_line = (f"--column {meaning}={column.letter}" for meaning in ("unit_price", "total"))
    if as_total and as_total.verdict.confirmed:
        message = (
            f"{column} is taken as the cost of the whole line, since the file's own total is its plain sum. "
            f"Confirm it with {by_line}; if it is the price of one piece, use {by_piece}."
        )
        as_total.problems.warn("guessed-column", message, column.origin())
        return as_total
    meanings.columns["unit_price"] = meanings.columns.pop("total")
    if column.header.kind != "price":
        message = (
            f"{column} may be the price of one piece or the cost of the whole line, and nothing shows which. "
            f"Use {by_piece} for the first, or {by_line} for the second."
        )
        raise bad_input("ambiguous-column", message, column.origin())
    message = f"{column} is taken as the price of one piece. If it is for the whole line, use {by_line}."
    as_price.problems.note("guessed-column", message, column.origin())
    return as_price


def _note_rows(lines: Lines, problems: Problems) -> None:
    for row, stated in lines.stated.items():
        column = lines.amount_column
        if lines.kinds[row] == Kind.TOTAL and column and (fault := column.figures.faults.get(row)):
            message = f"the file's own total is {fault}, so it cannot be compared."
            problems.warn("error-cell", message, column.origin(row))
        elif lines.kinds[row] == Kind.LINE and is_charge(lines.name(row)):
            message = f'"{lines.name(row)}" ({fixed(stated.amount)}) stands among the parts, and is counted with them.'
            problems.note("charge-counted", message, lines.region.origin(row))


def _excuse_idle_products(lines: Lines, problems: Problems) -> None:
    """A total that was never calculated does no harm if its formula is just quantity x price."""
    quantity, price, total = map(lines.columns.get, ("quantity", "unit_price", "total"))
    if not (quantity and price and total) or "pack_size" in lines.columns:
        return
    excused = []
    for row, fault in total.figures.faults.items():
        factors = {f"{column.letter}{lines.region.row_number(row)}" for column in (quantity, price)}
        if fault.text == UNCALCULATED and set(re.sub(r"[$\s=]", "", fault.formula).split("*")) == factors:
            excused.append(row)
    for row in excused:
        del total.figures.faults[row]
    if excused:
        message = (
            f"this is {UNCALCULATED}. Here and in {len(excused) - 1} more, quantity x price is worked out."
        )
        problems.warn("uncalculated-formula", message, total.origin(excused[0]))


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
