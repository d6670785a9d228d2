"""Times formulas on this machine."""

import platform
import random
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from pipefriction.accuracy import DEFAULT_DIAMETER
from pipefriction.colebrook import COLEBROOK, DEFAULT_CONSTANT, colebrook_root
from pipefriction.correlations import CORRELATIONS
from pipefriction.errors import InputError
from pipefriction.formula import in_chunks
from pipefriction.grids import DEFAULT_DOMAIN, MAX_GRID

DEFAULT_POINTS = 200_000
DEFAULT_REPEATS = 15
MAX_POINTS = MAX_GRID**2
MAX_REPEATS = 1000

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


@dataclass(frozen=True)
class Benchmark:
    machine: str
    points: int
    repeats: int
    times: dict[str, Timing]  # nanoseconds a point, by id

    def to_json(self) -> dict[str, Any]:
        times = {
            id: {f"{name}_ns": round(value, 3) for name, value in asdict(timing).items()}
            for id, timing in self.times.items()
        }
        return {"machine": self.machine, "points": self.points, "repeats": self.repeats, "times": times}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Benchmark":
        times = {id: Timing(ns["median_ns"], ns["low_ns"], ns["high_ns"]) for id, ns in data["times"].items()}
        return cls(data["machine"], data["points"], data["repeats"], times)


def benchmark(
    points: int = DEFAULT_POINTS, repeats: int = DEFAULT_REPEATS, progress: Progress | None = None
) -> Benchmark:
    """Time every formula as written, and exact Colebrook, on the same NumPy arrays of random points."""
    for name, value, most in ("points", points, MAX_POINTS), ("repeats", repeats, MAX_REPEATS):
        if not isinstance(value, int) or not 1 <= value <= most:
            raise InputError(f"{name} must be a whole number from 1 to {most}.", "range")
    generator = np.random.default_rng(0)
    limits = np.log([DEFAULT_DOMAIN.Re, DEFAULT_DOMAIN.eD])
    Re, eD = (np.exp(generator.uniform(low, high, points)) for low, high in limits)
    jobs = {COLEBROOK: partial(in_chunks, lambda Re, eD: colebrook_root(Re, eD, DEFAULT_CONSTANT), Re, eD)}
    for id, entry in CORRELATIONS.items():
        jobs[id] = partial(in_chunks, entry.formula.function, *entry.arguments(Re, eD, DEFAULT_DIAMETER))
    seconds = time_interleaved(jobs, repeats, progress)
    times = {id: timing.scaled(1e9 / points) for id, timing in seconds.items()}
    return Benchmark(describe_machine(), points, repeats, times)


def describe_machine() -> str:
    processor = platform.processor()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    system = f"{platform.system()} {platform.machine()}"
    parts = processor, system, f"Python {platform.python_version()}", f"NumPy {np.__version__}"
    return ", ".join(filter(None, parts))
