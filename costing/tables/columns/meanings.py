"""Gives the columns of a BOM or a catalogue their meanings: the user's word, then our headers, then others."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from costing.problems import InputError, Problems, bad_input
from costing.tables.cells.headers import FIGURES, Match
from costing.tables.regions.region import Column, Region

_SHARED = (
    "part",
    "description",
    "category",
    "unit",
    "pack_size",
    "currency",
    "supplier",
    "source",
    "price_date",
)
BOM_MEANINGS = (*_SHARED, "level", "parent", "quantity", "unit_price", "total", "scrap", "sized_by")
CATALOGUE_MEANINGS = (*_SHARED, "price", "min_qty", "price_low", "price_high")
_BY_HEADER_ALONE = {*BOM_MEANINGS, *CATALOGUE_MEANINGS} - FIGURES - {"part", "description"}
_ITEM_NUMBER = re.compile(r"\d{1,3}(?:[.,]\d{1,3})*\.?")


class Meanings:
    """The meanings given so far."""

    def __init__(self, region: Region, chosen: Mapping[str, Column | None], problems: Problems) -> None:
        self.region, self.problems = region, problems
        self.columns = {meaning: column for meaning, column in chosen.items() if column}
        self.chosen = set(chosen)
        self.second_name: Column | None = None  # describes the rows that have no description
        self.position: Column | None = None

    @property
    def is_numbered(self) -> bool:
        """Whether the rows have item numbers such as 1.2, which may be levels."""
        return bool(self.position and re.search("[.,][0-9]", " ".join(self.position.texts)))

    def is_open(self, meaning: str) -> bool:
        return meaning not in self.chosen and meaning not in self.columns

    def free(self, *kinds: str) -> list[Column]:
        """The unused columns of some kinds, the likeliest first."""
        used = [*self.columns.values(), self.second_name, self.position]
        found = [c for c in self.region.columns if c.header.kind in kinds and c not in used]
        return sorted(found, key=lambda column: (-column.header.match, column.header.place))

    def give(self, meaning: str, columns: Sequence[Column]) -> None:
        if columns and self.is_open(meaning):
            self.columns[meaning] = columns[0]

    def give_best(self, meaning: str, columns: Sequence[Column]) -> None:
        """For a figure: of columns that are equally likely and differ, the user must choose."""
        if columns and self.is_open(meaning):
            best = max(column.header.match for column in columns)
            self.columns[meaning] = only(meaning, [c for c in columns if c.header.match == best])

    def give_labels(self, meanings: Collection[str]) -> None:
        """Every meaning that needs no arithmetic to be told."""
        for meaning in sorted(_BY_HEADER_ALONE.intersection(meanings)):
            columns = self.free(meaning)
            if meaning == "unit":
                columns = [c for c in columns if "level" not in meanings or not _holds_numbers(c)]
            if meaning in ("scrap", "min_qty"):
                self.give_best(meaning, columns)
            self.give(meaning, columns)
        # A header such as "Pack" also stands over words, such as "reel".
        self.give_best(
            "pack_size", [c for c in self.free("pack_size") if c.header.match == Match.OWN or c.is_numeric]
        )
        self._give_names()

    def _give_names(self) -> None:
        numbering = [column for column in self.free("position", "name") if _numbers_rows(column)]
        counts = [column for column in numbering if goes_back(column)]
        positions = [column for column in numbering if column not in counts]
        self.position = max(positions, key=lambda column: "." in "".join(column.texts), default=None)
        names = [column for column in self.free("name") if column not in numbering and any(column.cells)]
        codes = [c for c in self.free("part") if c.header.match == Match.OWN or any(c.cells)]
        codes += [
            c for c in self.free("position") if c not in numbering and c.header.name in ("item_no", "id")
        ]
        self.give("description", self.free("description"))
        self.give("part", codes or names)
        names = [column for column in names if column not in self.columns.values()]
        self.give("description", names)
        self.second_name = next((column for column in names if column not in self.columns.values()), None)
        self._give_unknown_names()

    def _give_unknown_names(self) -> None:
        """Where no known header stands over the names of most rows, the first column of words does."""
        known = [
            self.columns[meaning]
            for meaning in ("part", "description", "sized_by")
            if meaning in self.columns
        ]
        if known and (self.region.source.in_project or "part" in self.columns):
            return
        worded = [c for c in self.free("", "position") if any(c.cells) and not c.is_numeric]
        worded.sort(key=lambda column: (not _names_rows(column), column.index))
        if not known:
            self.give("description", worded)
        elif worded and _names_rows(worded[0]) and known[0].has_text.sum() < 0.8 * worded[0].has_text.sum():
            self.give("part", worded)

    def with_other_columns(self, given: Mapping[str, Column], meanings: Collection[str]) -> dict[str, Column]:
        """The columns that were `given` a meaning, and every other headed one by its name."""
        columns = dict(given)
        for column in self.region.columns:
            name = column.header.name
            if not name or column in given.values():
                continue
            if name in meanings or name in columns:
                if name in columns and name not in FIGURES and name not in self.chosen:
                    self._warn_repeated(column, columns[name])
                name = f"{name}_{column.letter.lower()}"
            columns[name] = column
        return columns

    def _warn_repeated(self, column: Column, first: Column) -> None:
        if column.header.name == first.header.name and column.number_count and column.cells != first.cells:
            message = f"{column} has the same name as {first}, and is not read. Rename one of them."
            self.problems.warn("repeated-column", message, column.origin())


def only(meaning: str, columns: Sequence[Column]) -> Column:
    """The one column for a meaning. Blank columns and copies do not count as rivals."""
    filled = [column for column in columns if column.filled.any()] or list(columns[:1])
    rivals = list({column.values.tobytes(): column for column in reversed(filled)}.values())
    if len(rivals) > 1:
        raise ambiguous(meaning, sorted(rivals, key=lambda column: column.index))
    return rivals[0]


def ambiguous(meaning: str, columns: Sequence[Column]) -> InputError:
    what = "line total" if meaning == "total" else meaning.replace("_", " ")
    options = ", or ".join(
        f'--column {meaning}={column.letter} for "{column.header.text}"' for column in columns
    )
    message = f"{len(columns)} columns could be the {what}, and they differ. Use {options}."
    return bad_input("ambiguous-column", message, columns[0].origin())


def _names_rows(column: Column) -> bool:
    """Whether most rows have a text of their own in a column, unlike a category or a unit."""
    names = {text for text in column.texts if not text.startswith("http")}
    return len(names) * 2 > column.region.size


def _holds_numbers(column: Column) -> bool:
    return (
        any(text[:1].isdigit() or text[-1:].isdigit() for text in set(column.texts))
        and column.is_numeric
        and not any(each.unit for each in column.figures.typed.values())
    )


def goes_back(column: Column) -> bool:
    """A header such as "No." stands over quantities as well, and those do not mostly rise."""
    numbers = [int(text) for text in column.texts if text.isdecimal() and len(text) < 10]
    rises = sum(later > earlier for earlier, later in pairwise(numbers))
    return len(numbers) > column.has_text.sum() * 0.8 and rises < 0.7 * (len(numbers) - 1)


def _numbers_rows(column: Column) -> bool:
    """Whether a column counts the rows off as 1, 2, 3 or 1.1, 1.2, and so names nothing."""
    texts = list(filter(None, column.texts))
    if not any(map(_ITEM_NUMBER.fullmatch, texts[:3])):
        return False
    counted = sum(1 for text in texts if _ITEM_NUMBER.fullmatch(text) or text.isdigit())
    return counted > len(texts) / 2
