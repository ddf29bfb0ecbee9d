"""The parts of a workbook's archive, found through their relationships and not by their names."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from costing.tables.formats.xml_stream import chunks_of, walk


class Package:
    """An archive whose parts point to one another. Writers differ in the case and the slashes of names."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {_normal(member.filename): member for member in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _normal(part) in self._members

    def read(self, part: str) -> bytes:
        member = self._members[_normal(part)]
        with self._archive.open(member) as stream:
            return stream.read(member.file_size)  # no more than the limits were checked for

    def chunks(self, part: str) -> Iterator[bytes]:
        with self._archive.open(self._members[_normal(part)]) as stream:
            yield from chunks_of(stream)

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """Those of a part that have one of the names. A part that is missing has none."""
        if part in self:
            yield from (element for event, _, element in walk(self.chunks(part), names) if event == "whole")

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of a kind, such as "worksheet", that a part points to, by id. The archive itself is ""."""
        folder, name = posixpath.split(part)
        links = f"{folder}/_rels/{name}.rels"
        return {
            link.get("Id", ""): _normal(posixpath.join(folder, link.attrib["Target"].replace("\\", "/")))
            for link in self.elements(links, "Relationship")
            if link.get("Type", "").endswith("/" + kind)
        }

    def find(self, part: str, kind: str, usual: str) -> str:
        """The one part of a kind that a part points to, or else the one with the usual name."""
        return next((each for each in (*self.related(part, kind).values(), usual) if each in self), usual)


def _normal(name: str) -> str:
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lower().lstrip("/"))
