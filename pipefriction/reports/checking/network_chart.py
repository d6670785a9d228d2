"""A network, with its pipes coloured by their error."""

from itertools import groupby

import numpy as np

from pipefriction.checking.network_facts import Network, Route
from pipefriction.checking.verdict import JUDGED
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.marks import (
    BANDS,
    band_words,
    bands_of,
    figure,
    keyed,
    ring,
    tip_of,
    worst_key,
)
from pipefriction.reports.markup import Node, el
from pipefriction.reports.svg.plotter import HEIGHT, WIDTH, path_through, picture

_MOST_LABELLED = 3500  # links of a network


def network_figure(fmt: CheckFormatter, network: Network) -> Node | None:
    t, check = fmt.t, fmt.check
    every = [point for route in (*network.routes, *network.other_routes) for point in route]
    if not any(network.routes) or not (size := np.ptp(every, axis=0)).any():
        return None
    scale = 1 / max(size[0] / (WIDTH - 24), size[1] / (HEIGHT - 24), 1e-200)
    centre_x, centre_y = (np.min(every, axis=0) + size / 2).tolist()

    def place(route: Route) -> tuple[list[float], list[float]]:
        xs = [WIDTH / 2 + (x - centre_x) * scale for x, _ in route]
        return xs, [HEIGHT / 2 - (y - centre_y) * scale for _, y in route]

    bands = bands_of(fmt).tolist()
    order = [*check.worst_first.tolist(), *np.flatnonzero(check.status != JUDGED).tolist()]
    placed = [position for position in order if network.routes[position]]
    others = "".join(path_through(*place(route)) for route in network.other_routes if route)
    parts = [el("path.link.other", d=others)] if others else []
    for band, positions in groupby(placed[: _MOST_LABELLED - 1 : -1], bands.__getitem__):
        shapes = dict.fromkeys(path_through(*place(network.routes[each])) for each in positions)
        parts.append(el(f"path.link.{BANDS[band]}", d="".join(shapes)))
    for each in reversed(placed[:_MOST_LABELLED]):
        shape = path_through(*place(network.routes[each]))
        parts.append(el(f"path.link.{BANDS[bands[each]]}", d=shape, data_tip=tip_of(fmt, each)))
    marks = []
    if check.worst_position is not None and (route := network.routes[check.worst_position]):
        middle = route[(len(route) - 1) // 2 :][:2]
        marks = [ring(*(sum(each) / 2 for each in place(middle)))]
    key = [
        keyed(el(f"path.link.{BANDS[band]}", d="M-8 0H8"), band_words(fmt, band))
        for band in sorted(set(bands))
    ]
    if others:
        key.append(keyed(el("path.link.other", d="M-8 0H8"), t("decision.band.other")))
    if marks and check.worst_position is not None:
        key.append(worst_key(fmt, check.worst_position))
    assert fmt.pipes
    failing = (check.status == JUDGED) & ~(np.abs(check.error) <= check.rules.tolerance)
    length = fmt.measure(float(fmt.pipes.length[failing].sum()), "length", 3)
    caption = t(
        "decision.caption.network", count=t.count(int(failing.sum())), length=length, tolerance=fmt.tolerance
    )
    if unplaced := len(order) - len(placed):
        caption += " " + t("decision.caption.unplaced", count=t.count(unplaced))
    drawing = el("g.crowded" if len(placed) > 300 else "g", *parts)
    return figure(fmt, "network", picture(t("decision.chart.network"), drawing, *marks), key, caption)
