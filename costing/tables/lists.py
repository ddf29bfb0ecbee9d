"""Reads one region as a plain list, with no totals to guess at: a catalogue, or a table of our own."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from costing.arrays import Flags
from costing.problems import Problems
from costing.tables.block import Block
from costing.tables.cells.headers import Header
from costing.tables.columns.meanings import CATALOGUE_MEANINGS, Meanings
from costing.tables.columns.price_lists import give_catalogue_figures
from costing.tables.grid import Grid
from costing.tables.regions.layout import Headers, find_region
from costing.tables.regions.region import Column, Region
from costing.tables.table import TableSource
from costing.tables.vocabulary import key


def catalogue_block(region: Region, chosen: Mapping[str, Column | None], problems: Problems) -> Block:
    meanings = Meanings(region, chosen, problems)
    meanings.give_labels(CATALOGUE_MEANINGS)
    give_catalogue_figures(meanings)
    if "part" not in meanings.columns and meanings.position:
        meanings.give("part", [meanings.position])
    columns = meanings.with_other_columns(meanings.columns, CATALOGUE_MEANINGS)
    telling = [columns[name] for name in ("part", "description", "price") if name in columns]
    kept, reasons = _kept(region, telling, "no part and no price")
    block = Block(region, columns, CATALOGUE_MEANINGS, kept, reasons, problems)
    if "part" in columns and "min_qty" in columns:
        block.texts["part"] = _carried_down(columns, kept)
    return block


def own_meanings(
    source: TableSource,
    grid: Grid,
    columns: Mapping[str, Sequence[str]],
    keys: Sequence[str],
    problems: Problems,
) -> Meanings | None:
    """The columns of a table of our own kind; None if the sheet is empty."""
    names = {key(word): meaning for meaning, words in columns.items() for word in words}
    names |= {key(meaning): meaning for meaning in (*columns, *keys)}
    meaning_of = partial(_meaning, names)

    def score(headers: Headers) -> tuple[int, ...]:
        found = set(map(meaning_of, headers.values())) - {None}
        return (len(found.intersection(keys)), min(len(found), 2), min(len(headers), 2)) if headers else ()

    region = find_region(source, grid, score, (len(set(keys)), 2, 2), {})
    if region is None:
        return None
    meanings = Meanings(region, {}, problems)
    for exact in (True, False):
        for column in region.columns:
            meaning = meaning_of(column.header)
            if meaning and (key(meaning) == key(column.header.name)) == exact:
                meanings.give(meaning, [] if column in meanings.columns.values() else [column])
    return meanings


def own_block(meanings: Meanings, keys: Sequence[str]) -> Block:
    region, named = meanings.region, meanings.with_other_columns(meanings.columns, meanings.columns)
    kept, reasons = _kept(region, list(named.values()), "nothing under a header")
    _leave_out_remarks(region, [named[name] for name in keys if name in named], kept, reasons)
    return Block(region, named, list(meanings.columns), kept, reasons, meanings.problems)


def _meaning(names: Mapping[str, str], header: Header) -> str | None:
    return names.get(key(header.name))


def _kept(region: Region, telling: Sequence[Column], why_not: str) -> tuple[Flags, dict[int, str]]:
    kept = region.flags(())
    for column in telling:
        if not kept.all():
            kept |= column.has_text
    reasons = {row: why_not for row in np.flatnonzero(~kept).tolist() if region.entries(row)}
    headed = [column for column in telling if column.header.text]
    if len(headed) > 1 and headed[0].header.text in headed[0].texts:
        for row in (row for row, text in enumerate(headed[0].texts) if text == headed[0].header.text):
            if all(key(column.texts[row]) == key(column.header.text) for column in headed):
                kept[row], reasons[row] = False, "the header again"
    return kept, reasons


def _leave_out_remarks(region: Region, keys: Sequence[Column], kept: Flags, reasons: dict[int, str]) -> None:
    """A lone sentence is a footnote. A lone name is kept, so that what it lacks is reported."""
    for row in np.flatnonzero(kept).tolist() if len(keys) > 1 else ():
        if not all(column.texts[row] for column in keys):
            texts = list(region.entries(row).values())
            if len(texts) == 1 and (len(texts[0].split()) > 5 or texts[0].startswith(("*", "#"))):
                kept[row], reasons[row] = False, "a remark"


def _carried_down(columns: Mapping[str, Column], kept: Flags) -> list[str]:
    """Price lists name a part once, and leave the name out on the rows of its further price breaks."""
    parts, breaks = list(columns["part"].texts), columns["min_qty"].values
    described = columns["description"].has_text if "description" in columns else np.zeros_like(kept)
    for row in np.flatnonzero(kept & ~columns["part"].has_text & ~described).tolist():
        if row and breaks[row] > np.nan_to_num(breaks[row - 1]):
            parts[row] = parts[row - 1]
    return parts
