"""How many visitors share one worker: an answer is made once, and heavy work takes turns."""

import hashlib
import os
import threading
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager

from cachetools import LRUCache
from werkzeug.exceptions import ServiceUnavailable

from pipefriction.cost.saved import saved_path
from pipefriction.dashboard.memory import tidy_soon


def answer_key(name: str, lang: str, query: str) -> Hashable:
    """All that decides an answer. Times that `pipefriction bench` saves or forgets change it too."""
    times = saved_path()
    saved = times.stat().st_mtime_ns if os.path.isfile(times) else None
    return name, lang, hashlib.sha256(query.encode()).digest(), saved


class SharedAnswers:
    """Texts by key, up to `size` characters in all. Those who ask while one is being made wait for it."""

    def __init__(self, size: int) -> None:
        self._kept: LRUCache[Hashable, str] = LRUCache(size, getsizeof=len)
        self._coming: dict[Hashable, Future[str]] = {}
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], str]) -> str:
        mine: Future[str] = Future()
        with self._lock:
            if key in self._kept:
                return self._kept[key]
            coming = self._coming.setdefault(key, mine)
        if coming is mine:
            try:
                mine.set_result(make())
            except BaseException as error:
                mine.set_exception(error)
            with self._lock:
                del self._coming[key]
                if not mine.exception() and len(mine.result()) <= self._kept.maxsize:
                    self._kept[key] = mine.result()
        return coming.result()


class Lane:
    """Work of one weight, a job at a time: that bounds the memory, and leaves the processor to light work.

    Past `places` jobs it refuses, since each one that waits holds a thread. The page then asks again.
    """

    def __init__(self, places: int) -> None:
        self._places = threading.Semaphore(places)
        self._turn = threading.Lock()

    @contextmanager
    def turn(self) -> Iterator[None]:
        if not self._places.acquire(blocking=False):
            raise ServiceUnavailable("The server is busy with other long calculations.", retry_after=2)
        try:
            with self._turn:
                yield
        finally:
            self._places.release()
            tidy_soon()


ANSWERS = SharedAnswers(size=6_000_000)

# Together they hold fewer places than a worker has threads.
SECONDS = Lane(places=8)  # a million points, or a large file
MOMENTS = Lane(places=16)  # a ranking on an ordinary grid
