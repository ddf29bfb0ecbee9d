"""Generated BOMs with a known total: the result is right, and is held against the file's own."""

import csv

import pytest

from tests.builders import cli
from tests.tables.layouts import as_values, layout, write_with_formulas

SEEDS = range(120)


def written(folder, bom, seed):
    if seed % 2:
        return write_with_formulas(folder, bom.rows, bom.money)
    with (folder / "bom.csv").open("w", encoding="utf-8", newline="") as file:
        width = max(map(len, bom.rows))
        csv.writer(file).writerows(row + [""] * (width - len(row)) for row in as_values(bom))
    return folder / "bom.csv"


@pytest.mark.parametrize("seed", SEEDS)
def test_total_is_right_and_agrees_with_the_files_own(tmp_path, seed):
    bom = layout(seed)
    result = cli("cost", written(tmp_path, bom, seed), "--json").json
    assert (result["unit_cost"], result["complete"]) == (pytest.approx(bom.total), True)
    assert (result["own_total"] or {}).get("agrees") == (bom.states_total or None)


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_total_that_stops_short_drops_no_line(tmp_path, seed):
    bom = layout(seed, wrong_total=True)
    result = cli("cost", written(tmp_path, bom, seed // 2), "--json").json
    assert result["unit_cost"] == pytest.approx(bom.total)
    assert not (result["own_total"] or {}).get("agrees")
