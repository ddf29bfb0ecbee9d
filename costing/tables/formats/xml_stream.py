"""Walks an XML document of any size, holding only one piece of it at a time."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from typing import IO, cast
from xml.etree.ElementTree import Element, ParseError, XMLPullParser
from xml.parsers import expat

_CHUNK = 1 << 14
_LARGEST_PIECE = 30_000_000  # bytes; far more than a row, or a list of styles, can have
_DEEPEST = 500


def chunks_of(stream: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(stream.read, _CHUNK), b"")


def chunks_of_text(text: str) -> Iterator[str]:
    return (text[start : start + _CHUNK] for start in range(0, len(text), _CHUNK))


@lru_cache(maxsize=256)
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def walk(chunks: Iterable[bytes | str], pieces: Collection[str]) -> Iterator[tuple[str, str, Element]]:
    """Events, each with an element and its name without the namespace.

    An element named in `pieces` comes once, with all that is in it, as "whole". One outside those comes as
    "start" and "end", and is not kept.
    """
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    prologue = expat.ParserCreate()
    prologue.EntityDeclHandler = _refuse_entity
    around: list[Element] = []
    piece, held = None, 0
    for chunk in chunks:
        if not around:
            with suppress(expat.ExpatError):  # the parser proper reports it
                prologue.Parse(chunk)
        parser.feed(chunk)
        if (held := held + len(chunk)) > _LARGEST_PIECE or len(around) > _DEEPEST:
            raise ParseError("an element is larger than any spreadsheet has")
        for event, element in cast(Iterator[tuple[str, Element]], parser.read_events()):
            if piece is not None and element is not piece:
                continue
            name, held = local_name(element.tag), 0
            if event == "end":
                yield "end" if piece is None else "whole", name, around.pop()
                piece = None
                if around:
                    around[-1].remove(element)
                continue
            around.append(element)
            if name in pieces:
                piece = element
            else:
                yield event, name, element
    parser.close()


def _refuse_entity(*declaration: object) -> None:
    raise ParseError("an entity of the file's own could stand for any amount of text, or for another file")
