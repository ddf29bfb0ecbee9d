import codecs
import unicodedata

import pytest

import costing
from tests.builders import codes, error_of, evaluated, write_project

PROJECT = """\
name: Presse à main
inputs:
  wage: 30 / h
  rate: 12 %
unit_costs:
  Assembly: 2 h * wage
  Freight: rate * bom_cost
currency: EUR
bom: bom.csv
"""
COST = 100 + 60 + 12


@pytest.mark.parametrize(
    "data",
    [
        PROJECT.encode(),
        codecs.BOM_UTF8 + PROJECT.replace("\n", "\r\n").encode(),
        PROJECT.replace("\n", "\r").encode(),
        PROJECT.encode("utf-16"),
        PROJECT.encode("utf-16-le"),
        PROJECT.encode("cp1252"),
        PROJECT.replace("  ", "\t").replace(": ", ":\t").encode(),
        PROJECT.replace(": ", ":\u00a0").encode(),
    ],
    ids=["plain", "mark-crlf", "cr", "utf-16", "utf-16-bare", "windows", "tabs", "no-break-spaces"],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, data):
    (write_project(tmp_path) / "project.yaml").write_bytes(data)
    project = costing.load(tmp_path)
    assert (project.name, costing.evaluate(project).unit_cost) == ("Presse à main", pytest.approx(COST))


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_paths_may_have_backslashes_spaces_and_accents(tmp_path, form):
    folder = tmp_path / unicodedata.normalize(form, "pièces 2026")
    folder.mkdir()
    (folder / "new list.csv").write_text("Part,Qty,Unit price\nNut,3,2\n")
    assert evaluated(tmp_path, r"bom: pièces 2026\new list.csv").unit_cost == 6


@pytest.mark.parametrize(
    ("yaml", "message"),
    [
        ("batsh: 5", 'line 1: unknown key "batsh". Did you mean "batch"?'),
        (
            "business:\n  discount: 5%",
            'line 2: unknown key "discount" in business. Did you mean "discount_rate"?',
        ),
        ("business:\n  investments:\n    A: {amount: 1, perod: 2}", 'line 3: unknown key "perod"'),
        ("batch: 5\nbatch: 6", 'line 2: "batch" is given twice: also on line 1.'),
        ("business: {price: 1,400}", 'line 1: "400" has no value. Inside { } a comma ends a value'),
        ("business:\n  price: 1,400", 'line 2: business.price in "1,400": "1,400" can be read two ways.'),
        ("business:\n  fixed_costs:\n    Rent:", 'line 3: "Rent" has no value.'),
        ("business:\n  period: day", "line 2: business.period must be 'week', '2 weeks', 'month'"),
        ("business:\n  sales: {first: 3}", "line 2: business.sales needs a number of units"),
        ("inputs:\n  h: 3", 'line 2: "h" cannot name an input.'),
        ("inputs:\n  npv: 3", 'line 2: "npv" is the name of a result.'),
        ("inputs:\n  a: 1\n\tb: 2", "line 3: this line is indented with a tab and others with spaces"),
        ("inputs: [a, b]", "line 1: inputs needs keys with values under it."),
        ("unit_costs:\n  Test run: 1\n  test-run: 2", "both called unit_costs.test_run"),
        ("currency: euros", "line 1: currency needs a three-letter currency code"),
        ("format: 2", "line 1: this file has format 2"),
        ("bom: boms.csv", 'line 1: there is no file boms.csv. Did you mean "bom.csv"?'),
        ('bom: "data\\parts.csv"', "Write a path with backslashes in single quotes"),
        ("name: a: b", "line 1: this is not valid YAML"),
        ("inputs: &a\n  x: *a", "not in themselves"),
        ("name: " + "[" * 5000, "nested at most 30 deep"),
    ],
)
def test_errors_name_their_line(tmp_path, yaml, message):
    assert message in error_of(tmp_path, yaml)


def test_errors_are_reported_together(tmp_path):
    errors = error_of(tmp_path, "inputs:\n  a: 1 kg + 1 m\n  b: nothing\nunit_costs:\n  X: 5 kg")
    assert [line.split(":")[0] for line in errors.splitlines()] == [
        f"project.yaml, line {n}" for n in (2, 3, 5)
    ]


def test_aliases_cannot_blow_up(tmp_path):
    lines = ["a0: &a0 [1, 1]", *(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12))]
    assert "at most 100,000 values" in error_of(tmp_path, "\n".join(lines))


def test_a_long_loop_of_names_is_named(tmp_path):
    chain = "\n".join(f"  x{n}: x{n + 1} + 1" for n in range(2000))
    errors = error_of(tmp_path, f"inputs:\n{chain}\n  x2000: x1998")
    assert errors.endswith("in a loop: x1998 -> x1999 -> x2000 -> x1998.")


def test_the_documented_chain_of_names_works(tmp_path):
    chain = "\n".join(f"  x{n}: x{n + 1} + 1" for n in range(60))
    assert evaluated(tmp_path, f"inputs:\n{chain}\n  x60: 0").value("x0") == 60


def test_yaml_does_not_retype_text(tmp_path):
    project = costing.load(write_project(tmp_path, "name: no\nbatch: 010"))
    assert (project.name, costing.evaluate(project).value("batch")) == ("no", 10)


def test_empty_headings_are_empty_sections(tmp_path):
    result = evaluated(tmp_path, "inputs:\nsizing:\nunit_costs:\nscenarios:\ncatalogues:")
    assert (result.unit_cost, codes(result)) == (100, [])


def test_a_project_does_not_follow_its_files_once_loaded(tmp_path):
    project = costing.load(write_project(tmp_path))
    write_project(tmp_path, bom="Part,Qty,Unit price\nBody,1,200")
    assert [costing.evaluate(each).unit_cost for each in (project, costing.load(tmp_path))] == [100, 200]


def test_a_setting_is_shown_with_the_file_as_the_project_names_it(tmp_path):
    with pytest.raises(costing.InputError, match=r"write it as \{file: bom.csv, columns"):
        costing.load(write_project(tmp_path, "", "Part,Qty,List price,Net price\nA,2,5,4"))


def test_a_path_that_the_system_refuses_is_bad_input(tmp_path):
    with pytest.raises(costing.InputError):
        costing.load(tmp_path / ("x" * 300))
