"""A pandas table as a BOM. Two motors at 80 and three belts at 0.10 cost 160.30."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import costing
from tests.builders import PROJECTS, codes, write_project

BOM = pd.DataFrame({"Part": ["Motor", "Belt"], "Qty": [2, 3], "Unit price": [80, 0.1]})
TITLED = "Lift,,\n,,\nPart,Qty,Unit price\nMotor,2,80\nBelt,3,0.1\n"
FORMS = {
    "plain": BOM,
    "nullable": BOM.convert_dtypes(),
    "narrow": BOM.astype({"Part": "category", "Qty": "uint8", "Unit price": "float32"}),
    "text": BOM.astype(str),
    "decimals": BOM.assign(**{"Unit price": [Decimal(80), Decimal("0.1")]}),
    "named index": BOM.set_index("Part"),
    "index and column": BOM.set_index("Part", drop=False),
    "two indexes": BOM.set_index(["Part", "Qty"]),
    "filtered": BOM.set_axis([40, 7]),
    "blank row": BOM.convert_dtypes().reindex([0, 5, 1]),
    "blanks": BOM.assign(Note=[None, pd.NA], Date=[pd.NaT, pd.Timestamp("2026-01-31")], Mass=np.nan),
    "odd headers": BOM.join(pd.DataFrame({2026: ["a", "b"], pd.Timestamp("2026-01-31"): [True, False]})),
    "two header rows": BOM.set_axis(
        pd.MultiIndex.from_tuples([("Part", ""), ("Qty", ""), ("Unit", "price")]), axis=1
    ),
    "title as header": pd.read_csv(io.StringIO(TITLED)),
    "numbered columns": pd.read_csv(io.StringIO(TITLED), header=None),
}


def cost(frame, **more):
    return costing.evaluate(costing.load(frame, **more))


@pytest.mark.parametrize("form", FORMS)
def test_a_table_is_costed_in_any_form(form):
    before = FORMS[form].copy()
    result = cost(FORMS[form])
    assert (result.unit_cost, result.lines.part.tolist()) == (
        pytest.approx(160.3, abs=1e-12),
        ["Motor", "Belt"],
    )
    assert result.warnings == [] and FORMS[form].equals(before)


def test_the_readers_checks_apply():
    frame = pd.concat([BOM.assign(Total=[160, 0.3]), pd.DataFrame({"Part": ["Total"], "Total": [170]})])
    result = cost(frame)
    assert (result.unit_cost, codes(result)) == (pytest.approx(160.3), ["file-total"])


@pytest.mark.parametrize("blank", [None, np.nan, pd.NA])
def test_a_missing_price_is_named(blank):
    result = cost(BOM.assign(**{"Unit price": [80, blank]}).set_axis([40, 7]))
    assert (result.complete, codes(result)) == (False, ["unpriced-line"])
    assert "(index 7, " in str(result.warnings[0])


def test_an_error_names_the_row_and_column():
    with pytest.raises(costing.InputError, match=r'DataFrame, cell B3 \(index Belt, column "Qty"\)'):
        cost(BOM.assign(Qty=[2, np.inf]).set_index("Part"))


def test_part_numbers_keep_their_digits():
    assert cost(BOM.assign(Part=[6205, 12345678901234567])).lines.part.tolist() == [
        "6205",
        "12345678901234567",
    ]


@pytest.mark.parametrize("frame", [pd.DataFrame(), BOM[:0]])
def test_an_empty_table_is_refused(frame):
    with pytest.raises(costing.InputError, match="DataFrame"):
        cost(frame)


def test_settings_say_how_it_is_read():
    frame = BOM.assign(Offer=[70, 1])
    assert cost(frame, settings={"bom.columns.unit_price": "Offer"}).unit_cost == 143


def test_a_table_stands_in_for_a_projects_bom_in_every_scenario(tmp_path):
    yaml = "bom: {file: bom.csv, columns: {quantity: C}}\nscenarios: {boxed: {unit_costs: {Box: 5}}}"
    folder = write_project(tmp_path, yaml, "Part,Note,Count\nMotor,,1", parts="Part,Price\nMotor,80")
    frame = BOM.assign(**{"Unit price": [None, 0.1]})
    project = costing.load(folder, bom=frame)
    frame.loc[0, "Qty"] = 9
    changed = costing.compare(costing.load(folder), project)
    assert (changed.change.unit_cost, changed.warnings) == (pytest.approx(80.3), [])
    assert changed.old.label != changed.new.label
    assert "165.30 EUR" in costing.report(project, tmp_path / "out.html").files[0].read_text("utf-8")
    with pytest.raises(costing.InputError, match="own files"):
        costing.export(project, folder / "bom.csv", force=True)


@pytest.mark.parametrize("name", ["bed-lift", "pipe-bender"])
def test_a_machines_own_bom_as_a_table_keeps_its_operations_and_its_cost(name):
    result = cost(PROJECTS / name, bom=pd.read_excel(PROJECTS / name / "bom.xlsx", engine="calamine"))
    expected = cost(PROJECTS / name)
    assert (result.unit_cost, codes(result)) == (pytest.approx(expected.unit_cost), codes(expected))


def test_a_table_alone_can_be_checked_and_written(tmp_path):
    project = costing.load(BOM)
    assert costing.check(project).passed and costing.explain(project).figure.value == pytest.approx(160.3)
    assert costing.export(project, tmp_path / "out.xlsx").files[0].exists()
    assert "160.30" in costing.report(project, tmp_path / "out.html").files[0].read_text("utf-8")
