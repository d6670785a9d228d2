"""The Pareto front of error against cost."""

import math
from collections.abc import Mapping


def pareto_front(points: Mapping[str, tuple[float, float]]) -> list[str]:
    """Ids whose (error, cost) no other point beats on one count and matches on the other.

    They come most accurate first. Equal points stand together, and a point with a NaN stays off.
    """
    front: list[str] = []
    comparable = (id for id, point in points.items() if not any(map(math.isnan, point)))
    for id in sorted(comparable, key=points.__getitem__):
        if not front or points[id][1] < points[front[-1]][1] or points[id] == points[front[-1]]:
            front.append(id)
    return front
