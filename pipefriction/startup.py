"""Ctrl-C while the command is still loading the library, before `cli.main` can catch it."""

import signal
import sys
from pathlib import Path

# For `pipefriction` and `python -m pipefriction`. A program that imports the library is left alone.
_LOADING_COMMAND = (
    0 < len(sys.argv) < len(sys.orig_argv)
    and Path(sys.orig_argv[-len(sys.argv)]).stem == "pipefriction"
    and signal.getsignal(signal.SIGINT) is signal.default_int_handler
)
if _LOADING_COMMAND:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # nothing needs tidying yet, so the process may just end


def finish() -> None:
    if _LOADING_COMMAND:
        signal.signal(signal.SIGINT, signal.default_int_handler)
