"""Turns the bytes of a text file into text."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from costing.problems import Origin, bad_input
from costing.tables.vocabulary import is_known

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1250", "cp932", "gb18030", "cp950", "cp1251", "cp850", "mac_roman")
# What Czech and Polish, and other scripts, look like when they are read in the Western code page.
_CENTRAL = re.compile(r"[a-z][šžŸ³¹¿][a-z]|£[a-z]{2}|[ìøè][a-z]*[íý]")
_NOT_LATIN = re.compile(r"[^\x00-\x7f]{4}")
_SAMPLE = 1_000_000  # characters
# Web pages name a standard, and are written in the Windows code page that extends it.
_EXTENDED = {
    "iso8859-1": "cp1252",
    "ascii": "cp1252",
    "gb2312": "gb18030",
    "shift_jis": "cp932",
    "big5": "cp950",
}


class Decoded(NamedTuple):
    """A file's text, and the encoding in which it was read."""

    text: str
    encoding: str
    guessed: bool = False


def decode(content: bytes, label: str, encoding: str | None, declared: str = "") -> Decoded:
    """`declared` is the file's own word. It yields to valid UTF-8, as exports often declare what they are not."""
    encoding = evident_encoding(content, encoding)
    try:
        return Decoded(content.decode(encoding or "utf-8"), encoding or "utf-8")
    except UnicodeError as error:
        if encoding is None:
            return _as_declared(content, declared) or _in_code_page(content)
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        message = f"the text is not valid {encoding}. Save it as CSV UTF-8, or name its --encoding."
        raise bad_input("wrong-encoding", message, Origin(label, line=line)) from None
    except LookupError:
        message = f'"{encoding}" is not an encoding. Some are utf-8, utf-16, cp1252, cp1250 and cp932.'
        raise bad_input("wrong-encoding", message, Origin(label)) from None


def evident_encoding(content: bytes, given: str | None = None) -> str | None:
    """That of a byte-order mark, else the user's, else UTF-16 if the bytes show it."""
    return next((name for mark, name in _MARKS if content.startswith(mark)), given or _wide(content))


def _wide(content: bytes) -> str | None:
    """UTF-16 with no mark shows in the zero half of each Latin letter."""
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) * 8 < min(len(content), 2000) + 1:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _as_declared(content: bytes, declared: str) -> Decoded | None:
    with suppress(LookupError, ValueError):
        name = codecs.lookup(declared).name
        if not name.startswith("utf"):  # UTF-16 would have shown in the bytes
            return Decoded(content.decode(page := _EXTENDED.get(name, name)), page)
    return None


def _in_code_page(content: bytes) -> Decoded:
    """The code page in which the headers make sense; failing that, the likeliest."""
    mended = content.decode("utf-8", "replace")
    if len(mended) - len(mended.encode("ascii", "ignore")) > 4 * mended.count("\ufffd"):
        return Decoded(mended, "utf-8", guessed=True)  # but for a stray byte
    texts = {}
    for page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            texts[page] = content.decode(page)[:_SAMPLE]
    if "cp1250" in texts and _CENTRAL.search(content.decode("cp1252", "replace")):
        texts.pop("cp1252", None)
    best = max(texts, key=lambda page: _known_words(texts[page]))
    if _known_words(texts[best]):
        return Decoded(content.decode(best), best)
    if best not in ("cp1252", "cp1250") or _NOT_LATIN.search(content.decode(best)):
        from charset_normalizer import from_bytes

        likeliest = from_bytes(content, cp_isolation=list(texts)).best()
        best = likeliest.encoding if likeliest and likeliest.encoding in texts else best
    return Decoded(content.decode(best), best, guessed=True)


def _known_words(text: str) -> int:
    """A capital amid small letters is a sign of the wrong page, though the word may be known."""
    found = set(re.findall(r"[^\W\d_]{2,}", text[:3000].replace(".", "")))
    spelt = (word for word in found if word.isupper() or word[1:] == word[1:].lower())
    return sum(is_known(word) for word in spelt if not word.isascii())
