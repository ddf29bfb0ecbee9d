"""Looks through a project's workbooks for the columns and sheets that were left unread by mistake."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from costing.formulas.names import slug
from costing.problems import InputError, Origin, Problem, Problems
from costing.project import rate_card, routing
from costing.project.project import Project
from costing.project.unread_columns import (
    RECORDS,
    Holds,
    resembles,
    warn_of_unheaded_columns,
    warn_of_unread_columns,
)
from costing.tables.formats.files import open_book
from costing.tables.reader import read_sheet
from costing.tables.table import Table, TableSource

_OF_ANY_LIST = ("part", "description", "category", "unit", "pack_size", "currency", "mass")
_OF_A_CATALOGUE = (*_OF_ANY_LIST, "price", "min_qty", "price_low", "price_high", "density")
_OF_A_BOM = (
    *_OF_ANY_LIST,
    *("level", "quantity", "unit_price", "scrap", "sized_by", "tool_cost", "tool_share"),
    *("material", "prototype_material", "process", "prototype_process", "stated_total", "stated_mass"),
    *("volume", "shape", "diameter", "length", "width", "thickness", "height", "wall"),
)
_SHAPE = re.compile(r"\b(bar|plate|disc|tube|rod|pipe|sheet|block)$")
_SHEETS = {**rate_card.SHEETS, routing.SHEET: (routing.COLUMNS, routing.KEY)}
_NOT_READ = ("unread-column", "unread-sheet")
# The starts of the codes of errors that may only follow from those.
_MAY_FOLLOW = ("missing-", "unknown-", "unpriced-", "no-cutting", "bad-step", "wrong-unit", "duplicate-name")


def warn_of_unread(project: Project, sources: Sequence[TableSource], problems: Problems) -> None:
    """`sources` are the files that the project names."""
    of_bom = _what_bom_columns_hold(project)
    _warn_of_own_columns(project, of_bom, problems)
    lists = [columns.table for columns in project.catalogue.lists]
    operations = [rows[0].columns.table for rows in project.routings.values()][:1]
    tables = list(dict.fromkeys([project.bom.table, *project.rate_card.tables, *lists, *operations]))
    of_operations = _what_operations_hold(project)
    for table in operations:
        warn_of_unread_columns(table, routing.COLUMNS, problems, of_operations)
    by_label = {source.label: source for source in sources}
    for table in tables:
        warn_of_unheaded_columns(
            table, by_label[table.readings[0].file], {**of_bom, **of_operations}, problems
        )
    cards = {table.readings[0].file for table in project.rate_card.tables}
    for label, source in by_label.items():
        is_bom = label == project.bom.table.readings[0].file
        kinds = [*(rate_card.SHEETS if label in cards else ()), *([routing.SHEET] if is_bom else [])]
        warn_of_unread_sheets(source, tables, kinds, problems)


def _what_bom_columns_hold(project: Project) -> Holds:
    catalogue, processes = project.catalogue, project.rate_card.processes

    def is_material(text: str) -> bool:
        return (item := catalogue.find(text)) is not None and bool(catalogue.materials[item])

    return {
        "process": lambda text: not processes.keys().isdisjoint(_steps_of(text)),
        "material": is_material,
        "sized_by": lambda text: text in project.steps,
        "shape": lambda text: bool(_SHAPE.search(text.casefold())),
    }


def _what_operations_hold(project: Project) -> Holds:
    card = project.rate_card
    tools = {tool for by_tool in card.cutting_data.values() for tool in by_tool}
    return {
        "tool": lambda text: text.casefold() in tools,
        "machine": lambda text: text.casefold() in card.machines,
    }


def _steps_of(text: str) -> list[str]:
    return [text.casefold(), *re.split(r"\s*[+;]\s*|\sor\s", text.casefold())]


def _warn_of_own_columns(project: Project, of_bom: Holds, problems: Problems) -> None:
    """The BOM, the catalogues and the materials may have columns of the user's own, which formulas use."""
    bom, processes = project.bom, project.rate_card.processes.values()
    names = {name for process in processes for formula in process.formulas for name in formula.names}
    variables = [name for name in names if name in bom.columns or name not in project.inputs]
    warn_of_unread_columns(bom.table, [*_OF_A_BOM, *variables], problems, of_bom)
    properties = {name.rpartition(".")[2] for formula in project.formulas.values() for name in formula.names}
    selected = {name.casefold() for step in project.steps.values() for name in step.spec.select}
    for columns in project.catalogue.lists:
        known = [*_OF_A_CATALOGUE, *(name for name in properties if name in columns)]
        warn_of_unread_columns(
            columns.table, known, problems, {"category": lambda text: text.casefold() in selected}
        )


def warn_of_unread_sheets(
    source: TableSource, tables: Iterable[Table], kinds: Collection[str], problems: Problems
) -> None:
    """`tables` are all that were read, and `kinds` the sheets of ours that are looked for in this file."""
    book = open_book(source)
    if source.sheets or len(book.sheets) == 1:  # a user who names the sheets means the others to be left
        return
    settled = {slug(kind) for kind in kinds}
    settled |= {
        slug(each.sheet or "") for table in tables for each in table.readings if each.file == source.label
    }
    named = [each.where for each in problems if each.code == "unread-sheet"]
    for sheet in filter(None, book.sheets):
        where = Origin(source.label, sheet)
        if slug(sheet) in settled or where in named or not RECORDS.isdisjoint(slug(sheet).split("_")):
            continue
        if kind := _kind_of_sheet(source, sheet, kinds):
            if kind in kinds:
                way = f'Only a sheet called "{kind}" gives {kind.lower()}: rename it, or move its rows there.'
            else:
                way = (
                    f"To use it, name this file under `{'operations' if kind == routing.SHEET else 'rates'}`."
                )
            report = problems.note if sheet in book.hidden else problems.warn
            report("unread-sheet", f"this sheet is not read. {way}", where)


def _kind_of_sheet(source: TableSource, sheet: str, kinds: Collection[str]) -> str | None:
    """The sheet of ours that this is like: by its name and any key header, or by all of one of the `kinds`."""
    alike = [kind for kind in _SHEETS if resembles(slug(sheet), slug(kind)) or slug(kind) in slug(sheet)]
    for kind in dict.fromkeys([*alike, *kinds]):
        columns, key = _SHEETS[kind]
        with Problems().collecting():
            table = read_sheet(source, [sheet], columns, key, Problems())
            if table and table.size and (any if kind in alike else all)(name in table.names for name in key):
                return kind
    return None


def with_likely_causes(error: InputError, found: Iterable[Problem]) -> InputError:
    """An error about something missing may only follow from what was not read, so that is reported first."""
    if not any(each.code.startswith(_MAY_FOLLOW) for each in error.problems):
        return error
    causes = [each for each in found if each.code in _NOT_READ and each.severity == "warning"]
    return InputError(*Problems([*(replace(each, severity="error") for each in causes), *error.problems]))
