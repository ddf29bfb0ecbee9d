"""How deep each row of an indented BOM lies: from a level column, item numbers or the sheet's outline."""

import re
from collections.abc import Sequence

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.problems import Problems
from costing.tables.grid import indent
from costing.tables.regions.region import Column
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.sums import agree

_DEEPEST = 60  # past the limit on levels, which is reported when the tree is built
_ITEM_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)*")
_MARKED_LEVEL = re.compile(r"(?:[.\s*+>_…-]*|(?:l|lvl|level)\s*)([0-9]{1,3})[.\s]*", re.IGNORECASE)
_MARKS_ALONE = re.compile(r"[.*+>-]+")


class Tree:
    """The rows' levels, NaN for a row that has none, and what follows from them."""

    def __init__(self, levels: Floats, quantities: Floats) -> None:
        self.levels = levels
        self.parents: Ints = np.full(len(levels), -1)
        self._tiers: list[Ints] = []
        for level in np.unique(levels[~np.isnan(levels)])[1:_DEEPEST]:
            latest_above = np.maximum.accumulate(np.where(levels < level, np.arange(len(levels)), -1))
            rows = np.flatnonzero((levels == level) & (latest_above >= 0))
            self.parents[rows] = latest_above[rows]
            self._tiers.append(rows)
        self.is_assembly: Flags = np.bincount(self.parents + 1, minlength=len(levels) + 1)[1:] > 0
        self.quantities = np.where(np.isnan(quantities), 1, quantities)
        self.uses = np.ones(len(levels))  # how many of each row's parent there are
        for rows in self._tiers:
            self.uses[rows] = (self.uses * self.quantities)[self.parents[rows]]

    def sums(self, amounts: Floats) -> Floats:
        """For each assembly the plain sum of the amounts under it, NaN if there are none."""
        sums, found = np.zeros(len(amounts)), np.zeros(len(amounts), dtype=bool)
        for rows in reversed(self._tiers):
            rows = rows[found[rows] | ~np.isnan(amounts[rows])]
            np.add.at(sums, self.parents[rows], np.where(found[rows], sums[rows], amounts[rows]))
            found[self.parents[rows]] = True
        return np.where(found, sums, np.nan)

    def adds_up(self, amounts: Floats) -> Flags:
        """The assemblies whose amount is that of their parts: for one of them, for a line's or for all."""
        whole = self.sums(amounts * self.uses)
        pieces = self.quantities
        as_line, as_one = (
            agree(amounts * self.uses, whole, pieces),
            agree(amounts * self.uses * pieces, whole, pieces),
        )
        return as_line | as_one | agree(amounts, self.sums(amounts), pieces)


def read_levels(lines: Lines, infer: bool, problems: Problems) -> tuple[Tree | None, Flags]:
    """The tree, None for a flat list; and the rows that merely group others, which are headings."""
    listed = lines.of_kind(Kind.LINE, Kind.WORDS, Kind.AMOUNT)
    nothing = lines.region.flags(())
    column = lines.columns.get("level")
    if column and (levels := _of_column(column, listed)) is not None:
        return Tree(levels, lines.quantity), nothing
    if not infer or "parent" in lines.columns:
        return None, nothing
    for clue, levels in (
        ("item numbers", _of_position(lines, listed)),
        ("row groups", _of_outline(lines, listed)),
    ):
        if levels is None or not (tree := Tree(levels, lines.quantity)).is_assembly.any():
            continue
        if np.isnan(lines.quantity[tree.is_assembly]).all():
            return None, tree.is_assembly
        return _if_sound(lines, tree, clue, problems), nothing
    _warn_of_indents(lines, problems)
    return None, nothing


def _if_sound(lines: Lines, tree: Tree, clue: str, problems: Problems) -> Tree | None:
    """People also number and group rows for looks: then the row on top is a part with a price of its own."""
    amounts, sums = lines.amounts, tree.sums(lines.amounts)
    first = lines.region.origin(int(np.argmax(tree.is_assembly)))
    both = ~np.isnan(amounts + sums) & (amounts != 0)
    if both.any() and not tree.adds_up(amounts)[both].any():
        message = f"the {clue} put lines under one that has a price of its own, so all are counted as one flat list."
        problems.warn("guessed-levels", message + " If they are its parts, add a Level column.", first)
        return None
    message = f"the {clue} are taken as levels: a quantity is for one of the line that it stands under."
    if clue == "row groups" and np.isnan(amounts).all():
        problems.warn("guessed-levels", message + " If they are not, use --column level=none.", first)
    else:
        problems.note("guessed-levels", message, first)
    return tree


def _of_column(column: Column, listed: Flags) -> Floats | None:
    values = column.values
    if not column.figures.typed and not column.figures.texts and not (values % 1 > 0).any():
        return None if np.isnan(values[listed]).all() else np.where(listed, values, np.nan)
    texts = column.texts
    distinct = {texts[row] for row in np.flatnonzero(listed).tolist()}
    numbers = {_item_number(text) for text in distinct}
    if any("." in number and number.rpartition(".")[0] in numbers for number in numbers):
        return _of_item_numbers(texts, listed)
    depths = {text: _depth(text) for text in distinct}
    levels = np.array([depths.get(text, np.nan) for text in texts])
    return None if np.isnan(levels[listed]).all() else np.where(listed, levels, np.nan)


def _depth(text: str) -> float:
    if marked := _MARKED_LEVEL.fullmatch(re.sub(r"(?<=\d)[.,]0+$", "", text)):
        return float(marked[1])
    if re.fullmatch(r"0\.[1-9]", text):  # Excel makes 0.1 of ".1"
        return float(text[-1])
    return float(len(text)) if _MARKS_ALONE.fullmatch(text) else np.nan


def _item_number(text: str) -> str:
    number = text.replace(",", ".").rstrip(".").removesuffix(".0")
    return number if _ITEM_NUMBER.fullmatch(number) else ""


def _of_position(lines: Lines, listed: Flags) -> Floats | None:
    if not lines.meanings.position or not lines.meanings.is_numbered:
        return None
    return _of_item_numbers(lines.meanings.position.texts, listed)


def _of_item_numbers(texts: Sequence[str], listed: Flags) -> Floats:
    levels = np.full(len(texts), np.nan)
    above: list[tuple[str, ...]] = []  # how the numbers under each open assembly begin
    for row in np.flatnonzero(listed).tolist():
        if number := _item_number(texts[row]):
            while above and not number.startswith(above[-1]):
                above.pop()
            # Excel stores the item 1.10 as the number 1.1.
            above.append((f"{number}.", f"{number}0.") if number.count(".") == 1 else (f"{number}.",))
        levels[row] = len(above) if number else 1
    return levels


def _of_outline(lines: Lines, listed: Flags) -> Floats | None:
    outline, start = lines.region.grid.outline, lines.region.start
    if not outline or not listed.any():
        return None
    levels = np.array([1.0 + outline.get(start + row, 0) for row in range(lines.region.size)])
    return np.where(listed, levels, np.nan) if levels[listed][0] == levels[listed].min() else None


def _warn_of_indents(lines: Lines, problems: Problems) -> None:
    """Spaces, or groups that end in their assembly, hint at levels but are too weak to count by."""
    outline, start = lines.region.grid.outline, lines.region.start
    if lines.roles.money is None:
        return
    for row in np.flatnonzero((lines.quantity > 1) & np.isnan(lines.amounts)).tolist():
        pairs = [column.cells[row : row + 2] for column in lines.name_columns]
        over_an_indent = any(indent(pair[-1]) > indent(pair[0]) + 1 for pair in pairs)
        under_a_group = outline.get(start + row - 1, 0) > outline.get(start + row, 0)
        if over_an_indent or under_a_group:
            message = (
                f'"{lines.name(row)}" looks like an assembly, but its quantity is not applied to its parts.'
            )
            problems.warn("guessed-levels", message + " Add a Level column.", lines.region.origin(row))
            return
