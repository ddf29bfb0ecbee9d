"""What a quantity or a price is counted in: pieces, a physical unit, a pack, or a word such as "set"."""

import re
from functools import lru_cache
from typing import NamedTuple

from costing.formulas.unit_words import MULTIPLES, NOTHING, OF, PACKS, PER, WHOLES, plain
from costing.formulas.units import PLAIN, Dimension, UnitError, parse_unit, respelt, why_unknown
from costing.tables.cells.currencies import SIGN, codes_of

MASS, LENGTH, AREA, VOLUME = Dimension(kg=1), Dimension(m=1), Dimension(m=2), Dimension(m=3)
_COUNT = r"[1-9][0-9]{0,2}(?:[ ,.]000)+|[0-9]{1,4}[.,][0-9]{1,2}(?![0-9])|[1-9][0-9]{0,8}"
_MULTIPLE = re.compile(rf"({_COUNT}) ?([^\W\d].*|)")
_PACK_TOKEN = re.compile(rf"{_COUNT}|[^\W\d_]+[23²³]?(?![0-9])|[^\W\d_]+")
_PER = re.compile(r"/|每|(?<!\S)(?:{})\s".format("|".join(sorted(PER))), re.IGNORECASE)


class UnitOfMeasure(NamedTuple):
    """A unit of measure. `factor` is its size in SI. `kind` is PLAIN for pieces, and a word if that is no unit."""

    label: str
    factor: float
    kind: Dimension | str
    is_multiple: bool = False  # it is so many of something, as "100 pcs" and "dozen" are
    pack: str = ""  # "box" for both "box" and "box of 50"

    @property
    def measure(self) -> tuple[float, Dimension | str]:
        """What all spellings of one unit share."""
        return self.factor, self.kind

    @property
    def is_piece(self) -> bool:
        return self.kind == PLAIN and self.factor == 1

    @property
    def is_whole(self) -> bool:
        """Whether it is one thing, such as a piece or a set, and no amount."""
        return self.is_piece or self.kind in WHOLES

    @property
    def is_unknown(self) -> bool:
        return isinstance(self.kind, str) and not self.pack and not self.is_whole

    @property
    def question(self) -> str:
        """What must be settled before this converts to any other unit; empty if nothing."""
        if self.pack and self.kind == self.pack:
            return f'"{self.label}" does not say how many it holds. Write "{self.label} of 50" or the like.'
        return why_unknown(self.label) if self.is_unknown else ""

    def is_same_pack(self, other: "UnitOfMeasure") -> bool:
        """Whether one is a "box" and the other a "box of 50"."""
        return bool(self.pack) and self.pack == other.pack and self.pack in (self.kind, other.kind)


@lru_cache(maxsize=1024)
def unit_named(text: str) -> UnitOfMeasure:
    """The unit that a text names, less any currency.

    >>> unit_named("Pcs.").kind == PLAIN, unit_named("€ / KG").label, unit_named("Sets").kind
    (True, 'kg', 'set')
    >>> [unit_named(text).factor for text in ("100 pcs", "per 250 g", "dozen", "50/box", "bag (25 kg)")]
    [100.0, 0.25, 12.0, 50.0, 25.0]
    """
    label = split_currency(text)[1].strip()
    if per := _PER.match(label):
        label = label[per.end() :]
    label = re.sub(r"\((?:e?s|n|en|ea)\)$", "", label.strip()).strip().rstrip(".")  # as in "piece(s)"
    word = plain(label)
    if not word or word in NOTHING:
        return UnitOfMeasure("", 1.0, PLAIN)
    if word in MULTIPLES:
        return UnitOfMeasure(label, float(MULTIPLES[word]), PLAIN, is_multiple=True)
    if word in PACKS or word in WHOLES:
        return UnitOfMeasure(label, 1.0, PACKS.get(word) or WHOLES[word], pack=PACKS.get(word, ""))
    return (
        _pack(label)
        or _multiple(label)
        or _physical(label)
        or UnitOfMeasure(label, 1.0, word.removesuffix("s"))
    )


@lru_cache(maxsize=1024)
def split_currency(text: str) -> tuple[str, str]:
    """A unit's currency sign or code, and the rest.

    >>> [split_currency(text) for text in ("€/h", "usd per kg", "EUR", "RPM")]
    [('€', '/h'), ('usd', '/kg'), ('EUR', ''), ('', 'RPM')]
    """
    text = text.strip()
    per = _PER.search(text)
    head, rest = (text[: per.start()].strip(), f"/{text[per.end() :].strip()}") if per else (text, "")
    if _physical(head) or plain(head) in PACKS | WHOLES | MULTIPLES:
        return "", text
    # Alone, "R" or "Fr" may as well be short for a unit. A code that is not listed must divide something.
    is_sign = SIGN.fullmatch(head) and (rest or len(head) > 2 or not head.isascii() or not head.isalpha())
    return (head, rest) if is_sign or (rest and re.fullmatch("[A-Z]{3}", head)) else ("", text)


def currency_clash(unit: str, code: str) -> str:
    """The sentence for a unit whose currency is not the one that its row is otherwise marked with; else empty."""
    sign = split_currency(unit)[0]
    if not sign or not code or code in codes_of(sign):
        return ""
    return f'the unit "{unit}" says {sign}, but the row\'s Currency or price says {code}. Make them agree.'


def _physical(label: str) -> UnitOfMeasure | None:
    try:
        symbols = respelt(label)
    except UnitError:
        return None
    unit = parse_unit(symbols)
    return UnitOfMeasure("each" if unit == (1, PLAIN) else symbols, *unit) if symbols else None


def _multiple(label: str) -> UnitOfMeasure | None:
    if not (found := _MULTIPLE.fullmatch(label)):
        return None
    digits = found[1]
    count = float(re.sub(r"\D", "", digits) if digits.endswith("000") else digits.replace(",", "."))
    one = unit_named(found[2])
    if count == 1:
        return one if one.label else unit_named("each")
    return UnitOfMeasure(label, count * one.factor, one.kind, is_multiple=True) if count else None


def _pack(label: str) -> UnitOfMeasure | None:
    """A pack with what it holds, in any order: "box of 50", "50 pcs/box", "roll (25 m)", "set of 4"."""
    tokens = [token for token in _PACK_TOKEN.findall(label) if plain(token) not in PER | OF | {"er"}]
    packs = [token for token in tokens if plain(token) in PACKS or plain(token) in WHOLES]
    rest = [token for token in tokens if token not in packs]
    counts = [token for token in rest if token[0].isdigit()]
    if len(packs) != 1 or len(counts) != 1 or len(rest) > 2:
        return None
    word = plain(packs[0])
    if (
        counts == rest
        and _MULTIPLE.fullmatch(label)
        and not _PER.search(label)
        and word not in ("pack", "pk")
    ):
        return None  # "2 boxes" counts boxes
    contents = " ".join([*counts, *(token for token in rest if token not in counts)])
    held = _multiple(contents)
    if held is None or isinstance(held.kind, str):
        return None
    label = label if held.kind == PLAIN else f"{contents} {packs[0]}"
    return UnitOfMeasure(
        label, held.factor, held.kind, is_multiple=True, pack=PACKS.get(word) or WHOLES[word]
    )
