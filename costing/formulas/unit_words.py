"""The words of unit_words.toml, ready to be looked up by their `plain` form."""

import re
import tomllib
import unicodedata
from pathlib import Path

_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """What all the spellings of a word have in common.

    >>> plain("Stück."), plain("sq. m"), plain("М²")
    ('stuck', 'sq m', 'м2')
    """
    text = text.casefold()
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return " ".join(re.sub(r"\.|(?<=\w)-(?=\w)", " ", text).split())


def _words(listed: str) -> frozenset[str]:
    return frozenset(map(plain, listed.split(",")))


def _by_word(section: str) -> dict[str, str]:
    return {word: name for name, listed in _DATA[section].items() for word in _words(listed)}


PER, OF, EVERYDAY, NOTHING = (_words(_DATA[name]) for name in ("per", "of", "everyday", "nothing"))
SPELLINGS, PACKS, WHOLES = map(_by_word, ("spellings", "packs", "wholes"))
MULTIPLES = {word: int(count) for word, count in _by_word("multiples").items()}
DOUBTFUL: dict[str, str] = {word: why for listed, why in _DATA["doubtful"].items() for word in _words(listed)}
