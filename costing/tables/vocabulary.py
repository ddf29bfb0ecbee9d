"""The words of vocabulary.toml, ready to be looked up."""

import re
import tomllib
import unicodedata
from pathlib import Path

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))
_ACCENT = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[a-z]+|\d+|[^\W\da-z_]+")


def words(text: str) -> list[str]:
    """The words of a text, with no case, accents or punctuation.

    >>> words("Ilość / Part #")
    ['ilosc', 'part', 'no']
    """
    text = text.casefold().replace("#", " no ").replace("№", " no ")
    if not text.isascii():
        text = _ACCENT.sub("", unicodedata.normalize("NFKD", text.replace("°", "o"))).replace("ł", "l")
    return _WORD.findall(unicodedata.normalize("NFC", text).lower())


def key(text: str) -> str:
    """What two spellings of one header have in common."""
    return "".join(words(text))


def _entries(listed: str) -> list[str]:
    return [entry.strip() for entry in listed.split(",")]


# A header's key -> its kind, and its place in that kind's list.
HEADERS = {
    key(entry): (kind, place)
    for kind, listed in _DATA["headers"].items()
    for place, entry in enumerate(_entries(listed))
}
OWN_HEADERS = frozenset(map(key, _entries(_DATA["own"])))
WORD_CLASSES = {key(entry): name for name, listed in _DATA["words"].items() for entry in _entries(listed)}
ROW_LABELS = {name: _entries(listed) for name, listed in _DATA["rows"].items()}
SWITCH_HEADERS = {
    key(entry): name for name, listed in _DATA["switches"].items() for entry in _entries(listed)
}
SWITCH_MARKS = {entry: name for name, listed in _DATA["marks"].items() for entry in _entries(listed)}
APPROXIMATELY = _entries(_DATA["numbers"]["approximately"])
MULTIPLIERS = frozenset(_entries(_DATA["numbers"]["multipliers"]))
MONTHS = {key(name): n for n, listed in enumerate(_DATA["dates"]["months"], 1) for name in _entries(listed)}
CURRENCY_CODES: list[str] = _DATA["currencies"]["codes"].split()
CURRENCY_SIGNS: dict[str, list[str]] = {s: codes.split() for s, codes in _DATA["currencies"]["signs"].items()}


def is_known(word: str) -> bool:
    return key(word) in HEADERS or key(word) in WORD_CLASSES


def word_classes(text: str) -> list[str]:
    """The class of each word, or "" for one that is not known. Compounds count as their parts.

    >>> word_classes("Gesamtpreis"), word_classes("cost of paint")
    (['total', 'price'], ['cost', 'plain', ''])
    """
    return [name for word in words(text) for name in _compound(word) or [""]]


def _compound(word: str) -> list[str]:
    if word in WORD_CLASSES:
        return [WORD_CLASSES[word]]
    shortest = 3 if word.isascii() else 1
    for cut in range(len(word) - shortest, shortest - 1, -1) if len(word) < 30 else ():
        if word[:cut] in WORD_CLASSES and (rest := _compound(word[cut:])):
            return [WORD_CLASSES[word[:cut]], *rest]
    return []
