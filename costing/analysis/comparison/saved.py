"""Reads a result that was saved with `--json`. Keys that it does not know are passed over."""

import json
import math
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from costing.analysis.comparison.snapshot import FORMAT, Snapshot
from costing.formulas.display import fixed
from costing.problems import InputError, Origin, bad_input

_HOW = "Save one with: costing payback PROJECT --json > saved.json"


def is_saved(path: Path) -> bool:
    return path.suffix.lower() == ".json" and not path.is_dir()


def read_saved(path: Path) -> Snapshot:
    document = _document(path)
    if not isinstance(document, dict) or type(document.get("format")) is not int:
        raise _refused(path, f"this is not a result of costing. {_HOW}")
    if document["format"] > FORMAT:
        raise _refused(path, f"this result has format {document['format']}, which needs a later costing.")
    if "projects" in document:
        raise _refused(path, f"this is a table of several projects, which has no lines. {_HOW}")
    if not {"lines", "unit_cost"} <= document.keys():
        raise _refused(path, f"only the results of `payback` and `cost` can be compared. {_HOW}")
    try:
        snapshot = TypeAdapter(Snapshot).validate_python(document)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"]))
        raise _refused(path, f"this result is damaged at {key}: {fault['msg'].lower()}.") from None
    amounts = [*(line.total or 0.0 for line in snapshot.lines), *snapshot.unit_costs.values()]
    if not math.isclose(total := sum(amounts), snapshot.unit_cost, rel_tol=1e-9, abs_tol=1e-6):
        message = f"its lines come to {fixed(total)}, but its unit cost is {fixed(snapshot.unit_cost)}."
        raise _refused(path, f"this result was changed after it was saved: {message}")
    return snapshot


def _document(path: Path) -> object:
    try:
        # From bytes, json finds the encoding itself: PowerShell's > writes UTF-16.
        return json.loads(path.read_bytes())
    except OSError as error:
        raise bad_input("unreadable-file", f"cannot be read: {error.strerror}.", Origin(str(path))) from None
    except (ValueError, RecursionError) as error:
        line = error.lineno if isinstance(error, json.JSONDecodeError) else None
        message = f"this is not whole JSON: it may be cut short, or have other output in it. {_HOW}"
        raise bad_input("bad-saved-result", message, Origin(str(path), line=line)) from None


def _refused(path: Path, message: str) -> InputError:
    return bad_input("bad-saved-result", message, Origin(str(path)))
