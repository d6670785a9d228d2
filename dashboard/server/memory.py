"""Hands the memory of finished work back to the system, which glibc does not do by itself."""

import ctypes
import gc
import platform
import threading

_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
_M_ARENA_MAX = -8
_DELAY = 1.0  # seconds, by when the answer has been sent and freed too

_due = threading.Lock()


def use_one_heap() -> None:
    """Otherwise each thread keeps the most that it ever used. Call it before any thread starts."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


def tidy_soon() -> None:
    if _due.acquire(blocking=False):
        timer = threading.Timer(_DELAY, _tidy)
        timer.daemon = True
        timer.start()


def _tidy() -> None:
    _due.release()
    gc.collect()
    if _GLIBC:
        _GLIBC.malloc_trim(0)
