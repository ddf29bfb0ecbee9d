"""Runs the command that follows, and ends its output with a line of its seconds and peak bytes.

It is a small process of its own because a child's peak memory starts at that of its parent.
"""

import subprocess
import sys
import time


def peak_bytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


if __name__ == "__main__":
    start = time.perf_counter()
    status = subprocess.call(sys.argv[1:])
    print(f"\n{time.perf_counter() - start} {peak_bytes()}")
    sys.exit(status)
