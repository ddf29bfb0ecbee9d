"""Internal. Pauses Python's cycle collector, which all threads share."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def gc_paused() -> Iterator[None]:
    """Only a block that finds it running stops it, so no order of threads can leave it stopped."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
