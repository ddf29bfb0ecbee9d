"""Small projects written from a few lines of text, and the command line run on them."""

import contextlib
import csv
import io
import json
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import openpyxl
import pytest

import costing
from costing.cli.app import main

ROOT = Path(__file__).resolve().parent.parent
PROJECTS = ROOT / "projects"


def write_project(folder, yaml="", bom="Part,Qty,Unit price\nBody,1,100", parts=None, **sheets):
    """Tables are CSV text. Further keywords are the sheets of a rate card, such as materials= or processes=."""
    folder.mkdir(parents=True, exist_ok=True)
    text = textwrap.dedent(yaml).strip("\n") + "\n"  # the test's own lines come first, and keep their numbers
    defaults = {"currency": "EUR", "bom": "bom.csv"}
    (folder / "bom.csv").write_text(tidy(bom), "utf-8")
    if parts is not None:
        (folder / "parts.csv").write_text(tidy(parts), "utf-8")
        defaults["catalogues"] = "[parts.csv]"
    if sheets:
        write_workbook(folder / "rates.xlsx", **sheets)
        defaults["rates"] = "rates.xlsx"
    text += "".join(f"{key}: {value}\n" for key, value in defaults.items() if f"\n{key}:" not in f"\n{text}")
    (folder / "project.yaml").write_text(text, "utf-8")
    return folder


def tidy(table):
    return "\n".join(line.strip() for line in table.strip().splitlines()) + "\n"


def write_workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in sheets.items():
        sheet = book.create_sheet(name.replace("_", " ").capitalize())
        for row in csv.reader(tidy(table).splitlines()):
            sheet.append([_typed(cell.strip()) for cell in row])
    book.save(path)
    return path


def _typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell or None


def evaluated(folder, *args, overrides=None, stage="production", **kwargs):
    return costing.evaluate(costing.load(write_project(folder, *args, **kwargs)), overrides, stage=stage)


def error_of(folder, *args, **kwargs):
    """The text of the errors that a project gives, with its folder left out."""
    with pytest.raises(costing.InputError) as caught:
        evaluated(folder, *args, **kwargs)
    return str(caught.value).replace("\\", "/").replace(f"{folder.as_posix()}/", "")


def codes(result):
    return [warning.code for warning in result.warnings]


def copy_of_example(name, folder):
    """An example machine with the catalogues beside it, free to edit."""
    shutil.copytree(ROOT / "catalogues", folder / "catalogues")
    return shutil.copytree(PROJECTS / name, folder / "projects" / name)


def new_project(folder):
    """The starter, as `costing init` writes it."""
    assert cli("init", folder).status == 0
    return folder


def set_cell(path, key, header, value):
    """Edit a workbook as a user would: in the row that has `key`, the column with this header."""
    book = openpyxl.load_workbook(path)
    for sheet in book:
        headers = [cell.value for cell in sheet[1]]
        for row in sheet.iter_rows(min_row=2) if header in headers else ():
            if key in [cell.value for cell in row]:
                row[headers.index(header)].value = value
                book.save(path)
                return
    raise LookupError(f"{path} has no row {key} with a column {header}")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        """The output on one line, so that a test does not depend on where it was folded."""
        return " ".join(self.out.split())


def cli(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err), pytest.raises(SystemExit) as ended:
        main([str(argument) for argument in arguments])
    return Run(ended.value.code or 0, out.getvalue(), err.getvalue())
