"""The Pareto front of error against cost."""

import math
from collections.abc import Mapping

from pipefriction.inputs.arguments import without_units


def pareto_front(
    points: Mapping[str, tuple[float, float]], spreads: Mapping[str, tuple[float, float]] | None = None
) -> list[str]:
    """The equations that no other beats on error or cost while matching it on the other.

    Parameters
    ----------
    points : mapping of str to (float, float)
        The error and the cost of each id, in any units. A point with a NaN is left out.
    spreads : mapping of str to (float, float), optional
        The low and high of each cost. Costs whose spreads overlap count as equal.

    Returns
    -------
    list of str
        The ids on the front, most accurate first. Equal points are on it together.
    """
    points = {id: (without_units("error", x), without_units("cost", y)) for id, (x, y) in points.items()}
    spreads = {id: without_units("cost", spread) for id, spread in (spreads or {}).items()}
    usable: dict[str, tuple[float, float]] = {
        id: point for id, point in points.items() if not any(map(math.isnan, point))
    }
    spread: dict[str, tuple[float, float]] = {
        id: spreads.get(id, (cost, cost)) for id, (_, cost) in usable.items()
    }

    def beats(one: str, other: str) -> bool:
        if usable[one][0] == usable[other][0]:
            return spread[one][1] < spread[other][0]
        return usable[one][0] < usable[other][0] and spread[one][0] <= spread[other][1]

    front = (id for id in usable if not any(beats(rival, id) for rival in usable))
    return sorted(front, key=usable.__getitem__)
