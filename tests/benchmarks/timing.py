"""Runs two programs in turn, checks every answer, and keeps their times."""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

_STOPWATCH = Path(__file__).with_name("stopwatch.py")


class WrongAnswerError(Exception):
    pass


@dataclass(frozen=True)
class Side:
    """A whole process. With `times_itself`, the seconds that it prints last count instead of its own."""

    command: Sequence[str | Path]
    is_right: Callable[[str], bool]  # given what it printed
    times_itself: bool = False


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def environment(folder: Path) -> dict[str, str]:
    """As on an ordinary machine: bytecode is kept, and OpenBLAS picks its own kernel and threads."""
    unusual = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED", "OPENBLAS_")
    usual = {name: value for name, value in os.environ.items() if not name.startswith(unusual)}
    return usual | {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PYTHONUTF8": "1"}


def run(side: Side, variables: dict[str, str]) -> Timing:
    command = [sys.executable, _STOPWATCH, *side.command]
    ended = subprocess.run(command, env=variables, capture_output=True, encoding="utf-8", check=False)
    printed, _, measured = ended.stdout.rstrip().rpartition("\n")
    if ended.returncode or not side.is_right(printed):
        raise WrongAnswerError(f"{side.command} gave:\n{printed[:2000]}\n{ended.stderr[:2000]}")
    seconds, peak = map(float, measured.split())
    return Timing(float(printed.split()[-1]) if side.times_itself else seconds, peak / 1e6)


def side_by_side(sides: Sequence[Side], repeats: int, variables: dict[str, str]) -> list[Timing]:
    """Each side's median time and highest peak, after a round that compiles bytecode and is not counted."""
    rounds = [[run(side, variables) for side in sides] for _ in range(1 + repeats)][1:]
    return [
        Timing(median(each.seconds for each in runs), max(each.megabytes for each in runs))
        for runs in zip(*rounds, strict=True)
    ]
