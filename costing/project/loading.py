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
from costing.problems.failures import ANY_NAME, FAILED, FAILED_TEXT, attempt, without_consequences
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.document import Section, Text, read_document
from costing.project.locating import data_frame_source, table_source
from costing.project.merging import with_change, with_setting
from costing.project.overrides import read_overrides
from costing.project.price_checks import price_problems, warn_of_nameless_prices
from costing.project.project import Project
from costing.project.provenance import Provenance, stamps_of
from costing.project.rate_card import SHEETS, RateCard, read_rate_card
from costing.project.reading_ahead import reading_ahead
from costing.project.routing import SHEET, Routings, has_operations, read_routings
from costing.project.scenarios import (
    check_scenario_inputs,
    scenario_changes,
    take_scenarios,
    warn_of_near_labels,
)
from costing.project.set_cost import UNIT_COST, with_unit_cost
from costing.project.spec import NO_CURRENCY, FileSpec, ProjectSpec
from costing.project.steps import read_step
from costing.project.unread import warn_of_unread, warn_of_unread_sheets
from costing.project.validation import formulas_in, validated
from costing.tables.formats.data_frames import DATA_FRAME, grid_of
from costing.tables.grid import Grid
from costing.tables.reader import read_bom, read_catalogue
from costing.tables.table import Table, TableSource

if TYPE_CHECKING:
    import pandas as pd

PROJECT_FILES = ("project.yaml", "project.yml")


def read_project(
    path: "str | os.PathLike[str] | pd.DataFrame",
    scenario: str | None,
    settings: Mapping[str, str],
    bom: "pd.DataFrame | None" = None,
) -> Project:
    """All that can be read, with the `errors` of the rest. Raises InputError if the project file is of no use."""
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
    given = {name: str(text) for name, text in settings.items()}
    try:
        project = _read_file(file, scenario, given, grid, problems)
    except InputError as error:
        raise without_consequences(Problems([*problems.errors, *error.problems])) from None
    values = {name: text for name, text in given.items() if not _changes_file(name)}
    if UNIT_COST in values:
        with problems.collecting():
            project = with_unit_cost(project, values.pop(UNIT_COST), Origin(f"--set {UNIT_COST}"))
    with problems.collecting():
        project = replace(project, overrides=read_overrides(project, values, "--set"))
    provenance = Provenance(Path(path), given, stamps_of(project.files), None if bom is None else bom.copy())
    return replace(project, errors=problems.errors, provenance=provenance)


def _read_file(
    file: Path, scenario: str | None, settings: Mapping[str, str], grid: Grid | None, problems: Problems
) -> Project:
    alone = file.suffix.lower() not in (".yaml", ".yml")
    document = _bom_alone(file) if alone else read_document(file, str(file), problems)
    changed = {name: text for name, text in settings.items() if _changes_file(name)}
    if scenario is not None or changed:
        problems.raise_errors()  # a change laid over a section that failed would pass for the whole of it
    scenarios = take_scenarios(document)
    document = with_change({}, document)
    own_inputs = set(inputs) if isinstance(inputs := document.get(Text("inputs")), dict) else set()
    if scenario is not None:
        changes = scenario_changes(scenarios, scenario, str(file))
        warn_of_near_labels(document, changes, problems)
        document = with_change(document, changes)
    if grid and isinstance(entry := document.get(Text("bom")), dict):  # the rest is the layout of that file
        document[Text("bom")] = {key: value for key, value in entry.items() if key == "file"}
    for name, text in changed.items():
        with problems.collecting():
            document = with_setting(document, name, text, Origin(f"--set {name}"), problems)
    spec, lost_names = validated(document, str(file), problems)
    project = _read(spec, lost_names, _Workbooks(spec, file, alone, grid, problems), problems)
    project = replace(project, scenario=scenario, scenarios=tuple(map(str, scenarios)))
    if not problems.errors:  # a formula that failed may be the one that uses the input
        attempt(problems, check_scenario_inputs, project, own_inputs)
    return project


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
    return {Text("currency", where): Text(NO_CURRENCY, where), Text("bom", where): Text(file.name, where)}


def _changes_file(name: str) -> bool:
    """Whether a setting is a key of the file. Any other names an input, a rate or a price."""
    head, *rest = name.split(".")
    if head == "inputs":
        return len(rest) > 1 and rest[-1] != "value"
    return head in ProjectSpec.model_fields


class _Workbooks:
    """The reader of the workbooks that a project file names. What cannot be read is FAILED."""

    def __init__(
        self, spec: ProjectSpec, file: Path, alone: bool, grid: Grid | None, problems: Problems
    ) -> None:
        self.file, self.alone = file, alone
        self.currency = "" if spec.currency == NO_CURRENCY else spec.currency
        self.opened: list[TableSource] = []
        # A DataFrame, and what is still read of the file that it replaces.
        self.stood_in: list[TableSource] = []
        self._spec, self._grid, self._problems = spec, grid, problems

    def _source(self, spec: FileSpec) -> TableSource:
        source = table_source(spec, self.file.parent, self.currency, self._problems)
        self.opened.append(replace(source, in_project=not self.alone))
        return self.opened[-1]

    def add_rate_card(self, card: RateCard, spec: FileSpec) -> None:
        source = self._source(spec)
        try:
            read_rate_card(card, source, self._problems)
        except InputError:  # a sheet under another name may be the cause
            attempt(Problems(), warn_of_unread_sheets, source, card.tables, SHEETS, self._problems)
            raise

    def price_list(self, spec: FileSpec) -> Table:
        return read_catalogue(self._source(spec), self._problems)

    def bom_and_routings(self) -> tuple[Bom, Routings]:
        """In a project, the workbook that a DataFrame stands in for still has the sheet of operations."""
        spec, problems, grid = self._spec, self._problems, self._grid
        in_memory = grid and replace(
            data_frame_source(spec.bom, self.currency, grid), in_project=not self.alone
        )
        source = in_memory if in_memory and self.alone else self._source(spec.bom)
        bom = Bom(read_bom(in_memory or source, problems), problems, self.currency)
        self.stood_in = [in_memory, replace(source, sheets=(SHEET,))] if in_memory else []
        if spec.operations:
            own = self._source(spec.operations)
            return bom, read_routings(own, own.sheets, bom, problems)
        if has_operations(source) and self.alone:
            message = "the sheet Operations adds no cost: that needs a project file with a rate card."
            problems.warn("unused-operations", message, Origin(source.label))
        elif has_operations(source):
            return bom, read_routings(source, (), bom, problems)
        return bom, {}


def _read(spec: ProjectSpec, failed: set[str], books: _Workbooks, problems: Problems) -> Project:
    """Adds the names of all that fails to `failed`."""
    file, currency, card = books.file, books.currency, RateCard()
    catalogue, price_faults, bom, routings = FAILED, {}, FAILED, Routings()
    with reading_ahead(spec.bom, file.parent):
        if FAILED in [attempt(problems, books.add_rate_card, card, each) for each in spec.rates]:
            failed.add(ANY_NAME)
        lists = [attempt(problems, books.price_list, each) for each in spec.catalogues]
        if FAILED not in lists and ANY_NAME not in failed:  # what is lost may have changed any price
            with problems.collecting():
                whole = Catalogue([*card.materials, *lists], len(card.materials), currency)
                catalogue, price_faults = whole, price_problems(whole, currency)
                warn_of_nameless_prices(catalogue, problems)
    with problems.collecting():
        bom, routings = books.bom_and_routings()
    steps = {str(name): read_step(name, step, problems) for name, step in spec.sizing.items()}
    failed |= {name for name, step in steps.items() if step.spec.element == FAILED_TEXT}
    failed |= _bad_names(spec, problems)
    own_formulas = [*formulas_in(spec), *(formula for step in steps.values() for formula in step.formulas())]
    rates = {name: rate for name, rate in card.rates.items() if name not in spec.inputs}
    formulas = _by_name([*formulas_in(rates), *own_formulas], problems)
    project = Project(
        spec.name or (file.stem if books.alone else file.resolve().parent.name),
        currency or ("" if bom is FAILED else _commonest_currency(bom, spec)),
        None,
        (),
        tuple(dict.fromkeys([file, *(source.path for source in books.opened)])),
        spec=spec,
        inputs=rates | {str(name): each for name, each in spec.inputs.items()},
        formulas=formulas,
        steps=steps,
        bom=bom,
        routings=routings,
        catalogue=catalogue,
        price_problems=price_faults,
        rate_card=card,
        overrides={},
        problems=problems,
        bom_alone=books.alone,
        failed_names=frozenset([*failed, FAILED_TEXT] if problems.errors else ()),
    )
    if not books.alone:
        attempt(problems, warn_of_unread, project, [*books.opened, *books.stood_in], problems)
    return project


def _by_name(formulas: list[Formula], problems: Problems) -> dict[str, Formula]:
    named: dict[str, Formula] = {}
    for formula in formulas:
        first = named.setdefault(formula.name, formula)
        if first is not formula and not formula.name.startswith(("stated.", "requirements.")):
            message = f"this and {first.origin} are both called {formula.name}. Rename one."
            problems.error("duplicate-name", message, formula.origin)
    return named


def _bad_names(spec: ProjectSpec, problems: Problems) -> set[str]:
    """Report the names that formulas could not use, and give them."""
    bad: dict[Text, str] = {}
    for name in spec.inputs:
        if not is_name(name) or name in ProjectSpec.model_fields:
            bad[name] = (
                f'"{name}" cannot name an input. Use letters, digits and _, starting with a letter, '
                "and not a unit, a currency code or a key of the project file."
            )
    for name in spec.sizing:
        if not is_name(f"{name}_"):
            bad[name] = f'"{name}" cannot name a step. Use letters, digits and _, starting with a letter.'
    for code, rate in spec.exchange_rates.items():
        if code == spec.currency and not re.fullmatch(r"1(\.0*)?", rate.text):
            message = f"{code} is the project's own currency, so this is not used. A rate is {code} for one of another."
            problems.warn("unused-setting", message, code.origin)
        if not CURRENCY_CODE.fullmatch(code):
            bad[code] = f'"{code}" is no currency code: use three capitals, as in USD.'
    for name, message in bad.items():
        problems.error("bad-name", message, name.origin)
    return {*bad, ANY_NAME} if bad.keys() & spec.exchange_rates.keys() else {*bad}


def _commonest_currency(bom: Bom, spec: ProjectSpec) -> str:
    """For a BOM on its own: the currency of most of its prices, but for those given an exchange rate."""
    return next((code for code in bom.currencies if code and code not in spec.exchange_rates), "")
