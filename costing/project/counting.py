"""What a quantity or a price is counted in: pieces, a physical unit, or a word such as "set"."""

from functools import lru_cache
from typing import NamedTuple

from costing.formulas.units import PLAIN, Dimension, UnitError, parse_unit

_PIECES = {
    *(
        "each",
        "ea",
        "pc",
        "pcs",
        "pce",
        "piece",
        "pieces",
        "unit",
        "units",
        "u",
        "x",
        "no",
        "nos",
        "item",
        "1",
    ),
    *(
        "st",
        "stk",
        "stück",
        "stck",
        "ud",
        "uds",
        "unidad",
        "unidades",
        "pza",
        "pièce",
        "pièces",
        "pz",
        "pezzo",
    ),
    *("pezzi", "ks", "kus", "szt", "个", "件", "只", "個", "本"),
}
MASS, LENGTH, AREA, VOLUME = Dimension(kg=1), Dimension(m=1), Dimension(m=2), Dimension(m=3)


class Counting(NamedTuple):
    """`factor` is its size in SI. `kind` is PLAIN for pieces, and the word itself if that is no unit."""

    label: str
    factor: float
    kind: Dimension | str


@lru_cache(maxsize=1024)
def counting(text: str) -> Counting:
    """
    >>> counting("Pcs.").kind == PLAIN, counting("/ KG").factor, counting("Sets").kind
    (True, 1.0, 'set')
    """
    label = text.strip().removeprefix("/").removeprefix("per ").strip().rstrip(".")
    if not label or label.casefold() in _PIECES:
        return Counting(label and "each", 1.0, PLAIN)
    for spelling in (label, label.casefold()):
        try:
            return Counting(spelling, *parse_unit(spelling))
        except UnitError:
            continue
    return Counting(label, 1.0, label.casefold().removesuffix("s"))
