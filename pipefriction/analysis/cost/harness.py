"""Times jobs against each other, fairly, on a machine that may be busy."""

import platform
import random
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from operator import itemgetter
from pathlib import Path

import numpy as np

_ROUNDS_FOR_EACH_KEPT = 3

Progress = Callable[[int, int], None]  # rounds done, rounds in all


@dataclass(frozen=True)
class Timing:
    """The median of the repeats, and their quartiles as its spread."""

    median: float
    low: float
    high: float

    def scaled(self, factor: float) -> "Timing":
        return Timing(self.median * factor, self.low * factor, self.high * factor)


def time_interleaved(
    jobs: Mapping[str, Callable[[], object]],
    repeats: int,
    progress: Progress | None = None,
    *,
    yardstick: Callable[[], object] | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> dict[str, Timing]:
    """Seconds per job. Each round runs every job once, in a new order, so a busy spell falls on all alike.

    A first round warms the caches and is not counted. With a `yardstick`, a short fixed task run between
    the jobs, there are three times the rounds, and each job keeps the third of its times around which the
    yardstick ran fastest. That drops the machine's slow spells without looking at the job's own times.
    """

    def timed(task: Callable[[], object] | None) -> float:
        start = clock()
        if task:
            task()
        return clock() - start

    rounds = 1 + repeats * (_ROUNDS_FOR_EACH_KEPT if yardstick else 1)
    samples: dict[str, list[tuple[float, float]]] = {name: [] for name in jobs}
    order, shuffler = list(jobs), random.Random(0)
    for done in range(1, rounds + 1):
        shuffler.shuffle(order)
        after = timed(yardstick)
        for name in order:
            before, seconds, after = after, timed(jobs[name]), timed(yardstick)
            samples[name].append((max(before, after), seconds))
        if progress:
            progress(done, rounds)
    calmest = {name: sorted(each[1:], key=itemgetter(0))[:repeats] for name, each in samples.items()}
    return {
        name: Timing(*np.percentile([s for _, s in each], [50, 25, 75]).tolist())
        for name, each in calmest.items()
    }


def busy_work() -> int:
    """A yardstick of a tenth of a millisecond."""
    return sum(number * number for number in range(2000))


def describe_machine(*software: str) -> str:
    processor = platform.processor()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    system = f"{platform.system()} {platform.machine()}"
    return ", ".join(filter(None, (processor, system, *software)))
