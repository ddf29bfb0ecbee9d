"""Settings for a process that is one command. They change its speed alone, and the library sets none."""

import atexit
import gc
import os
import sys

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # from malloc.h


def tune_process() -> None:
    # Our matrices are small: OpenBLAS's threads would take longer to start than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and tables live to the end. Searching them for cycles, as they pile up and at exit, frees nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    _keep_freed_memory()


def _keep_freed_memory() -> None:
    """glibc would hand the arrays of each batch of draws back to the system, and fetch them again by the page."""
    if sys.platform == "linux":
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(_M_TRIM_THRESHOLD, 500_000_000)
            mallopt(_M_MMAP_THRESHOLD, 32_000_000)
