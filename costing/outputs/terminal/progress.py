"""A count of the work done, on a terminal's standard error and nowhere else."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(what: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function that takes how many are done, and of how many. The line is wiped at the end."""
    width = 0

    def show(done: int, total: int) -> None:
        nonlocal width
        if sys.stderr.isatty():
            line = f"{done:,} of {total:,} {what}"
            width = max(width, len(line))
            print(f"\r{line:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
