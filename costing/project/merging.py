"""Lays a scenario, or a setting such as `business.price=1500`, over a project file."""

from costing.formulas.names import slug
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.project.document import Section, Text, Value, parse_yaml

# Where a bare value is short for a section with this one key.
SHORT_FORMS = {
    "bom": "file",
    "operations": "file",
    "inputs/*": "value",
    "stated/*": "value",
    "unit_costs/*": "amount",
    "business/investments/*": "amount",
    "business/fixed_costs/*": "amount",
    "business/savings/*": "amount",
}
_SCHEDULES = ("business/sales", "business/production")
FILE_LISTS = ("catalogues", "rates")

# Giving the key on the left withdraws those on the right, unless they are given again.
_REPLACES: dict[str, dict[str, tuple[str, ...]]] = {
    "inputs/*": {"value": ("low", "high", "sd", "distribution", "source")},
    "business": {"price": ("markup",), "markup": ("price",)},
    "business/investments/*": {"period": ("from", "until"), "from": ("period",)},
    "bom": {"file": ("sheet", "columns", "decimal", "header_row", "encoding")},
}


def pattern_of(path: tuple[str, ...]) -> str:
    """The path as the tables above spell it."""
    general = "/".join((*path[:-1], "*"))
    return general if general in SHORT_FORMS else "/".join(path)


def written_out(value: Value, path: tuple[str, ...] = ()) -> Value:
    """A copy with every short form in full, and each text knowing its path."""
    if len(path) == 1 and path[0] in FILE_LISTS and value:
        files = value if isinstance(value, list) else [value]
        value = [{Text("file", file.origin): file} if isinstance(file, Text) else file for file in files]
    if isinstance(value, Text) and pattern_of(path) in SHORT_FORMS:
        value = {Text(SHORT_FORMS[pattern_of(path)], value.origin): value}
    if isinstance(value, dict):
        return {key: written_out(item, (*path, key)) for key, item in value.items()}
    if isinstance(value, list):
        return [written_out(item, (*path, str(number))) for number, item in enumerate(value, 1)]
    if value is not None:
        value = Text(value, value.origin)
        value.path = path
    return value


def merged(base: Section, change: Section, path: tuple[str, ...] = ()) -> Section:
    """Sections merge key by key, anything else is replaced, and `null` takes a key away."""
    replaces = _REPLACES.get(pattern_of(path), {})
    withdrawn = {old for key, value in change.items() if value is not None for old in replaces.get(key, ())}
    result = {key: value for key, value in base.items() if key not in withdrawn}
    for key, value in change.items():
        old = result.get(key)
        if value is None and key in base:
            result.pop(key, None)
        elif isinstance(old, dict) and isinstance(value, dict):
            result[key] = merged(old, value, (*path, key))
        elif value != "" or not isinstance(old, dict | list):  # an empty heading changes nothing
            result[key] = value
    return result


def with_change(document: Section, change: Section) -> Section:
    full = written_out(change)
    assert isinstance(full, dict)
    return merged(document, full)


def with_setting(document: Section, name: str, text: str, where: Origin, problems: Problems) -> Section:
    """The document with one dotted name set. Labels may be spelt in any case, with _ for a space."""
    keys: list[Text] = []
    section: Value = document
    for word in name.split("."):
        known = list(section) if isinstance(section, dict) else []
        key = next((key for key in known if key == word), None)
        key = key or next((key for key in known if slug(key) == slug(word)), None)
        place = "/".join(keys)
        if key is None and (f"{place}/*" in SHORT_FORMS or place == "sizing"):
            message = f'{".".join(keys)} has no entry "{word}".{did_you_mean(word, known)}'
            raise bad_input("unknown-name", message, where)
        if place in _SCHEDULES and isinstance(section, Text):  # one number is short for "from period 1"
            document = with_change(document, _nested([*keys, Text("1", section.origin)], section))
        keys.append(key or Text(word, where))
        section = section.get(keys[-1]) if isinstance(section, dict) else None
    structured = text.lstrip().startswith(("{", "[")) or text.strip() == "null"
    change = parse_yaml(text, where.file, problems) if structured else Text(text.strip(), where)
    if structured and isinstance(section, dict) and change is not None:
        document = merged(document, _nested(keys, None))
    return with_change(document, _nested(keys, change))


def _nested(keys: list[Text], value: Value) -> Section:
    return {keys[0]: _nested(keys[1:], value) if keys[1:] else value}
