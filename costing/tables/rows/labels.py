"""What the words on a row say about it: a total, a charge, an alternative or a remark."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

from costing.tables.cells.currencies import SIGN
from costing.tables.vocabulary import ROW_LABELS, word_classes, words


class Says(Enum):
    NOTHING = auto()
    PERHAPS_TOTAL = auto()  # "Total frame", but also "TOTAL ABS"
    OTHER_TOTAL = auto()  # "Total weight"
    SUBTOTAL = auto()
    TOTAL = auto()
    GRAND_TOTAL = auto()


def _pattern(*groups: str) -> re.Pattern[str]:
    phrases = sorted(
        (" ".join(words(p)) for group in groups for p in ROW_LABELS[group]), key=len, reverse=True
    )
    return re.compile(f"(?<![a-z])(?:{'|'.join(phrases)})(?![a-z])")


_GRAND, _SUB, _TOTAL = _pattern("grand_total"), _pattern("subtotal"), _pattern("total")
_ALTERNATIVE, _REMARK = _pattern("alternative"), _pattern("remark")
_METER = re.compile(r"(?<=[^\W\d_合小総])計")  # "total" on its own, but "gauge" at the end of a word
_PHRASES = {p.lower() for group in ("grand_total", "subtotal", "total") for p in ROW_LABELS[group]}
_PHRASES |= {" ".join(words(phrase)) for phrase in _PHRASES}
_STEMS = [phrase for phrase in _PHRASES if not any(other in phrase for other in _PHRASES - {phrase})]


def rows_that_may_say_total(texts: Sequence[str]) -> Iterable[int]:
    return _rows_with(_STEMS, texts)


def rows_that_may_say_discount(texts: Sequence[str]) -> Iterable[int]:
    return _rows_with(ROW_LABELS["discount"], texts)


def _rows_with(stems: Sequence[str], texts: Sequence[str]) -> Iterable[int]:
    """A quick first sieve: most columns have none of the words at all."""
    whole = "\n".join(texts).lower()
    stems = [stem for stem in stems if stem in whole]
    if not stems:
        return ()
    pattern = re.compile("|".join(map(re.escape, stems)), re.IGNORECASE)
    return (row for row, text in enumerate(texts) if pattern.search(text))


@lru_cache(maxsize=4096)
def says(text: str) -> Says:
    """
    >>> [says(text).name for text in ("Total cost (EUR):", "Frame subtotal", "TOTAL ABS", "Totem pole")]
    ['TOTAL', 'SUBTOTAL', 'PERHAPS_TOTAL', 'NOTHING']
    """
    plain = " ".join(words(SIGN.sub(" ", text[:200])))
    for pattern, meaning in ((_GRAND, Says.GRAND_TOTAL), (_SUB, Says.SUBTOTAL)):
        if pattern.search(plain):
            return meaning
    if not _TOTAL.search(plain):
        classes = set(word_classes(plain))
        about_money = classes & {"price", "cost", "total"} and classes <= {"price", "cost", "total", "plain"}
        return Says.PERHAPS_TOTAL if about_money else Says.NOTHING
    rest = set(word_classes(re.sub(r"\d", "", _TOTAL.sub(" ", plain))))
    if "" in rest or "pack" in rest:
        return Says.PERHAPS_TOTAL
    return Says.OTHER_TOTAL if rest & {"other", "quantity"} and not rest & {"price", "cost"} else Says.TOTAL


def has_total_word(text: str) -> bool:
    return bool(_TOTAL.search(" ".join(words(_METER.sub("", text[:200])))))


def is_charge(text: str) -> bool:
    """
    >>> is_charge("Gastos de envío"), is_charge("VAT 19 %"), is_charge("Bearing")
    (True, True, False)
    """
    return "charge" in word_classes(text[:200])


def is_only_charge(text: str) -> bool:
    """
    >>> is_only_charge("Shipping cost"), is_only_charge("Shipping bracket")
    (True, False)
    """
    return is_charge(text) and "" not in word_classes(re.sub(r"\d", "", text[:200]))


def is_alternative(text: str) -> bool:
    return bool(_ALTERNATIVE.search(" ".join(words(text[:200]))))


def is_remark(text: str) -> bool:
    return text.startswith(("*", "# ", "//", "http")) or bool(_REMARK.match(" ".join(words(text[:30]))))
