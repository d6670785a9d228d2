"""Exact Colebrook against the fluids library, on a million points and on one."""

from collections.abc import Callable, Mapping

import fluids
import fluids.numba_vectorized
import fluids.vectorized
import numpy as np

import pipefriction as pf
from benchmarks.report import against
from pipefriction.analysis.cost import time_interleaved

POINTS = 1_000_000
SCALAR_CALLS = 50_000


def run() -> None:
    Re, eD = pf.Domain().random_points(POINTS)
    arrays: dict[str, Callable[[], np.ndarray]] = {
        "pf.colebrook": lambda: pf.colebrook(Re, eD),
        "fluids.vectorized.Clamond": lambda: fluids.vectorized.Clamond(Re, eD),
        "fluids' numba Clamond": lambda: fluids.numba_vectorized.Clamond(Re, eD, False),
    }
    for job in arrays.values():
        np.testing.assert_allclose(job(), pf.colebrook(Re, eD), rtol=1e-12)
    ours, vectorized, numba = _medians(arrays, 21, 1e3, "ms")
    against("Times faster than fluids.vectorized", vectorized / ours, at_least=30)
    against("Times faster than the numba build", numba / ours, at_least=1)

    points = list(zip(Re[:SCALAR_CALLS].tolist(), eD[:SCALAR_CALLS].tolist(), strict=True))

    def each(function: Callable[[float, float], float]) -> Callable[[], list[float]]:
        return lambda: [function(Re, eD) for Re, eD in points]

    scalars = {
        "pf.colebrook": each(pf.colebrook),
        "pf.friction_factor": each(pf.friction_factor),
        "fluids.friction_factor": each(fluids.friction_factor),
    }
    root, factor, peer = _medians(scalars, 15, 1e6 / SCALAR_CALLS, "µs a call")
    against("Scalar pf.colebrook over fluids", root / peer, at_most=2)
    against("Scalar pf.friction_factor over fluids", factor / peer, at_most=2)


def _medians(jobs: Mapping[str, Callable[[], object]], repeats: int, scale: float, unit: str) -> list[float]:
    times = time_interleaved(jobs, repeats)
    for name, time in times.items():
        print(
            f"  {name}: {time.median * scale:.4g} {unit} ({time.low * scale:.4g} to {time.high * scale:.4g})"
        )
    return [time.median for time in times.values()]
