"""Times jobs against each other, fairly, on a machine that may be busy."""

import platform
import random
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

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
    clock: Callable[[], float] = time.perf_counter,
) -> dict[str, Timing]:
    """Seconds per job. Each round runs every job once, in a new order, so a busy spell falls on all alike.

    A first round warms the caches and is not counted.
    """
    samples: dict[str, list[float]] = {name: [] for name in jobs}
    order, shuffler = list(jobs), random.Random(0)
    for done in range(1, repeats + 2):
        shuffler.shuffle(order)
        for name in order:
            start = clock()
            jobs[name]()
            samples[name].append(clock() - start)
        if progress:
            progress(done, repeats + 1)
    return {name: Timing(*np.percentile(times[1:], [50, 25, 75]).tolist()) for name, times in samples.items()}


def describe_machine(*software: str) -> str:
    processor = platform.processor()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    system = f"{platform.system()} {platform.machine()}"
    return ", ".join(filter(None, (processor, system, *software)))
