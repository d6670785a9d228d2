"""Minor-loss coefficients, as the EPANET 2.2 manual lists them. Other sources differ by up to three times."""

import math
from collections.abc import Mapping
from types import MappingProxyType

from pipefriction.inputs.errors import InputError, check_type, excerpt, unknown_name
from pipefriction.inputs.validation import as_whole

FITTINGS_SOURCE = "EPANET 2.2"
MOST_OF_A_FITTING = 999

FITTINGS: Mapping[str, float] = MappingProxyType(
    {
        "entrance": 0.5,
        "exit": 1.0,
        "elbow_short": 0.9,
        "elbow_medium": 0.8,
        "elbow_long": 0.6,
        "elbow_45": 0.4,
        "tee_run": 0.6,
        "tee_branch": 1.8,
        "gate_valve": 0.2,
        "globe_valve": 10.0,
        "check_valve": 2.5,
    }
)


def fittings_k(counts: Mapping[str, int]) -> float:
    """The total minor-loss coefficient of a pipe's fittings, with the values of the EPANET 2.2 manual.

    Parameters
    ----------
    counts : mapping of str to int
        How many there are of each of `FITTINGS`, 0 to 999, such as {"entrance": 1, "elbow_long": 4}.

    Returns
    -------
    float
        K, which has no unit: the loss is K V²/2g. `solve_pipe` takes it as `minor_k`.
    """
    check_type("counts", counts, Mapping, '{"exit": 1}')
    terms = []
    for name, count in counts.items():
        if name not in FITTINGS:
            raise unknown_name("fitting", name, FITTINGS)
        if (whole := as_whole(name, count, 0, MOST_OF_A_FITTING)) is None:
            raise _bad_count(name, count)
        terms.append(FITTINGS[name] * whole)
    return round(math.fsum(terms), 9)


def read_fittings(text: str) -> dict[str, int]:
    """`entrance,elbow_long:4,exit` as counts."""
    counts: dict[str, int] = {}
    for item in filter(None, map(str.strip, text.split(","))):
        name, colon, count = (part.strip() for part in item.partition(":"))
        if colon and not (count.isdecimal() and len(count) < 9):
            raise _bad_count(name, count)
        counts[name] = counts.get(name, 0) + int(count or 1)
        fittings_k({name: counts[name]})
    return {name: count for name, count in counts.items() if count}


def _bad_count(name: str, count: object) -> InputError:
    message = (
        f"The count of {excerpt(name)} is {excerpt(count)!r}, not a whole number to {MOST_OF_A_FITTING}."
    )
    return InputError(message, "fitting_count", details={"high": MOST_OF_A_FITTING})
