"""Times the catalogue and the iterative solvers on this machine."""

import math
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from pipefriction.analysis.accuracy import DEFAULT_DIAMETER
from pipefriction.analysis.cost.harness import Progress, Timing, busy_work, describe_machine, time_interleaved
from pipefriction.analysis.cost.runners import PYTHON_VERSION, Jobs, c_jobs, python_jobs
from pipefriction.analysis.cost.solver_runs import solver_calls
from pipefriction.analysis.grids import DEFAULT_DOMAIN, MAX_GRID, Domain
from pipefriction.correlations import CORRELATIONS
from pipefriction.exports import method_definition
from pipefriction.formula import Definition, in_chunks
from pipefriction.inputs.errors import InputError, unknown_name
from pipefriction.inputs.validation import Array, as_whole
from pipefriction.physics.colebrook import COLEBROOK, DEFAULT_CONSTANT, colebrook_root

_POINTS = {"numpy": 50_000, "python": 2000, "c": 25_000}  # a millisecond or two for each call
MEASURED_MODELS = tuple(_POINTS)
_SOLVER_SHARE = 1 / 6  # of the points, since a solver takes so much longer on each
DEFAULT_REPEATS = 15
MAX_POINTS = MAX_GRID**2
MAX_REPEATS = 1000


@dataclass(frozen=True)
class Benchmark:
    """Times measured on one machine, from `benchmark`.

    Attributes
    ----------
    model : str
        How the formulas were run, such as "numpy", "python" or "c".
    machine : str
        The processor and the software.
    points, repeats : int
        The points in each run, and the runs of each formula.
    times : mapping of str to Timing
        By equation id: the `median` and the quartiles `low` and `high` [ns a point].
    solvers : mapping of str to Timing
        The same for the iterative solvers, by ids such as "newton_warm".
    """

    model: str
    machine: str
    points: int
    repeats: int
    times: Mapping[str, Timing]
    solvers: Mapping[str, Timing] = field(default_factory=dict)


def benchmark(
    model: str = "numpy",
    points: int | None = None,
    repeats: int = DEFAULT_REPEATS,
    progress: Progress | None = None,
) -> Benchmark:
    """Times the correlations, Colebrook-White and the solvers on this machine, at random points.

    Parameters
    ----------
    model : {"numpy", "python", "c"}
        On arrays, on single floats, or compiled; "c" needs a C compiler.
    points : int, optional
        Points in each run, up to 4,000,000. By default, enough for a millisecond or two.
    repeats : int
        Runs of each formula, up to 1000.
    progress : callable, optional
        Called after each round, with the rounds done and the rounds in all.

    Returns
    -------
    Benchmark
        Nothing is saved; see `save_times`.
    """
    definitions = {id: method_definition(id) for id in (COLEBROOK, *CORRELATIONS)}
    return time_definitions(definitions, model, DEFAULT_DOMAIN, points, repeats, progress, with_solvers=True)


def time_definitions(
    definitions: Mapping[str, Definition],
    model: str,
    domain: Domain,
    points: int | None = None,
    repeats: int = DEFAULT_REPEATS,
    progress: Progress | None = None,
    *,
    with_solvers: bool = False,
) -> Benchmark:
    if model not in MEASURED_MODELS:
        raise unknown_name("measured cost model", model, MEASURED_MODELS)
    points = _POINTS[model] if points is None else points
    points, repeats = _count("points", points, MAX_POINTS), _count("repeats", repeats, MAX_REPEATS)
    runner = {"numpy": _numpy_jobs, "python": python_jobs, "c": c_jobs}[model]
    Re, eD = domain.random_points(points)
    few = math.ceil(points * _SOLVER_SHARE)
    with runner(definitions, Re, eD) as jobs, ExitStack() as stack:
        calls = stack.enter_context(solver_calls(model, Re[:few], eD[:few])) if with_solvers else {}
        seconds = time_interleaved({**jobs.calls, **calls}, repeats, progress, yardstick=busy_work)
    times = {id: seconds[id].scaled(1e9 / points) for id in jobs.calls}
    solvers = {id: seconds[id].scaled(1e9 / few) for id in calls}
    return Benchmark(model, describe_machine(jobs.software), points, repeats, times, solvers)


@contextmanager
def _numpy_jobs(definitions: Mapping[str, Definition], Re: Array, eD: Array) -> Iterator[Jobs]:
    """The functions as they are written, in cache-sized chunks."""
    calls = {COLEBROOK: partial(in_chunks, lambda Re, eD: colebrook_root(Re, eD, DEFAULT_CONSTANT), Re, eD)}
    for entry in (CORRELATIONS[id] for id in definitions if id != COLEBROOK):
        calls[entry.id] = partial(
            in_chunks, entry.formula.function, *entry.arguments(Re, eD, DEFAULT_DIAMETER)
        )
    yield Jobs(calls, f"{PYTHON_VERSION}, NumPy {np.__version__}")


def _count(name: str, value: int, most: int) -> int:
    if (count := as_whole(name, value, 1, most)) is None:
        raise InputError(f"{name} must be a whole number from 1 to {most}.", "range")
    return count
