"""Reads a project file, or a BOM on its own, with all the workbooks that it names."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from costing.formulas.formula import Formula
from costing.formulas.parser import CURRENCY_CODE, is_name
from costing.problems import InputError, Origin, Problems, bad_input, did_you_mean
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.document import Section, Text, read_document
from costing.project.locating import data_frame_source, table_source
from costing.project.merging import with_change, with_setting
from costing.project.overrides import read_overrides
from costing.project.price_checks import price_problems, warn_of_nameless_prices
from costing.project.project import Project
from costing.project.provenance import Provenance, stamps_of
from costing.project.rate_card import SHEETS, read_rate_cards
from costing.project.reading_ahead import reading_ahead
from costing.project.routing import SHEET, Routings, has_operations, read_routings
from costing.project.scenarios import (
    check_scenario_inputs,
    scenario_changes,
    take_scenarios,
    warn_of_near_labels,
)
from costing.project.set_cost import UNIT_COST, with_unit_cost
from costing.project.spec import FileSpec, ProjectSpec
from costing.project.steps import Step, read_step
from costing.project.unread import warn_of_unread, warn_of_unread_sheets, with_likely_causes
from costing.project.validation import formulas_in, validated
from costing.tables.formats.data_frames import DATA_FRAME, grid_of
from costing.tables.grid import Grid
from costing.tables.reader import read_bom, read_catalogue
from costing.tables.table import Table, TableSource

if TYPE_CHECKING:
    import pandas as pd

PROJECT_FILES = ("project.yaml", "project.yml")
_NO_CURRENCY = "XXX"  # ISO 4217's code for "none"


def load(
    path: "str | os.PathLike[str] | pd.DataFrame",
    scenario: str | None = None,
    settings: Mapping[str, str] | None = None,
    *,
    bom: "pd.DataFrame | None" = None,
) -> Project:
    """Read a project from its folder or its project.yaml, or a BOM on its own from a file or a DataFrame.

    `scenario` is merged over the file, and `settings` over that, as `--set` does: `{"business.price": "1500"}`.
    `bom` takes the place of the project's BOM. Raises InputError, with all that is wrong.
    """
    problems, is_file = Problems(), isinstance(path, str | os.PathLike)
    if not isinstance(path, str | os.PathLike):
        if bom is not None:
            raise TypeError("with `bom`, give the path of the project that it belongs to.")
        bom, path = path, DATA_FRAME
    grid = None if bom is None else grid_of(bom)
    try:
        file = project_file(Path(path)) if is_file else Path(path)
    except OSError as error:
        raise bad_input("unreadable-file", f"cannot be read: {error.strerror}.", Origin(str(path))) from None
    alone = file.suffix.lower() not in (".yaml", ".yml")
    document = _bom_alone(file) if alone else read_document(file, str(file), problems)
    scenarios = take_scenarios(document)
    document = with_change({}, document)
    own_inputs = set(inputs) if isinstance(inputs := document.get(Text("inputs")), dict) else set()
    if scenario is not None:
        changes = scenario_changes(scenarios, scenario, str(file))
        warn_of_near_labels(document, changes, problems)
        document = with_change(document, changes)
    if grid and isinstance(entry := document.get(Text("bom")), dict):  # the rest is the layout of that file
        document[Text("bom")] = {key: value for key, value in entry.items() if key == "file"}
    values: dict[str, str] = {}
    for name, text in (settings or {}).items():
        if _changes_file(name):
            document = with_setting(document, name, str(text), Origin(f"--set {name}"), problems)
        else:
            values[name] = str(text)
    with problems.collecting():
        spec = validated(document, str(file))
    problems.raise_errors()
    project = replace(
        _read(spec, file, alone, grid, problems), scenario=scenario, scenarios=tuple(map(str, scenarios))
    )
    check_scenario_inputs(project, own_inputs)
    if UNIT_COST in values:
        project = with_unit_cost(project, values.pop(UNIT_COST), Origin(f"--set {UNIT_COST}"))
    given = {name: str(text) for name, text in (settings or {}).items()}
    provenance = Provenance(Path(path), given, stamps_of(project.files), None if bom is None else bom.copy())
    return replace(project, overrides=read_overrides(project, values, "--set"), provenance=provenance)


def in_scenario(project: Project, scenario: str | None) -> Project:
    """Read a project again, as it was loaded but for the scenario. Raises InputError."""
    loaded = project.provenance
    if changed := loaded.changed_files():
        message = f"{changed[0].name} has changed since the project was loaded. Load it again."
        raise bad_input("unreadable-file", message)
    return load(loaded.files[0], scenario, loaded.settings, bom=loaded.bom)


def projects_in(path: Path) -> list[Path]:
    """The projects in the sub-folders of a folder that is not one itself; else just the path."""
    if not path.is_dir() or any((path / name).is_file() for name in PROJECT_FILES):
        return [path]
    return sorted({file.parent for name in PROJECT_FILES for file in path.glob(f"*/{name}")}) or [path]


def project_file(path: Path) -> Path:
    if path.is_dir():
        if found := next((path / name for name in PROJECT_FILES if (path / name).is_file()), None):
            return found
        raise bad_input(
            "missing-file", "this folder has no project.yaml. `costing init` writes one.", Origin(str(path))
        )
    if not path.exists():
        beside = [str(other) for other in path.parent.iterdir()] if path.parent.is_dir() else []
        hint = did_you_mean(str(path), beside)
        raise bad_input("missing-file", f"there is no such file or folder.{hint}", Origin(str(path)))
    return path


def _bom_alone(file: Path) -> Section:
    where = Origin(str(file))
    return {Text("currency", where): Text(_NO_CURRENCY, where), Text("bom", where): Text(file.name, where)}


def _changes_file(name: str) -> bool:
    """Whether a setting is a key of the file. Any other names an input, a rate or a price."""
    head, *rest = name.split(".")
    if head == "inputs":
        return len(rest) > 1 and rest[-1] != "value"
    return head in ProjectSpec.model_fields


def _read(spec: ProjectSpec, file: Path, alone: bool, grid: Grid | None, problems: Problems) -> Project:
    currency = "" if spec.currency == _NO_CURRENCY else spec.currency
    opened: list[TableSource] = []

    def sources(specs: list[FileSpec]) -> list[TableSource]:
        found: list[TableSource] = []
        for each in specs:
            with problems.collecting():
                found.append(replace(table_source(each, file.parent, currency), in_project=not alone))
        opened.extend(found)
        return found

    with reading_ahead(spec.bom, file.parent):
        rate_card = read_rate_cards(cards := sources(spec.rates), problems)
        lists: list[Table] = []
        for source in sources(spec.catalogues):
            with problems.collecting():
                lists.append(read_catalogue(source, problems))
        with problems.collecting():
            catalogue = Catalogue([*rate_card.materials, *lists], len(rate_card.materials), currency)
            faults = price_problems(catalogue, currency)
            warn_of_nameless_prices(catalogue, problems)
    routings: Routings = {}
    in_memory = replace(data_frame_source(spec.bom, currency, grid), in_project=not alone) if grid else None
    # In a project, the workbook that a DataFrame stands in for still has the sheet of operations.
    for source in [in_memory] if in_memory and alone else sources([spec.bom]):
        with problems.collecting():
            bom = Bom(read_bom(in_memory or source, problems), problems, currency)
            for own in sources([spec.operations] if spec.operations else []):
                routings = read_routings(own, own.sheets, bom, problems)
            if not spec.operations and has_operations(source):
                routings = _routings_beside(source, bom, alone, problems)
    steps: dict[str, Step] = {}
    for name, step in spec.sizing.items():
        with problems.collecting():
            steps[str(name)] = read_step(name, step)
    _check_names(spec, problems)
    own_formulas = [*formulas_in(spec), *(formula for step in steps.values() for formula in step.formulas())]
    rates = {name: rate for name, rate in rate_card.rates.items() if name not in spec.inputs}
    formulas = _by_name([*formulas_in(rates), *own_formulas], problems)
    try:
        problems.raise_errors()
    except InputError as error:
        for source in cards:
            with Problems().collecting():
                warn_of_unread_sheets(source, rate_card.tables, SHEETS, problems)
        raise with_likely_causes(error, problems) from None
    project = Project(
        spec.name or (file.stem if alone else file.resolve().parent.name),
        currency or _commonest_currency(bom, spec),
        None,
        (),
        tuple(dict.fromkeys([file, *(source.path for source in opened)])),
        spec=spec,
        inputs=rates | {str(name): each for name, each in spec.inputs.items()},
        formulas=formulas,
        steps=steps,
        bom=bom,
        routings=routings,
        catalogue=catalogue,
        price_problems=faults,
        rate_card=rate_card,
        overrides={},
        problems=problems,
        bom_alone=alone,
    )
    if not alone:
        stood_in = [in_memory, replace(source, sheets=(SHEET,))] if in_memory else []
        warn_of_unread(project, [*opened, *stood_in], problems)
    return project


def _routings_beside(source: TableSource, bom: Bom, alone: bool, problems: Problems) -> Routings:
    if not alone:
        return read_routings(source, (), bom, problems)
    message = "the sheet Operations adds no cost: that needs a project file with a rate card."
    problems.warn("unused-operations", message, Origin(source.label))
    return {}


def _by_name(formulas: list[Formula], problems: Problems) -> dict[str, Formula]:
    named: dict[str, Formula] = {}
    for formula in formulas:
        first = named.setdefault(formula.name, formula)
        if first is not formula and not formula.name.startswith(("stated.", "requirements.")):
            message = f"this and {first.origin} are both called {formula.name}. Rename one."
            problems.error("duplicate-name", message, formula.origin)
    return named


def _check_names(spec: ProjectSpec, problems: Problems) -> None:
    for name in spec.inputs:
        if not is_name(name) or name in ProjectSpec.model_fields:
            message = (
                f'"{name}" cannot name an input. Use letters, digits and _, starting with a letter, '
                "and not a unit, a currency code or a key of the project file."
            )
            problems.error("bad-name", message, name.origin)
    for name in spec.sizing:
        if not is_name(f"{name}_"):
            message = f'"{name}" cannot name a step. Use letters, digits and _, starting with a letter.'
            problems.error("bad-name", message, name.origin)
    for code, rate in spec.exchange_rates.items():
        if code == spec.currency and not re.fullmatch(r"1(\.0*)?", rate.text):
            message = f"{code} is the project's own currency, so this is not used. A rate is {code} for one of another."
            problems.warn("unused-setting", message, code.origin)
        if not CURRENCY_CODE.fullmatch(code):
            problems.error(
                "bad-name", f'"{code}" is no currency code: use three capitals, as in USD.', code.origin
            )


def _commonest_currency(bom: Bom, spec: ProjectSpec) -> str:
    """For a BOM on its own: the currency of most of its prices, but for those given an exchange rate."""
    return next((code for code in bom.currencies if code and code not in spec.exchange_rates), "")
