"""The Pareto front of error against cost."""

import math
from collections.abc import Mapping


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
    usable = {id: point for id, point in points.items() if not any(map(math.isnan, point))}
    spread = {id: (spreads or {}).get(id, (cost, cost)) for id, (_, cost) in usable.items()}

    def beats(one: str, other: str) -> bool:
        if usable[one][0] == usable[other][0]:
            return spread[one][1] < spread[other][0]
        return usable[one][0] < usable[other][0] and spread[one][0] <= spread[other][1]

    front = (id for id in usable if not any(beats(rival, id) for rival in usable))
    return sorted(front, key=usable.__getitem__)
