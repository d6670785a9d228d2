"""Long work as a series of short steps, which any thread may take and all threads share."""

import threading
from collections.abc import Callable, Generator
from typing import Generic, TypeAlias, TypeVar

Result = TypeVar("Result")
Steps: TypeAlias = Generator[float, None, Result]  # each yields the fraction done so far


def part(steps: Steps[Result], start: float, end: float) -> Steps[Result]:
    """`steps`, as the stretch from `start` to `end` of a longer work."""
    while True:
        try:
            yield start + (end - start) * next(steps)
        except StopIteration as finished:
            return finished.value  # type: ignore[no-any-return]


class Job(Generic[Result]):
    """Done once, however many ask for it."""

    def __init__(self, start: Callable[[], Steps[Result]]) -> None:
        self.done = 0.0
        self.result: Result | None = None
        self._start, self._steps, self._lock = start, start(), threading.Lock()

    def step(self) -> None:
        with self._lock:
            if self.result is not None:
                return
            try:
                self.done = next(self._steps)
            except StopIteration as finished:
                self.done, self.result = 1.0, finished.value
            except BaseException:  # a generator cannot go on after an error or a Ctrl-C
                self.done, self._steps = 0.0, self._start()
                raise

    def remainder(self) -> Steps[Result]:
        """The steps that nobody has taken yet."""
        while self.result is None:
            self.step()
            yield self.done
        return self.result
