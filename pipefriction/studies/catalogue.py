"""The studies by id. Each is computed once in a process, on first use."""

from collections.abc import Callable
from functools import cache, partial
from typing import TypeAlias

from pipefriction.inputs.errors import unknown_name
from pipefriction.studies import gama, muzzo, pimenta, souza
from pipefriction.studies.record import AGAINST, PUBLISHED, Reproduction, Study
from pipefriction.studies.steps import Job, Steps

Reproductions: TypeAlias = dict[str, Reproduction]  # for each of `AGAINST`

_DESCRIBE: dict[str, Callable[[], Study]] = {
    "muzzo": cache(muzzo.describe),
    "gama": cache(gama.describe),
    "pimenta-a": cache(pimenta.describe_a),
    "pimenta-b": cache(pimenta.describe_b),
    "souza": cache(souza.describe),
}
STUDIES = tuple(_DESCRIBE)


def study(id: str) -> Study:
    """Describe a study without recomputing it: its citation, equations, domain and costs.

    Parameters
    ----------
    id : str
        One of `STUDIES`: "muzzo", "gama", "pimenta-a", "pimenta-b" or "souza".

    Returns
    -------
    Study
    """
    if id not in STUDIES:
        raise unknown_name("study", id, STUDIES)
    return _DESCRIBE[id]()


def _steps(id: str) -> Steps[Reproductions]:
    tables = yield from study(id).steps()
    return {against: Reproduction(study(id), against, tuple(tables[against])) for against in AGAINST}


JOBS = {id: Job(partial(_steps, id)) for id in STUDIES}


def reproduce(
    id: str, against: str = PUBLISHED, *, progress: Callable[[float], object] | None = None
) -> Reproduction:
    """Recompute a study's tables, and set each row beside the published one.

    The first call may take some seconds. The result is kept for later calls.

    Parameters
    ----------
    id : str
        One of `STUDIES`.
    against : {"published", "exact"}
        The reference for errors: the one that the paper's numbers fit, or Colebrook's root.
    progress : callable, optional
        Called after each step with the fraction done, 0 to 1.

    Returns
    -------
    Reproduction
    """
    job = JOBS[study(id).id]
    if against not in AGAINST:
        raise unknown_name("reference", against, AGAINST)
    while job.result is None:
        job.step()
        if progress:
            progress(job.done)
    return job.result[against]
