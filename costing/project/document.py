"""Reads a YAML file as plain text values that remember their line.

YAML's own typing is left out: it would read `010` as 8 and `no` as false, and keep the last of two equal keys.
"""

import re
from pathlib import Path
from typing import TypeAlias

import yaml

from costing.problems import InputError, Origin, Problems, bad_input
from costing.problems.failures import FAILED_TEXT
from costing.tables.formats.encodings import evident_encoding

MOST_BYTES = 1_000_000
MOST_VALUES = 100_000  # with aliases written out
MOST_DEPTH = 30


class Text(str):
    """A key or value of the project file. `path` is the keys that lead to it."""

    origin: Origin
    path: tuple[str, ...] = ()

    def __new__(cls, text: str, origin: Origin | None = None) -> "Text":
        made = super().__new__(cls, text)
        made.origin = origin or Origin("")
        return made


Value: TypeAlias = "Text | list[Value] | dict[Text, Value] | None"
Section: TypeAlias = dict[Text, Value]


def read_document(path: Path, label: str, problems: Problems) -> Section:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise bad_input("unreadable-file", f"cannot be read: {error.strerror}.", Origin(label)) from None
    if len(data) > MOST_BYTES:
        raise bad_input("too-large", f"a project file may have at most {MOST_BYTES:,} bytes.", Origin(label))
    document = parse_yaml(_decoded(data, label, problems), label, problems)
    if not isinstance(document, dict):
        message = "a project file is a list of keys with values, such as `currency: EUR` and `bom: bom.xlsx`."
        raise bad_input("bad-project", message, Origin(label))
    return document


def parse_yaml(text: str, label: str, problems: Problems) -> Value:
    text = _without_tabs(text, label)
    try:
        root = yaml.compose(text, yaml.SafeLoader)
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, label) from None
    except RecursionError:
        raise _too_deep(Origin(label)) from None
    return _Converter(label, problems).value(root, 0) if root else None


def _decoded(data: bytes, label: str, problems: Problems) -> str:
    try:
        return data.decode(evident_encoding(data) or "utf-8")
    except UnicodeDecodeError as error:
        message = (
            "this file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8 if letters look wrong."
        )
        problems.warn("guessed-encoding", message, Origin(label, line=data.count(b"\n", 0, error.start) + 1))
        return data.decode("cp1252", "replace")


def _without_tabs(text: str, label: str) -> str:
    """YAML forbids tabs. They are safe to replace unless some lines are indented with them and others not."""
    lines = re.split(r"\r\n|\r|\n", text.replace("\u00a0", " ").rstrip("\x1a"))
    kinds: dict[str, int] = {}
    for number, line in enumerate(lines, 1):
        if indent := re.match(r"[ \t]+(?=[^\s#])", line):
            kinds.setdefault(indent[0][0], number)
    if len(kinds) > 1:
        message = (
            "this line is indented with a tab and others with spaces, so its level is unclear. Use spaces."
        )
        raise bad_input("bad-yaml", message, Origin(label, line=kinds["\t"]))
    return "\n".join(
        re.sub(r"^\t+", lambda tabs: "    " * len(tabs[0]), line).replace("\t", " ") for line in lines
    )


def _syntax_error(error: yaml.YAMLError, text: str, label: str) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or not error.problem_mark:
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        return bad_input(
            "bad-yaml", "this is not a text file: it has a control character.", Origin(label, line=line)
        )
    message = f"this is not valid YAML: {error.problem}."
    if "double-quoted" in (error.context or ""):
        message += " Write a path with backslashes in single quotes, or with no quotes."
    elif error.context_mark and error.context_mark.line != error.problem_mark.line:
        message += f" The cause may be on line {error.context_mark.line + 1}."
    elif "mapping values" in (error.problem or ""):
        message += ' Check the indentation, and put a text that has ": " in quotes.'
    return bad_input("bad-yaml", message, Origin(label, line=error.problem_mark.line + 1))


def _too_deep(where: Origin) -> InputError:
    return bad_input(
        "too-large", f"values may be nested at most {MOST_DEPTH} deep, and not in themselves.", where
    )


class _Converter:
    """The maker of plain values from YAML's nodes. It counts them, as aliases can multiply without end."""

    def __init__(self, label: str, problems: Problems) -> None:
        self._label = label
        self._problems = problems
        self._count = 0

    def value(self, node: yaml.Node, depth: int) -> Value:
        where = Origin(self._label, line=node.start_mark.line + 1)
        self._count += 1
        if self._count > MOST_VALUES:
            message = f"a project file may have at most {MOST_VALUES:,} values, with its aliases written out."
            raise bad_input("too-large", message, where)
        if depth > MOST_DEPTH:
            raise _too_deep(where)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, depth + 1) for item in node.value]
        if isinstance(node, yaml.MappingNode):
            return self._section(node, depth)
        return None if node.value and node.tag.endswith(":null") else Text(node.value.strip(), where)

    def _section(self, node: yaml.MappingNode, depth: int) -> Value:
        section: Section = {}
        inherited: Section = {}
        keys: dict[str, Text] = {}
        for key_node, value_node in node.value:
            where = Origin(self._label, line=key_node.start_mark.line + 1)
            if not isinstance(key_node, yaml.ScalarNode):
                raise bad_input("bad-yaml", "a key must be a plain text.", where)
            key, value = Text(key_node.value.strip(), where), self.value(value_node, depth + 1)
            if key == "<<":
                for source in reversed(value if isinstance(value, list) else [value]):
                    inherited |= source if isinstance(source, dict) else {key: source}
            elif node.flow_style and value_node.start_mark.index == key_node.end_mark.index:
                message = (
                    f'"{key}" has no value. Inside {{ }} a comma ends a value and a colon needs a space after it: '
                    "write numbers without commas, and put a formula or text that has one in quotes."
                )
                self._problems.error("bad-yaml", message, where)
                return Text(FAILED_TEXT, where)  # the comma has cut the value before it too
            elif key in keys:
                message = f'"{key}" is given twice: also on line {keys[key].origin.line}.'
                self._problems.error("duplicate-key", message, where)
                section[key] = Text(FAILED_TEXT, where)
            else:
                keys[key], section[key] = key, value
        return inherited | section
