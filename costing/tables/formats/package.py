"""The parts of an Excel workbook's archive, found through their relationships and not by their names."""

import posixpath
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile


class Package:
    """An archive whose parts point to one another. Writers differ in the case and the slashes of names."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {_normal(member.filename): member for member in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _normal(part) in self._members

    def read(self, part: str) -> bytes:
        return self._archive.read(self._members[_normal(part)])

    def tree(self, part: str) -> Element:
        return fromstring(self.read(part))

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of a kind, such as "worksheet", that a part points to, by id. The archive itself is ""."""
        folder, name = posixpath.split(part)
        links = f"{folder}/_rels/{name}.rels"
        return {
            link.get("Id", ""): _normal(posixpath.join(folder, link.attrib["Target"].replace("\\", "/")))
            for link in (self.tree(links) if links in self else ())
            if link.get("Type", "").endswith("/" + kind)
        }

    def find(self, part: str, kind: str, usual: str) -> str | None:
        """The one part of a kind that a part points to, or else the one with the usual name."""
        return next((each for each in (*self.related(part, kind).values(), usual) if each in self), None)


def _normal(name: str) -> str:
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lower().lstrip("/"))
