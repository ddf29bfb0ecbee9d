"""What the words on a row say about it: a total, a charge, an alternative or a remark."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum, auto
from functools import lru_cache

from costing.tables.cells.currencies import SIGN
from costing.tables.vocabulary import ROW_LABELS, word_classes, words


class Label(IntEnum):
    """What the words on a row call it; a later one says more firmly that it is a total."""

    NONE = auto()
    PERHAPS_TOTAL = auto()  # "Total frame", but also "TOTAL ABS"
    OTHER_TOTAL = auto()  # "Total weight"
    SUBTOTAL = auto()
    TOTAL = auto()
    GRAND_TOTAL = auto()


FINAL = (Label.NONE, Label.TOTAL, Label.GRAND_TOTAL)  # of a total that may end the list
SUMS = (Label.OTHER_TOTAL, Label.SUBTOTAL, Label.TOTAL, Label.GRAND_TOTAL)


def _pattern(*groups: str) -> re.Pattern[str]:
    phrases = sorted(
        (" ".join(words(p)) for group in groups for p in ROW_LABELS[group]), key=len, reverse=True
    )
    return re.compile(f"(?<![a-zа-я])(?:{'|'.join(phrases)})(?![a-zа-я])")


_GRAND, _SUB, _TOTAL = _pattern("grand_total"), _pattern("subtotal"), _pattern("total")
_ANY_TOTAL = _pattern("grand_total", "subtotal", "total")
_EXTRA, _ALTERNATIVE = _pattern("optional", "alternative"), _pattern("alternative")
_REMARK, _BOM = _pattern("remark"), _pattern("bom")
_FURTHER_OPTION = re.compile(r"(?:option|opcion|opzione) [2-9b-d]\b")
_CLAUSE_MARKS = re.compile(r"[(\[（,;:]| [-–] ")
_BATCH = 500  # texts that are joined to be searched at once
_METER = re.compile(r"(?<=[^\W\d_合小総])計")  # "total" on its own, but "gauge" at the end of a word
_PHRASES = {p.lower() for group in ("grand_total", "subtotal", "total") for p in ROW_LABELS[group]}
_PHRASES |= {" ".join(words(phrase)) for phrase in _PHRASES}
_STEMS = [phrase for phrase in _PHRASES if not any(other in phrase for other in _PHRASES - {phrase})]


def may_say_total(texts: Sequence[str]) -> Iterable[int]:
    return _rows_with(_STEMS, texts)


def may_say_discount(texts: Sequence[str]) -> Iterable[int]:
    return _rows_with(ROW_LABELS["discount"], texts)


def may_say_extra(texts: Sequence[str]) -> Iterable[int]:
    return _rows_with([*ROW_LABELS["optional"], *ROW_LABELS["alternative"]], texts)


def _rows_with(stems: Sequence[str], texts: Sequence[str]) -> Iterable[int]:
    """A quick first sieve: most columns have none of the words at all."""
    for start in range(0, len(texts), _BATCH):
        batch = texts[start : start + _BATCH]
        whole = "\n".join(batch).lower()
        if found := [stem for stem in stems if stem in whole]:
            pattern = re.compile("|".join(map(re.escape, found)), re.IGNORECASE)
            yield from (row for row, text in enumerate(batch, start) if pattern.search(text))


@lru_cache(maxsize=4096)
def label_of(text: str) -> Label:
    """
    >>> [label_of(text).name for text in ("Total cost (EUR):", "Frame subtotal", "TOTAL ABS", "Totem pole")]
    ['TOTAL', 'SUBTOTAL', 'PERHAPS_TOTAL', 'NONE']
    """
    plain = " ".join(words(SIGN.sub(" ", text[:200])))
    for pattern, meaning in ((_GRAND, Label.GRAND_TOTAL), (_SUB, Label.SUBTOTAL)):
        if pattern.search(plain):
            return meaning
    if not _TOTAL.search(plain):
        classes = set(word_classes(plain))
        about_money = classes & {"price", "cost", "total"} and classes <= {"price", "cost", "total", "plain"}
        return Label.PERHAPS_TOTAL if about_money else Label.NONE
    rest = set(word_classes(re.sub(r"\d", "", _TOTAL.sub(" ", plain))))
    if "" in rest or "pack" in rest:
        return Label.PERHAPS_TOTAL
    return Label.OTHER_TOTAL if rest & {"other", "quantity"} and not rest & {"price", "cost"} else Label.TOTAL


def is_bare_total(text: str) -> bool:
    """Whether a text says "total" and nothing that could be the name of a part.

    >>> is_bare_total("Subtotal (EUR)"), is_bare_total("SUM-100"), is_bare_total("Subtotal bracket")
    (True, False, False)
    """
    plain = " ".join(words(SIGN.sub(" ", text[:200])))
    rest = _ANY_TOTAL.sub(" ", plain)
    return label_of(text) in SUMS and "" not in word_classes(rest)


def has_total_word(text: str) -> bool:
    return bool(_ANY_TOTAL.search(" ".join(words(_METER.sub("", text[:200])))))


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


def is_extra(text: str) -> bool:
    """Whether a text says that something is optional, spare or an alternative."""
    return bool(_EXTRA.search(" ".join(words(text[:200]))))


def is_marked_extra(text: str) -> bool:
    """Whether such a word opens the text or one of its clauses, and so is said of the thing itself.

    >>> [is_marked_extra(text) for text in ("Fan (spare)", "Option B: chain", "Hub, in any colour option", "22ALT3G")]
    [True, True, False, False]
    """
    return any(_EXTRA.match(" ".join(words(clause))) for clause in _CLAUSE_MARKS.split(text[:200]))


def names_a_bom(text: str) -> bool:
    """
    >>> names_a_bom("Pilot BOM"), names_a_bom("Bombe")
    (True, False)
    """
    return bool(_BOM.search(" ".join(words(text[:200]))))


def is_alternative(text: str) -> bool:
    """
    >>> [is_alternative(text) for text in ("Unused parts", "Option 1: belt", "Option 2: chain", "Options")]
    [True, False, True, False]
    """
    plain = " ".join(words(text[:200]))
    return bool(_ALTERNATIVE.search(plain) or _FURTHER_OPTION.match(plain))


def is_remark(text: str) -> bool:
    return (
        text.startswith(("*", "# ", "//"))
        or "http" in text
        or bool(_REMARK.match(" ".join(words(text[:30]))))
    )
