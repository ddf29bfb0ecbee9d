"""The benchmark's data and answers, at a tiny size. Nothing here judges a time."""

import os
from dataclasses import replace

import pytest

from tests.benchmarks.rows import ROWS, Bench
from tests.benchmarks.timing import WrongAnswerError, run
from tests.libreoffice import needs_libreoffice


@pytest.mark.parametrize(
    "name", ["flat", "deep", "risk", "irr", pytest.param("spreadsheet", marks=needs_libreoffice)]
)
def test_both_sides_give_the_expected_answer(name, tmp_path):
    for side in ROWS[name].sides(Bench(tmp_path, 200)):
        assert run(side, dict(os.environ)).seconds > 0


def test_another_answer_stops_the_benchmark(tmp_path):
    right, other = Bench(tmp_path, 200).flat(), Bench(tmp_path, 201).flat()
    with pytest.raises(WrongAnswerError):
        run(replace(right, command=other.command), dict(os.environ))
