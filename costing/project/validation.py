"""Checks a document against the keys of project.yaml, words what is wrong, and keeps what is sound."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from costing.formulas.formula import Formula
from costing.problems import Origin, Problem, Problems, bad_input, did_you_mean
from costing.problems.failures import FAILED_TEXT, consequence
from costing.project.document import Section, Text, Value
from costing.project.draft import Draft, Keys
from costing.project.merging import SHORT_FORMS
from costing.project.spec import FORMAT, ProjectSpec

_MOST_ROUNDS = 10  # of repair: one can bring up what a mistyped heading had under it
_NEEDS = {
    "dict_type": "needs keys with values under it",
    "model_type": "needs keys with values under it",
    "list_type": "needs a list",
    "string_type": "needs a text",
    "is_instance_of": "needs a text",
    "int_parsing": "needs a whole number",
    "int_type": "needs a whole number",
    "greater_than_equal": "must be 1 or more",
}
# A heading with nothing under it is an empty section. Anywhere else a blank is a value that was forgotten.
_MAY_BE_BLANK = {
    *("exchange_rates", "catalogues", "rates", "inputs", "sizing", "unit_costs", "business", "requirements"),
    *("stated", "scenarios", "investments", "fixed_costs", "savings", "growth", "risk"),
    *("name", "description", "source"),
}


def validated(document: Section, label: str, problems: Problems) -> tuple[ProjectSpec, set[str]]:
    """The project file with its wrong parts marked as failed, and the names that were lost with them."""
    version = document.get(Text("format"))
    if isinstance(version, Text) and version.isdecimal() and float(version) > FORMAT:
        message = (
            f"this file has format {version}, and this version reads up to format {FORMAT}. Upgrade costing."
        )
        raise bad_input("newer-format", message, version.origin)
    failed: list[Keys] = []
    draft = Draft(_without_blanks(document, (), failed, problems))
    for keys in failed:
        draft.fail(keys)
    for _ in range(_MOST_ROUNDS):
        try:
            return ProjectSpec.model_validate(draft.document), draft.lost_names
        except ValidationError as error:
            _set_aside(error.errors(), draft, label, problems)
    raise consequence()


def _without_blanks(section: Section, above: Keys, failed: list[Keys], problems: Problems) -> Section:
    """Adds to `failed` the places of forgotten values, and of those that failed as YAML."""
    kept: Section = {}
    for key, value in section.items():
        if value == FAILED_TEXT:
            problems.extend(consequence().problems)
            failed.append((*above, key))
        if value is not None and value != "":
            kept[key] = (
                _without_blanks(value, (*above, key), failed, problems) if isinstance(value, dict) else value
            )
        elif key not in _MAY_BE_BLANK:
            label = above[-1] if above and key in SHORT_FORMS.values() else key
            problems.error("missing-value", f'"{label}" has no value.', key.origin)
            failed.append((*above, key))
    return kept


def _set_aside(details: list[ErrorDetails], draft: Draft, label: str, problems: Problems) -> None:
    """Report what is wrong, and take it out of the draft."""
    if any(detail["type"] == "extra_forbidden" for detail in details):  # it may be the key that is missing
        details = [detail for detail in details if detail["type"] != "missing"]
    new = [each for each in details if each["input"] != FAILED_TEXT and each["loc"] not in draft.respelt]
    problems.extend([_worded(detail, draft.document, label) for detail in new])
    for detail in details:
        keys = tuple(map(str, detail["loc"]))
        if detail["type"] == "extra_forbidden":
            known = _keys_at(list(detail["loc"][:-1]))
            draft.respell(keys, get_close_matches(keys[-1].casefold(), known, n=1, cutoff=0.8))
        elif detail["input"] == FAILED_TEXT:  # no formula may stand there
            draft.drop(keys)
        else:
            draft.fail(keys)


def _worded(detail: ErrorDetails, document: Section, label: str) -> Problem:
    keys = [key for key in detail["loc"] if key != "[key]"]
    where = _origin(document, keys) or Origin(label)
    place = ".".join(str(key) for key in keys[:-1] if isinstance(key, str))
    if detail["type"] == "extra_forbidden":
        known = _keys_at(keys[:-1])
        hint = did_you_mean(str(keys[-1]), known) or f" The keys here are: {', '.join(known)}."
        if not place and isinstance(inputs := document.get(Text("inputs")), dict) and keys[-1] in inputs:
            hint = f" To change that input, write inputs: {{{keys[-1]}: VALUE}}."
        return Problem("unknown-key", f'unknown key "{keys[-1]}"{place and " in "}{place}.{hint}', where)
    if detail["type"] == "missing":
        return Problem("missing-key", f'{place or "the project"} needs the key "{keys[-1]}".', where)
    context = detail.get("ctx", {})
    need = _NEEDS.get(detail["type"]) or str(context.get("error", detail["msg"]))
    if detail["type"] == "literal_error":
        need = f"must be {context['expected']}"
    subject = place if keys[-1] in ("value", "amount") or isinstance(keys[-1], int) else f"{place}.{keys[-1]}"
    return Problem("bad-value", f"{subject.lstrip('.')} {need}{'' if need.endswith('?') else '.'}", where)


def _origin(value: Value, keys: list[int | str]) -> Origin | None:
    """The line of the deepest of the keys that the document has."""
    where = None
    for key in keys:
        if isinstance(value, list) and isinstance(key, int):
            value = value[key]
        elif isinstance(value, dict) and (found := next((k for k in value if k == key), None)) is not None:
            where, value = found.origin, value[found]
        else:
            return where
    return value.origin if isinstance(value, Text) else where


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _keys_at(keys: list[int | str]) -> list[str]:
    model: type[BaseModel] = ProjectSpec
    remaining = iter(keys)
    for key in remaining:
        annotation = model.model_fields[str(key)].annotation
        model = next(_models_in(annotation))
        if getattr(annotation, "__origin__", None) in (dict, list):
            next(remaining, None)  # the entry's label or number
    return [field.alias or name for name, field in model.model_fields.items()]


def formulas_in(value: object) -> Iterator[Formula]:
    """Every formula of a validated project, defaults included."""
    if isinstance(value, Formula):
        yield value
    elif isinstance(value, BaseModel):
        for name in type(value).model_fields:
            yield from formulas_in(getattr(value, name))
    elif isinstance(value, dict):
        for item in value.values():
            yield from formulas_in(item)
