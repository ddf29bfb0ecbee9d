"""What the text of one header says: the kind of column, its unit and its currency."""

import re
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from costing.formulas.names import slug
from costing.tables.cells.currencies import SIGN, sign_in
from costing.tables.cells.numerals import is_unit
from costing.tables.vocabulary import HEADERS, OWN_HEADERS, WORD_CLASSES, key, word_classes, words

# "price" and "cost" are the bare words, which do not say whether they are for one piece or for the line.
MONEY = frozenset({"unit_price", "total", "price", "cost"})
COUNTS = frozenset({"quantity", "amount"})
NAMES = frozenset({"part", "name", "description", "sized_by"})
FIGURES = MONEY | COUNTS | {"pack_size"}

_BRACKETS = re.compile(r"\[([^\[\]]*)\]|[(（]([^()（）]*)[)）]")
_PER = re.compile(r"(?:/|\b(?:per|pro|je|por|par|za)\b)\s*(1,?0+)?\s*([^\W\d_]+[23]?)?\.?\s*$", re.IGNORECASE)
_IDEOGRAPHS = re.compile("[\u3040-\u9fff]+")
_JOINED_CODE = re.compile(r"(?<=[a-z])(?=[A-Z]{3}$)")  # as in "UnitPriceUSD"
_LONG = 6  # words; in a header so long, no one word rules out a meaning


class Match(IntEnum):
    """How well a header is known."""

    NONE = 0
    LOOSE = 1  # it has a telling word among unknown ones
    KNOWN = 2
    OWN = 3


@dataclass(frozen=True)
class Header:
    """A column's header, and what it says."""

    text: str
    name: str = ""  # as formulas know the column
    unit: str = ""
    sign: str = ""  # of a currency
    kind: str = ""
    match: Match = Match.NONE
    place: int = 0  # in the vocabulary's list for its kind
    classes: frozenset[str] = frozenset()  # of its words
    per: float = 1  # the 100 of "Price per 100"

    @property
    def is_sure(self) -> bool:
        return self.match >= Match.KNOWN


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """
    >>> header = read_header("Price [EUR/kg]")
    >>> header.kind, header.name, header.sign, header.unit
    ('unit_price', 'price', 'EUR', '/kg')
    >>> [read_header(text).kind for text in ("Coste/Unidad (€)", "Total QTY needed", "Tool cost")]
    ['unit_price', 'quantity', '']
    """
    text = " ".join(text.split())
    if len(text) > 200 or "://" in text:
        return Header(text, slug(text))
    title, unit, remark = _split(text)
    bare = SIGN.sub(" ", _JOINED_CODE.sub(" ", title))
    kind, match, place = _kind(bare, remark)
    sign = sign_in(_JOINED_CODE.sub(" ", text))
    if not kind and sign and sign != "R" and not key(_PER.sub("", bare)):
        kind, match = "cost", Match.KNOWN
    per = 1.0
    if kind in MONEY - {"total"} and (found := _PER.search(unit) or _PER.search(remark) or _PER.search(bare)):
        measure = found[2] if is_unit(found[2] or "") and WORD_CLASSES.get(key(found[2])) != "each" else ""
        if found[1] or measure:
            per, unit = float((found[1] or "1").replace(",", "")), f"/{measure}" if measure else ""
            kind, match = "unit_price", max(match, Match.KNOWN)
    if kind in MONEY and word_classes(unit) in (["each"], ["pack"], ["per", "each"], ["per", "pack"]):
        kind, remark, unit = "total" if kind == "total" else "unit_price", unit, ""
    classes = frozenset(word_classes(f"{bare} {remark}"))
    return Header(text, slug(f"{title} {remark}") or slug(text), unit, sign, kind, match, place, classes, per)


def _split(text: str) -> tuple[str, str, str]:
    """The title, the unit less any currency, and what else stands in brackets."""
    unit = remark = ""
    for square, round_ in _BRACKETS.findall(text):
        inside = re.sub(r"^(?:in\s+(?=\S)|in\s+$)", "", SIGN.sub("", square or round_).lstrip()).strip()
        if square or is_unit(inside):
            unit = inside or unit
        else:
            remark += f" {inside}"
    title = _BRACKETS.sub(" ", text).strip()
    if title.endswith("%"):
        title, unit = title[:-1], "%"
    return title, unit, remark.strip()


def _kind(title: str, remark: str) -> tuple[str, Match, int]:
    telling = {"total", "each", "pack", "other"} & set(word_classes(remark))
    listed = HEADERS.get(key(title))
    if listed and not (telling and listed[0] in FIGURES):
        return listed[0], Match.OWN if key(title) in OWN_HEADERS and not remark else Match.KNOWN, listed[1]
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", title).replace("/", " per ")
    classes = word_classes(re.sub(r"\bper\s+(item|part)\b", "each", spaced, flags=re.IGNORECASE))
    if len(word_classes(remark)) <= 3:
        classes += [name for name in word_classes(remark) if name in telling]
    if kind := _composed(classes):
        loose = "" in classes or len(classes) > _LONG
        if kind == "price" and key(title) in OWN_HEADERS and not remark:
            return kind, Match.OWN, 0
        return kind, Match.LOOSE if loose else Match.KNOWN, 100
    for piece in re.split(r"/|\bor\b|(?<=[^\x00-\u2e7f]) ?(?=[A-Za-z])", title):
        listed = HEADERS.get(key(piece))
        if listed and listed[0] in NAMES | {"supplier", "category", "unit"}:
            return listed[0], Match.KNOWN, 100 + listed[1]
    if (
        len(unspaced := key(title)) < 10
        and (listed := HEADERS.get(unspaced[-2:]))
        and _IDEOGRAPHS.fullmatch(unspaced)
    ):
        # These scripts set no space before the word that tells.
        other = any(
            WORD_CLASSES.get(unspaced[i : i + 2]) in ("other", "charge") for i in range(len(unspaced))
        )
        if listed[0] in MONEY and not other:
            return listed[0], Match.LOOSE, 200
    # A supplier's name often comes first, as in "Acme part number".
    ending = HEADERS.get("".join(words(title)[-2:]))
    return ("part", Match.LOOSE, 200) if ending and ending[0] == "part" else ("", Match.NONE, 0)


def _composed(classes: list[str]) -> str:
    """The kind of a header that is not listed whole, from the classes of its words."""
    has = set(classes)
    if len(classes) <= _LONG and ("other" in has or ("charge" in has and "with" not in has)):
        return ""
    if has & {"price", "cost"}:
        if "total" in has:
            return "cost" if "each" in has else "total"
        if has & {"each", "pack"} or classes[-1] == "per":
            return "unit_price"
        return "price" if "price" in has and "quantity" not in has else "cost"
    if classes[-2:] == ["per", "pack"]:
        return "pack_size"
    if classes == ["per", "each"]:
        return "unit_price"
    if "quantity" in has or (has & {"count", "each"} and has & {"per", "total", "pack"}):
        return "pack_size" if "pack" in has and "per" in has else "quantity"
    return "total" if "total" in has else ""
