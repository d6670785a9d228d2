"""The peak memory of a fresh Python process."""

import subprocess
import sys

_REPORT = (
    "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == 'darwin' else 1e3))"
)


def peak_megabytes(statement: str) -> float:
    """Through a shell, because on Linux a child's peak starts from its parent's."""
    program = f"import resource, sys, pipefriction; {statement}; {_REPORT}"
    return float(subprocess.check_output(["sh", "-c", '"$0" -c "$1"; true', sys.executable, program]))
