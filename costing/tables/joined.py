"""One table of the blocks that were read, one after another."""

import datetime
from collections.abc import Sequence
from functools import cache
from itertools import chain

import numpy as np

from costing.arrays import Floats
from costing.problems import Origin, bad_input
from costing.tables.block import Block
from costing.tables.table import FileTotal, Numbers, OtherReading, Reading


class JoinedTable:
    """A `Table` of one or more blocks."""

    def __init__(
        self,
        blocks: Sequence[Block],
        file_total: FileTotal | None = None,
        other_readings: Sequence[OtherReading] = (),
    ) -> None:
        self._blocks, self.file_total, self.other_readings = blocks, file_total, other_readings
        self._starts: list[int] = np.cumsum([0, *(len(block.rows) for block in blocks)]).tolist()
        self._text, self._numbers = cache(self._read_text), cache(self._read_numbers)
        self.size = self._starts[-1]
        self.names: Sequence[str] = list(dict.fromkeys(name for block in blocks for name in block.names))
        self.readings: Sequence[Reading] = [block.reading() for block in blocks]

    def text(self, name: str) -> Sequence[str]:
        return self._text(name)

    def numbers(self, name: str) -> Numbers:
        return self._numbers(name)

    def dates(self, name: str) -> Sequence[datetime.date | None]:
        return [date for block in self._blocks for date in block.dates(name)]

    def origin(self, row: int, name: str | None = None) -> Origin:
        number = int(np.searchsorted(self._starts, row, "right")) - 1
        return self._blocks[number].origin(row - self._starts[number], name)

    def header(self, name: str) -> Origin:
        return next((b for b in self._blocks if name in b.columns), self._blocks[0]).origin(None, name)

    def _read_text(self, name: str) -> Sequence[str]:
        texts = [block.text(name) for block in self._blocks]
        return texts[0] if len(texts) == 1 else list(chain.from_iterable(texts))

    def _read_numbers(self, name: str) -> Numbers:
        parts = [block.numbers(name) for block in self._blocks]
        if len(parts) == 1:
            return parts[0]
        placed = list(zip(self._starts, self._blocks, parts, strict=False))
        units = {part.unit: block for _, block, part in placed if name in block.columns}
        if len(units) > 1:
            message = f"this column's unit differs from that in {self.header(name)}. Give both in one unit."
            raise bad_input("wrong-unit", message, list(units.values())[1].origin(None, name))
        currencies = [code for part in parts for code in part.currencies or [""] * len(part.values)]
        return Numbers(
            np.concatenate([self._values(name, block, part) for _, block, part in placed]),
            next(iter(units), ""),
            {start + row: unit for start, _, part in placed for row, unit in part.units.items()},
            {start + row: text for start, _, part in placed for row, text in part.texts.items()},
            currencies if any(currencies) else None,
        )

    def _values(self, name: str, block: Block, part: Numbers) -> Floats:
        """Each block's levels start at 1, so that none ends up inside the last assembly of another."""
        if name != "level" or name not in self.names:
            return part.values
        if name not in block.names or np.isnan(part.values).all():
            return np.ones(len(part.values))
        levels: Floats = part.values - np.nanmin(part.values) + 1
        return levels
