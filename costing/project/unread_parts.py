"""Looks through a project's workbooks for the columns and sheets that were left unread by mistake."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from costing.formulas.names import slug
from costing.problems import InputError, Origin, Problem, Problems
from costing.project import rate_card, routing
from costing.project.project import Project
from costing.project.unread import RECORDS, Holds, resembles, warn_of_unread_columns
from costing.tables.formats.files import open_book
from costing.tables.reader import read_sheet
from costing.tables.table import TableSource

# The BOM's columns, but for those that processes use as variables.
_BOM_COLUMNS = """level parent part description quantity unit unit_price total pack_size currency category supplier
source price_date scrap sized_by material prototype_material process prototype_process mass volume shape diameter length
width thickness height wall tool_cost tool_share stated_total stated_mass""".split()  # noqa: SIM905
_CATALOGUE_COLUMNS = """part description category price unit pack_size min_qty currency supplier source price_date
price_low price_high mass density""".split()  # noqa: SIM905
_NOT_READ = ("unread-column", "unread-sheet", "price-remark")
_SHEETS = {**rate_card.SHEETS, routing.SHEET: (routing.COLUMNS, routing.KEY)}


def warn_of_unread(project: Project, sources: Sequence[TableSource], problems: Problems) -> None:
    """`sources` are the files that the project names."""
    _warn_of_columns(project, problems)
    _warn_of_sheets(project, sources, problems)


def _warn_of_columns(project: Project, problems: Problems) -> None:
    """The BOM, the catalogues and the materials, all of which may have columns of the user's own."""
    catalogue, card = project.catalogue, project.rate_card
    variables = {
        name for each in card.processes.values() for formula in each.formulas for name in formula.names
    }
    materials = {
        name.casefold() for name, flag in zip(catalogue.names, catalogue.materials, strict=True) if flag
    }
    holds: Holds = {
        "process": lambda text: _names_process(text, card.processes),
        "material": lambda text: text.casefold() in materials,
        "sized_by": lambda text: text in project.steps,
        "shape": lambda text: bool(
            re.search(r"\b(bar|plate|disc|tube|rod|pipe|sheet|block)$", text.casefold())
        ),
    }
    own_variables = [name for name in variables if name in project.bom.columns or name not in project.inputs]
    warn_of_unread_columns(project.bom.table, [*_BOM_COLUMNS, *own_variables], problems, holds)
    selected = {name.casefold() for step in project.steps.values() for name in step.spec.select}
    properties = {name.rpartition(".")[2] for formula in project.formulas.values() for name in formula.names}
    for columns in catalogue.lists:
        known = [*_CATALOGUE_COLUMNS, *(name for name in properties if name in columns)]
        warn_of_unread_columns(
            columns.table, known, problems, {"category": lambda text: text.casefold() in selected}
        )


def _names_process(text: str, processes: Collection[str]) -> bool:
    return text.casefold() in processes or re.split(r"\s*[+;]|\sor\s", text.casefold())[0] in processes


def _warn_of_sheets(project: Project, sources: Sequence[TableSource], problems: Problems) -> None:
    """A user who names a file's sheets means the others to be left."""
    tables = [project.bom.table, *project.rate_card.tables, *(each.table for each in project.catalogue.lists)]
    tables += [rows[0].columns.table for rows in project.routings.values()][:1]
    read = {(reading.file, reading.sheet) for table in tables for reading in table.readings}
    read.add((project.bom.table.readings[0].file, routing.SHEET))  # even if none of its rows is used
    read |= {
        (each.where.file, each.where.sheet) for each in problems if each.where and each.code == "unread-sheet"
    }
    for source in {source.label: source for source in sources if not source.sheets}.values():
        book = open_book(source)
        for sheet in book.sheets if len(book.sheets) > 1 else ():
            if sheet and (source.label, sheet) not in read and RECORDS.isdisjoint(slug(sheet).split("_")):
                problems.extend(_unread_sheet(source, sheet, is_hidden=sheet in book.hidden))


def _unread_sheet(source: TableSource, sheet: str, is_hidden: bool) -> list[Problem]:
    kinds = sorted(_SHEETS, key=lambda kind: not resembles(slug(sheet), slug(kind)))
    for kind in kinds:
        if _is_table_of(source, sheet, *_SHEETS[kind], by_name=resembles(slug(sheet), slug(kind))):
            if slug(sheet) == slug(kind):
                way = (
                    "Put it in the BOM's workbook."
                    if kind == routing.SHEET
                    else "Name this file under `rates`."
                )
            else:
                way = f'Only a sheet called "{kind}" gives {kind.lower()}: rename it, or move its rows there.'
            message = f"this sheet is not read. {way}"
            return [
                Problem(
                    "unread-sheet", message, Origin(source.label, sheet), "note" if is_hidden else "warning"
                )
            ]
    return []


def _is_table_of(
    source: TableSource, sheet: str, columns: Mapping[str, Sequence[str]], key: Sequence[str], by_name: bool
) -> bool:
    """Whether a sheet has rows under all the key headers of a kind, or under any if its name is like the kind's."""
    try:
        table = read_sheet(source, [sheet], columns, key, Problems())
    except InputError:
        return by_name
    if table is None or not table.size:
        return False
    found = [name in table.names for name in key]
    return any(found) if by_name else all(found)


def with_likely_causes(error: InputError, found: Iterable[Problem]) -> InputError:
    """An error after the warnings of what was not read, as it may only follow from them."""
    causes = [each for each in found if each.code in _NOT_READ and each.severity == "warning"]
    return InputError(*Problems([*causes, *error.problems])) if causes else error
