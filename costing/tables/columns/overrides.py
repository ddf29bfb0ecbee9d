"""The user's word on which column means what: `--column MEANING=HEADER_OR_LETTER`."""

import re
from collections.abc import Collection, Mapping

from costing.formulas.names import slug
from costing.problems import Origin, bad_input, did_you_mean
from costing.tables.cells.headers import read_header
from costing.tables.regions.region import Column, Region
from costing.tables.table import TableSource
from costing.tables.vocabulary import key


def wanted_columns(source: TableSource, meanings: Collection[str]) -> dict[str, str]:
    """The header or letter for each meaning, however the user spelt the meaning."""
    return {_meaning(word, meanings, source): text.strip() for word, text in source.columns.items()}


def _meaning(word: str, meanings: Collection[str], source: TableSource) -> str:
    name, header = slug(word), read_header(word.replace("_", " "))
    price = "unit_price" if "unit_price" in meanings else "price"
    kind = {"price": price, "cost": price, "unit_price": price, "name": "description"}.get(header.kind)
    if name in meanings:
        return name
    if header.is_sure and (kind or header.kind) in meanings:
        return kind or header.kind
    if any(len(meaning) > 4 and name[:4] == meaning[:4] and "_" not in name for meaning in meanings):
        message = f'"{word}" is not a meaning that a column can have.{did_you_mean(name, meanings)}'
        raise bad_input("unknown-meaning", message, source.where or Origin(source.label))
    return name


def chosen_columns(region: Region, wanted: Mapping[str, str]) -> dict[str, Column | None]:
    """None for a meaning that the user has switched off."""
    return {meaning: _column(region, meaning, text) for meaning, text in wanted.items()}


def chosen_like(chosen: Mapping[str, Column | None], region: Region) -> dict[str, Column | None]:
    """The same choices in another table of the sheet, as far as it has the same headers."""
    by_header = {key(column.header.text): column for column in reversed(region.columns) if column.header.text}
    return {
        meaning: column and by_header[key(column.header.text)]
        for meaning, column in chosen.items()
        if column is None or key(column.header.text) in by_header
    }


def _column(region: Region, meaning: str, text: str) -> Column | None:
    if text.casefold() == "none":
        return None
    headed = [column for column in region.columns if column.header.text]
    lettered = [column for column in region.columns if column.letter == text.upper()]
    matches = (
        (lettered if re.fullmatch("[A-Z]", text) else [])
        or [column for column in headed if column.header.text.casefold() == " ".join(text.casefold().split())]
        or [column for column in headed if key(column.header.text) == key(text) != ""]
        or [column for column in headed if column.header.name == slug(text)]
        or lettered
    )
    if len(matches) == 1:
        return matches[0]
    if matches:
        options = " or ".join(f"--column {meaning}={column.letter}" for column in matches)
        raise bad_input(
            "ambiguous-column", f'"{text}" heads several columns. Use {options}.', region.origin()
        )
    hint = did_you_mean(text, (column.header.text for column in headed))
    listed = f" The columns are {', '.join(map(str, region.columns[:30]))}."
    raise bad_input("missing-column", f'no column "{text}" for {meaning}.{hint or listed}', region.origin())
