"""The Pareto front of error against cost."""

import math
from collections.abc import Mapping


def pareto_front(
    points: Mapping[str, tuple[float, float]], spreads: Mapping[str, tuple[float, float]] | None = None
) -> list[str]:
    """Ids whose (error, cost) no other point beats on one count and matches on the other.

    Costs whose `spreads` (low, high) overlap are a match. The front comes most accurate first.
    Equal points stand together, and a point with a NaN stays off.
    """
    usable = {id: point for id, point in points.items() if not any(map(math.isnan, point))}
    spread = {id: (spreads or {}).get(id, (cost, cost)) for id, (_, cost) in usable.items()}

    def beats(one: str, other: str) -> bool:
        if usable[one][0] == usable[other][0]:
            return spread[one][1] < spread[other][0]
        return usable[one][0] < usable[other][0] and spread[one][0] <= spread[other][1]

    front = (id for id in usable if not any(beats(rival, id) for rival in usable))
    return sorted(front, key=usable.__getitem__)
