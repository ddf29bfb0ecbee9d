"""What a quantity or a price is counted in: pieces, a physical unit, or a word such as "set"."""

import re
from functools import lru_cache
from typing import NamedTuple

from costing.formulas.units import PLAIN, Dimension, UnitError, parse_unit
from costing.tables.vocabulary import PIECES

_MULTIPLE = re.compile(r"([1-9][0-9]{0,2}(?:[ ,.]000)+|[1-9][0-9]{0,8}) ?([^\W\d].*|)")
MASS, LENGTH, AREA, VOLUME = Dimension(kg=1), Dimension(m=1), Dimension(m=2), Dimension(m=3)


class Counting(NamedTuple):
    """`factor` is its size in SI. `kind` is PLAIN for pieces, and the word itself if that is no unit."""

    label: str
    factor: float
    kind: Dimension | str

    @property
    def measure(self) -> tuple[float, Dimension | str]:
        """What all spellings of one unit share."""
        return self.factor, self.kind

    @property
    def is_piece(self) -> bool:
        return self.kind == PLAIN and self.factor == 1

    @property
    def is_multiple(self) -> bool:
        """Whether it is so many of something, as "100 pcs" is."""
        found = _MULTIPLE.fullmatch(self.label)
        return bool(found and found[1] != "1")


@lru_cache(maxsize=1024)
def counting(text: str) -> Counting:
    """
    >>> counting("Pcs.").kind == PLAIN, counting("/ KG").factor, counting("Sets").kind
    (True, 1.0, 'set')
    >>> counting("100 pcs").factor, counting("per 250 g").factor
    (100.0, 0.25)
    """
    label = text.strip().removeprefix("/").removeprefix("per ").strip().rstrip(".")
    if not label or label.casefold() in PIECES:
        return Counting(label and "each", 1.0, PLAIN)
    if multiple := _MULTIPLE.fullmatch(label):
        one = counting(multiple[2])
        return Counting(label, float(re.sub(r"\D", "", multiple[1])) * one.factor, one.kind)
    for spelling in (label, label.casefold()):
        try:
            return Counting(spelling, *parse_unit(spelling))
        except UnitError:
            continue
    return Counting(label, 1.0, label.casefold().removesuffix("s"))
