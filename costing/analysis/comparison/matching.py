"""Finds which line of one BOM is which line of another, wherever its row has moved."""

from collections import deque
from collections.abc import Callable, Hashable, Sequence

from costing.analysis.comparison.snapshot import Line

Pair = tuple[Line | None, Line | None]
_Path = tuple[str, ...]

# From the surest sign that two lines are one to the weakest. None is no sign.
_SIGNS: tuple[Callable[[Line, _Path], Hashable], ...] = (
    lambda line, path: (path, line.name.casefold(), line.part, line.description, line.quantity, line.total),
    lambda line, path: (line.name.casefold(), line.part, line.description, line.quantity, line.total),
    lambda line, path: (path, line.name.casefold(), line.description, line.quantity),
    lambda line, path: (path, line.name.casefold(), line.description),
    lambda line, path: (path, line.name.casefold()),
    lambda line, _: line.name.casefold() or None,
    lambda line, _: line.part.casefold() or None,
    lambda line, path: (path, line.description.casefold()) if line.description else None,
)


def matched(old: Sequence[Line], new: Sequence[Line]) -> list[Pair]:
    """Every line once: the new ones in their order, each with its old self or None, then those that went."""
    old_left, new_left = dict(enumerate(_paths(old))), dict(enumerate(_paths(new)))
    partners: dict[int, Line] = {}
    for sign in _SIGNS:
        waiting: dict[Hashable, deque[int]] = {}
        for at, path in old_left.items():
            waiting.setdefault(sign(old[at], path), deque()).append(at)
        waiting.pop(None, None)
        for at, path in list(new_left.items()):
            if alike := waiting.get(sign(new[at], path)):
                partners[at] = old[alike[0]]
                del old_left[alike.popleft()], new_left[at]
    return [*((partners.get(at), line) for at, line in enumerate(new)), *((old[at], None) for at in old_left)]


def _paths(lines: Sequence[Line]) -> list[_Path]:
    """The assemblies that each line is in."""
    paths: list[_Path] = []
    above: _Path = ()
    for line in lines:
        paths.append(above[: max(line.level - 1, 0)])
        above = (*paths[-1], line.name.casefold())
    return paths
