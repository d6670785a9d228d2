"""What the charts of a check share: a frame, marks coloured by the size of the error, and their key."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from pipefriction.checking.verdict import JUDGED
from pipefriction.inputs.errors import excerpt
from pipefriction.inputs.validation import Array
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.markup import Node, el
from pipefriction.reports.svg.plotter import Canvas, circle, thinned

BANDS = ("well", "within", "over", "far", "apart")  # |error| up to ½, 1 and 2 tolerances; beyond; not judged
_OVER, _APART = BANDS.index("over"), BANDS.index("apart")
MOST_MARKS = 900


def figure(
    fmt: CheckFormatter, name: str, chart: Node, key: Iterable[Node], caption: str, **attributes: str
) -> Node:
    items = list(key)
    title = el("h3", fmt.t(f"decision.chart.{name}"))
    legend = el("ul.key", *items) if items else None
    return el("figure", title, chart, legend, el("figcaption", caption), id=f"figure-{name}", **attributes)


def keyed(sample: Node, words: str) -> Node:
    return el("li", el("svg", sample, viewBox="-9 -6 18 12", aria_hidden="true"), words)


def bands_of(fmt: CheckFormatter) -> NDArray[np.intp]:
    limits = np.array([0.5, 1, 2]) * fmt.check.rules.tolerance
    return np.where(fmt.check.status == JUDGED, np.searchsorted(limits, np.abs(fmt.check.error)), _APART)


def band_words(fmt: CheckFormatter, band: int) -> str:
    tolerance = fmt.check.rules.tolerance
    half, twice = fmt.t.percent(tolerance / 2), fmt.t.percent(2 * tolerance)
    return fmt.t(f"decision.band.{BANDS[band]}", half=half, tolerance=fmt.tolerance, twice=twice)


def mark(band: int, x: float, y: float, size: float = 3.6, **attributes: str) -> Node:
    """Past the tolerance a mark is a diamond, so that colour is not the only cue."""
    if _OVER <= band < _APART:
        r = round(1.35 * size, 1)
        shape = f"M{x:.1f} {y - r:.1f}l{r} {r}l-{r} {r}l-{r} -{r}z"
        return el(f"path.mark.{BANDS[band]}", d=shape, **attributes)
    return circle(f"mark.{BANDS[band]}", x, y, size, **attributes)


def tip_of(fmt: CheckFormatter, position: int) -> str:
    point = fmt.point(fmt.check.Re[position], fmt.check.eD[position])
    return f"{fmt.pipe(position)}: {fmt.state(position)} · {point}"


def ring(x: float, y: float, radius: float = 8) -> Node:
    return circle("ring", x, y, radius)


def worst_key(fmt: CheckFormatter, position: int) -> Node:
    name = f"{excerpt(fmt.pipes.ids[position], 24)}, " if fmt.pipes else ""
    return keyed(ring(0, 0, 5), fmt.t("decision.band.worst", what=name + fmt.state(position)))


def tolerance_key(fmt: CheckFormatter, size: str) -> Node:
    return keyed(el("path.limit", d="M-9 0H9"), fmt.t("pareto.tolerance", tolerance=size))


def placed(
    fmt: CheckFormatter, canvas: Canvas, heights: Array, shown: NDArray[np.intp]
) -> tuple[list[Node], list[Node]]:
    """The marks of the pipes at `shown`, the worst first, or the outline of an envelope; and their key."""
    check, marks, key = fmt.check, [], []
    if fmt.pipes is not None:
        bands, x, y = bands_of(fmt)[shown], canvas.x(check.Re[shown]), canvas.y(heights[shown])
        size = 3.6 if len(shown) < 150 else 2.4
        for i in thinned(x, y, MOST_MARKS)[::-1].tolist():
            marks.append(mark(bands[i], float(x[i]), float(y[i]), size, data_tip=tip_of(fmt, shown[i])))
        key = [keyed(mark(band, 0, 0), band_words(fmt, band)) for band in np.unique(bands).tolist()]
    else:
        key = [keyed(el("path.envelope", d="M-7 -4H7V4H-7z"), fmt.t("decision.band.envelope"))]
    if (worst := check.worst_position) is not None:
        marks.append(ring(float(canvas.x(check.Re[worst])), float(canvas.y(heights[worst]))))
        key.append(worst_key(fmt, worst))
    return marks, key


def Re_limits(fmt: CheckFormatter, lowest: float) -> tuple[float, float]:
    return lowest, max(
        10.0 ** math.ceil(math.log10(1.3 * fmt.check.Re[fmt.check.status == JUDGED].max())), 1e6
    )
