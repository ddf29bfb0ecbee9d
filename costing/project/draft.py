"""A project file whose wrong parts are being set aside, so that the rest can be validated and checked."""

import re

from costing.problems.failures import ANY_NAME, FAILED_TEXT
from costing.project.document import Section, Text, Value
from costing.project.merging import FILE_LISTS, SHORT_FORMS, pattern_of, with_change, written_out
from costing.project.spec import NO_CURRENCY

Keys = tuple[str, ...]  # those that lead to a value
_FILE_NAME = re.compile(r"\.(xls[xm]?|ods|[ct]sv|txt|md|html?)$", re.IGNORECASE)


class Draft:
    """A document under repair. Each repair leaves nothing that could put the blame on a sound value."""

    def __init__(self, document: Section) -> None:
        self.document = document
        self.lost_names: set[str] = set()  # those that formulas may use, but that went with a dropped key
        self.respelt: set[Keys] = set()

    def fail(self, keys: Keys) -> None:
        """Mark a value as failed, or the whole file, step or entry that it belongs to."""
        if keys[0] == "requirements" and len(keys) > 1:
            self.drop(keys[:2])  # nothing needs one, and a failed one would be no comparison
        elif keys[0] == "currency":  # no money can be read without it
            self.lost_names.add(ANY_NAME)
            self._put(("currency",), NO_CURRENCY)
            self.fail(("bom",))
            self.fail(("rates",))
        elif keys[0] == "sizing" and len(keys) > 1:
            self._section(keys[:2])[Text(keys[1])] = {Text("element"): Text(FAILED_TEXT)}
        else:
            self._put(_whole_of(keys) or keys, FAILED_TEXT)

    def drop(self, keys: Keys) -> None:
        """Take out a key that is unknown, or whose value is wrong and no formula."""
        if _whole_of(keys):  # the key may have changed what the rest means, as `unit` beside `value` would
            self.fail(keys)
            return
        value = self._section(keys).pop(Text(keys[-1]), None)
        is_plain = isinstance(value, Text) and value != FAILED_TEXT and not _FILE_NAME.search(value)
        # At the top, a section or a file may have defined anything.
        self.lost_names.add(ANY_NAME if len(keys) == 1 and not is_plain else ".".join(keys))
        if keys[:-1] == ("business",):  # the plan's checks must not rest on a default in the key's place
            left = self._section(keys)
            if keys[1] == "period" or "horizon" not in left:
                self.fail(("business", "horizon"))
            if "price" not in left and "markup" not in left:
                self.fail(("business", "price"))

    def respell(self, keys: Keys, meant: list[str]) -> None:
        """Read an unknown key as the one that was plainly `meant`, if there is one and it is free. Else drop it."""
        section = self._section(keys)
        typed = next((key for key in section if key == keys[-1]), None)
        if typed is None or not meant or meant[0] in section:
            self.drop(keys)
            return
        section[Text(meant[0], typed.origin)] = section.pop(typed)
        self.respelt.add((*keys[:-1], meant[0]))
        self.document = with_change({}, self.document)

    def _section(self, keys: Keys) -> Section:
        """The one that holds the last key; an empty one if an earlier repair has taken it."""
        value: Value = self.document
        for key in keys[:-1]:
            if isinstance(value, list):
                value = value[int(key)] if int(key) < len(value) else None
            elif isinstance(value, dict):
                value = value.get(Text(key))
        return value if isinstance(value, dict) else {}

    def _put(self, keys: Keys, text: str) -> None:
        self._section(keys)[Text(keys[-1])] = written_out(Text(text), keys)


def _whole_of(keys: Keys) -> Keys:
    """The keys of the file or the entry, such as an input, that a place is in; empty if it is in none."""
    places = (keys[:count] for count in range(1, len(keys) + 1))
    return next((each for each in places if pattern_of(each) in (*SHORT_FORMS, *FILE_LISTS)), ())
