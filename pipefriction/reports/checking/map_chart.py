"""The pipes on the map of the cheapest equations, hatched where the chosen one misses the tolerance."""

import json
from collections.abc import Iterator

import numpy as np

from pipefriction.checking.pipes import Mask
from pipefriction.inputs.validation import Array
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.map_chart_data import link_fields, zone_map
from pipefriction.reports.checking.marks import figure, keyed, placed
from pipefriction.reports.markup import Node, el
from pipefriction.reports.svg.plotter import Canvas, text

_HATCH_STEP = 4  # cells
_SWATCH = "M-8 -6H8V6H-8z"


def map_figure(fmt: CheckFormatter) -> Node:
    found = zone_map(fmt)
    canvas = Canvas(found.scatter.across, found.scatter.up)
    x, y = canvas.x(found.Re_edges).round(1), canvas.y(found.eD_edges).round(1)
    under, over, key = [], [], []
    for style, words, cells, spot in found.zones:
        under.append(el(f"path.zone.{style}", d="".join(_rectangles(cells, x, y))))
        key.append(keyed(el(f"path.zone.{style}", d=_SWATCH), words))
        if spot:
            over.append(text(style.upper(), x[spot[1]], y[spot[0]] + 3, "middle", "letter"))
    if found.fails.any():
        under.append(el("path.hatch", d="".join(_hatching(found.fails, x, y))))
        key.append(keyed(el("path.hatch", d="M-8 6L0 -6M-3 6L5 -6M2 6L9 -5"), found.fails_words))
    # The marks have their key under the Moody diagram, just before.
    marks, _ = placed(fmt, canvas, found.scatter)
    chart = canvas.chart(fmt.t("decision.chart.map"), fmt.t, under, over + marks)
    return figure(fmt, "map", chart, key, found.caption, data_range=json.dumps(link_fields(fmt)))


def _runs(rows: Mask) -> Iterator[tuple[int, int, int]]:
    """Each run of true cells: its row, where it starts, and the place after its end."""
    row, place = np.nonzero(np.diff(rows, prepend=False, append=False))
    return zip(row[::2].tolist(), place[::2].tolist(), place[1::2].tolist(), strict=True)


def _rectangles(zone: Mask, x: Array, y: Array) -> Iterator[str]:
    for row, start, end in _runs(zone):
        yield f"M{x[start]} {y[row]}H{x[end]}V{y[row + 1]}H{x[start]}z"


def _hatching(zone: Mask, x: Array, y: Array) -> Iterator[str]:
    """As strokes along the diagonals of the cells, which print sharper than a pattern."""
    for offset in range(-zone.shape[0], zone.shape[1], _HATCH_STEP):
        row, column = max(-offset, 0), max(offset, 0)
        for _, start, end in _runs(zone.diagonal(offset)[None]):
            yield f"M{x[column + start]} {y[row + start]}L{x[column + end]} {y[row + end]}"
