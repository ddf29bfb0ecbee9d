"""Which line of a BOM is inside which.

Rows say so by `Level` or by `Parent`. A sub-assembly is written out once: another row that names it, and has
no price or children of its own, stands for all of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Ints
from costing.problems import InputError, Problems, bad_input, did_you_mean
from costing.tables.table import Table

MOST_LEVELS = 50
MOST_LINES = 1_000_000
_NO_NAME = {"-", "--", "–", "—", "?", "n/a", "tbd", "none"}
_Children = dict[int, list[int]]  # the rows directly under each row; those at the top are under -1


@dataclass(frozen=True)
class Structure:
    """The lines in reading order, each after its parent.

    `rows` is the table's row that gives a line's quantity, and `definitions` the one that says what it is.
    """

    rows: Ints
    definitions: Ints
    parents: Ints  # a line's number, or -1
    depths: Ints  # 0 at the top


def read_structure(table: Table, self_priced: Flags, problems: Problems) -> Structure:
    if "level" not in table.names and "parent" not in table.names:
        rows = np.arange(table.size)
        return Structure(rows, rows, np.full(table.size, -1), np.zeros(table.size, np.intp))
    names = ["" if name in _NO_NAME else name for name in map(str.casefold, table.text("part"))]
    children = _by_level(table, problems) if "level" in table.names else _by_parent(table, names, problems)
    tops = children.pop(-1, [])
    tree = _Tree(table, names, children, self_priced.tolist())
    for row in tops:
        tree.add(row, -1, [])
    structure = Structure(*np.array(tree.lines, np.intp).reshape(-1, 4).T.copy())
    for row, other in tree.ambiguous.items():
        message = (
            f'"{table.text("part")[row]}" is written out more than once with different parts. '
            f"This line stands for the one in {table.origin(other)}."
        )
        problems.warn("duplicate-part", message, table.origin(row, "part"))
    for row in np.flatnonzero(np.bincount(structure.rows, minlength=table.size) == 0).tolist():
        tree.add(row, -1, [])  # a row that the top does not reach is in a loop, or under one
    return structure


def _by_level(table: Table, problems: Problems) -> _Children:
    levels = table.numbers("level").values
    if len(wrong := np.flatnonzero(~((levels >= 0) & (levels == np.round(levels))))):
        message = "this line needs a level: 1 at the top, 2 for a part of the line above it, and so on."
        raise bad_input("bad-level", message, table.origin(int(wrong[0]), "level"))
    if len(levels) and levels[0] > levels.min():
        message = (
            f"the first line has level {levels[0]:g}, but no parent. An assembly comes before its parts."
        )
        raise bad_input("bad-level", message, table.origin(0, "level"))
    children: _Children = {}
    above: list[tuple[float, int]] = [(-1, -1)]
    for row, level in enumerate(levels.tolist()):
        while above[-1][0] >= level:
            above.pop()
        if level > above[-1][0] + 1 and len(above) > 1:
            message = f"level {level:g} follows level {above[-1][0]:g}. It is counted as a part of that line."
            problems.warn("skipped-level", message, table.origin(row, "level"))
        children.setdefault(above[-1][1], []).append(row)
        above.append((level, row))
    return children


def _by_parent(table: Table, names: Sequence[str], problems: Problems) -> _Children:
    first = {name: row for row, name in reversed(list(enumerate(names))) if name}
    children: _Children = {}
    outside: dict[str, int] = {}
    parents = table.text("parent")
    for row, parent in enumerate(parents):
        children.setdefault(first.get(parent.casefold(), -1), []).append(row)
        if parent.casefold() not in first:
            outside.setdefault(parent.casefold(), row)
    for row in outside.values() if len(outside) > 1 else ():  # one such parent is the machine itself
        if parents[row]:
            hint = did_you_mean(parents[row], table.text("part"))
            message = f'the parent "{parents[row]}" is no line of the BOM, so it is counted once.{hint}'
            problems.warn("unknown-parent", message, table.origin(row, "parent"))
    return children


class _Tree:
    """A BOM's lines as they are written out, each as its row, its definition, its parent and its depth."""

    def __init__(self, table: Table, names: list[str], children: _Children, priced: list[bool]) -> None:
        self.lines: list[tuple[int, int, int, int]] = []
        self._table = table
        self._names = names
        self._children = children
        self._priced = priced
        self._assemblies = {names[row]: row for row in reversed(children) if names[row]}
        # Rows that stand for one of several assemblies, with the one taken.
        self.ambiguous: dict[int, int] = {}
        self._unlike = {
            names[row]
            for row in children
            if self._assemblies.get(names[row], row) != row
            and self._contents(row) != self._contents(self._assemblies[names[row]])
        }

    def _contents(self, row: int) -> list[tuple[str, str]]:
        quantities = self._table.text("quantity")
        return sorted((self._names[child], quantities[child]) for child in self._children[row])

    def add(self, row: int, parent: int, above: list[str]) -> None:
        name = self._names[row]
        stands_alone = row in self._children or self._priced[row]
        definition = row if stands_alone else self._assemblies.get(name, row)
        children = self._children.get(definition)
        if definition != row and name in self._unlike:
            self.ambiguous[row] = definition
        # A priced part may share the name of the assembly that it is in, as a motor does with its bracket.
        if name and name in above and (children or name != above[-1]):
            raise self._loop(row, above[above.index(name) :])
        line = len(self.lines)
        if len(above) >= MOST_LEVELS or line >= MOST_LINES:
            message = f"a BOM may have at most {MOST_LEVELS} levels and, written out, {MOST_LINES:,} lines."
            raise bad_input("too-large", message, self._table.origin(row))
        self.lines.append((row, definition, parent, len(above)))
        if children:
            inside = [*above, name]
            for child in children:
                self.add(child, line, inside)

    def _loop(self, row: int, names: list[str]) -> InputError:
        spelling = dict(zip(self._names, self._table.text("part"), strict=True))
        loop = " inside ".join(f'"{spelling[name]}"' for name in [names[0], *reversed(names)])
        return bad_input("bom-loop", f"an assembly contains itself: {loop}.", self._table.origin(row, "part"))
