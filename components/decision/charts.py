"""The pictures of a check, each with a computed sentence; and the pipes on the Moody diagram and the map."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pipefriction.accuracy import DEFAULT_DIAMETER
from pipefriction.checking import PipeList
from pipefriction.checking.envelope import Points
from pipefriction.checking.standings import errors_of
from pipefriction.checking.verdict import JUDGED, STATUSES
from pipefriction.colebrook import unchecked_root
from pipefriction.components.decision.canvas import (
    WIDTH,
    Axis,
    Canvas,
    text,
    thinned,
)
from pipefriction.components.decision.error_charts import costs_figure, histogram_figure
from pipefriction.components.decision.marks import (
    band_words,
    bands_of,
    figure,
    keyed,
    mark,
    ring,
    tip_of,
    worst_key,
)
from pipefriction.components.decision.markup import Node, el
from pipefriction.components.decision.network_chart import network_figure
from pipefriction.components.decision.voice import Voice
from pipefriction.friction import CHARTED_ED
from pipefriction.grids import FINEST_ED
from pipefriction.inputs import MAX_ED, Array
from pipefriction.moody import RE_LIMITS
from pipefriction.regimes import TURBULENT_FROM, laminar_f

_CURVES = (0.05, 0.01, 0.002, 4e-4, 5e-5, 0.0)
_MOST_MARKS = 900
_MAP_CELLS = 194, 134


def figures(v: Voice) -> list[Node]:
    if not v.check.counts["judged"]:
        return []
    network = v.pipes.network if v.pipes else None
    drawn = [network and network_figure(v, network), _moody(v), _map(v), histogram_figure(v), costs_figure(v)]
    return [each for each in drawn if each]


def _placed(
    v: Voice, canvas: Canvas, heights: Array, shown: NDArray[np.intp]
) -> tuple[list[Node], list[Node]]:
    """The marks of the pipes at `shown`, the worst first, or the outline of an envelope; and their key."""
    check, marks, key = v.check, [], []
    if v.pipes is not None:
        bands, x, y = bands_of(v)[shown], canvas.x(check.Re[shown]), canvas.y(heights[shown])
        size = 3.6 if len(shown) < 150 else 2.4
        for i in thinned(x, y, _MOST_MARKS)[::-1].tolist():
            marks.append(mark(bands[i], float(x[i]), float(y[i]), size, data_tip=tip_of(v, shown[i])))
        key = [keyed(mark(band, 0, 0), band_words(v, band)) for band in np.unique(bands).tolist()]
    else:
        key = [keyed(el("path.envelope", d="M-7 -4H7V4H-7z"), v.t("decision.band.envelope"))]
    if (worst := check.worst_position) is not None:
        marks.append(ring(float(canvas.x(check.Re[worst])), float(canvas.y(heights[worst]))))
        key.append(worst_key(v, worst))
    return marks, key


def _Re_limits(v: Voice, lowest: float) -> tuple[float, float]:
    return lowest, max(10.0 ** math.ceil(math.log10(1.3 * v.check.Re[v.check.status == JUDGED].max())), 1e6)


def _moody(v: Voice) -> Node:
    check, t, rules = v.check, v.t, v.check.rules
    is_slow = np.isin(check.status, [STATUSES.index("laminar"), STATUSES.index("critical")])
    slow = np.flatnonzero(is_slow & (check.Re >= RE_LIMITS[0]))
    f, Re = check.reference.copy(), check.Re[slow]
    f[slow] = np.where(
        Re < rules.laminar_limit, laminar_f(Re), unchecked_root(Re, check.eD[slow], rules.constant)
    )
    limits = _Re_limits(v, RE_LIMITS[0])
    smoothest = float(unchecked_root(np.array(limits[1]), np.array(0.0), rules.constant))
    f_limits = 0.9 * smoothest, max(0.135, 1.15 * float(np.nanmax(f)))
    canvas = Canvas(
        Axis(t("axis.re"), limits), Axis(t("axis.darcy"), f_limits, fewest_ticks=6), right=WIDTH - 48
    )
    laminar = np.array([RE_LIMITS[0], max(rules.laminar_limit, RE_LIMITS[0])])
    start, end = canvas.x([laminar[1], TURBULENT_FROM])
    under = [el("path.critical", d=f"M{start:.1f} {canvas.top}H{end:.1f}V{canvas.bottom}H{start:.1f}z")]
    over = [
        canvas.line("law", laminar, laminar_f(laminar)),
        text("ε/D", canvas.right + 4, canvas.top + 9, style="fine"),
    ]
    along, last = np.geomspace(TURBULENT_FROM, limits[1], 50), -math.inf
    for eD in _CURVES:
        curve = unchecked_root(along, np.array(eD), rules.constant)
        over.append(canvas.line("curve" if eD else "law", along, curve))
        if (y := float(canvas.y(curve[-1]))) > last + 11:
            over.append(text(t.number(eD), canvas.right + 4, (last := y) + 3, style="fine"))
    if not isinstance(check.subject, PipeList):
        outline = check.subject.outline()
        over.append(canvas.line("envelope", outline[0], unchecked_root(*outline, rules.constant)))
    marks, key = _placed(v, canvas, f, np.r_[check.worst_first, slow] if v.pipes else slow)
    judged = check.status == JUDGED
    spans = {
        name: t("decision.span", low=t.number(float(values.min())), high=t.number(float(values.max())))
        for name, values in (("re", check.Re[judged]), ("f", f[judged]))
    }
    caption = t("decision.caption.moody" if v.pipes else "decision.caption.moody_envelope", **spans)
    if hidden := int(np.count_nonzero(is_slow)) - len(slow):
        caption += " " + t("decision.caption.too_slow", count=t.count(hidden))
    if v.pipes and check.counts["judged"] + len(slow) > _MOST_MARKS:
        caption += " " + t("decision.caption.thinned")
    return figure(v, "moody", canvas.chart(t("decision.chart.moody"), t, under, over + marks), key, caption)


def _map(v: Voice) -> Node:
    check, t, rules = v.check, v.t, v.check.rules
    judged = check.status == JUDGED
    eD = check.eD[judged]
    finest = min(max(float(eD[eD > 0].min(initial=1)) / 1.5, FINEST_ED / 1000), FINEST_ED)
    roughest = min(max(1.5 * float(eD.max()), CHARTED_ED), MAX_ED)
    canvas = Canvas(
        Axis(t("axis.re"), _Re_limits(v, 0.75 * TURBULENT_FROM)), Axis(t("axis.ed"), (finest, roughest))
    )
    pipes = v.pipes or check.worst_pipe
    bores = pipes.diameter[judged if v.pipes else 0] if pipes else math.nan
    D = float(np.median(np.nan_to_num(bores, nan=DEFAULT_DIAMETER)))
    Re_edges = np.geomspace(TURBULENT_FROM, canvas.across.limits[1], _MAP_CELLS[0] + 1)
    eD_edges = np.geomspace(finest, roughest, _MAP_CELLS[1] + 1)
    Re_centres, eD_centres = (np.sqrt(edges[1:] * edges[:-1]) for edges in (Re_edges, eD_edges))
    cells = Points(Re_centres[None, :], eD_centres[:, None], np.array(D))
    passes = (
        np.abs(errors_of(rules.entry, cells, unchecked_root(cells.Re, cells.eD, rules.constant)))
        <= rules.tolerance
    )
    x, y = canvas.x(Re_edges).round(1), canvas.y(eD_edges).round(1)
    under = [
        el(f"path.zone.{style}", d="".join(_runs(zone, x, y)))
        for style, zone in (("passes", passes), ("fails", ~passes))
    ]
    over = [] if isinstance(check.subject, PipeList) else [canvas.line("envelope", *check.subject.outline())]
    marks, key = _placed(v, canvas, check.eD, check.worst_first if v.pipes else np.empty(0, np.intp))
    zones = [
        keyed(el(f"path.zone.{style}", d="M-8 -6H8V6H-8z"), t(f"decision.band.{style}"))
        for style in ("passes", "fails")
    ]
    failing = check.counts["over_tolerance"]
    facts = {"count": t.count(failing), "share": t.percent(failing / check.counts["judged"], 2)}
    facts |= {"name": v.method, "tolerance": v.tolerance, "area": t.percent(float(passes.mean()), 2)}
    caption = t("decision.caption.map" if v.pipes else "decision.caption.map_envelope", **facts)
    if (eD < finest).any():
        caption += " " + t("decision.caption.smooth")
    if rules.entry and rules.entry.needs_diameter:
        caption += " " + t("surfaces.at_diameter", name=v.method, d=v.measure(D, "bore"))
    return figure(
        v, "map", canvas.chart(t("decision.chart.map"), t, under, over + marks), zones + key, caption
    )


def _runs(zone: NDArray[np.bool_], x: Array, y: Array) -> Iterator[str]:
    for row, cells in enumerate(zone):
        edges = np.flatnonzero(np.diff(np.r_[False, cells, False]))
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            yield f"M{x[start]} {y[row]}H{x[end]}V{y[row + 1]}H{x[start]}z"
