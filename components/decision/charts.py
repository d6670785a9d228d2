"""The pictures of a check. Each comes with a sentence computed from what it shows."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from pipefriction.accuracy import DEFAULT_DIAMETER
from pipefriction.checking import PipeList
from pipefriction.checking.envelope import Points
from pipefriction.checking.network import Network, Route
from pipefriction.checking.standings import errors_of
from pipefriction.checking.verdict import JUDGED, STATUSES
from pipefriction.colebrook import COLEBROOK, unchecked_root
from pipefriction.components.decision.canvas import (
    HEIGHT,
    WIDTH,
    Axis,
    Canvas,
    path_through,
    picture,
    round_step,
    text,
    thinned,
)
from pipefriction.components.decision.markup import Node, el
from pipefriction.components.decision.voice import Voice
from pipefriction.errors import excerpt
from pipefriction.friction import CHARTED_ED
from pipefriction.grids import FINEST_ED
from pipefriction.inputs import MAX_ED, Array
from pipefriction.moody import RE_LIMITS
from pipefriction.regimes import TURBULENT_FROM, laminar_f

_BANDS = ("well", "within", "over", "far", "apart")  # |error| up to ½, 1 and 2 tolerances; beyond; not judged
_OVER, _APART = _BANDS.index("over"), _BANDS.index("apart")
_CURVES = (0.05, 0.01, 0.002, 4e-4, 5e-5, 0.0)
_MOST_MARKS = 900
_MOST_LABELLED = 3500  # links of a network
_MAP_CELLS = 194, 134
_BINS = 28
_LARGEST_ERROR = 1e4  # as a fraction: a histogram gathers anything larger into its end bars


def figures(v: Voice) -> list[Node]:
    if not v.check.counts["judged"]:
        return []
    network = v.pipes.network if v.pipes else None
    drawn = [network and _network(v, network), _moody(v), _map(v), _histogram(v), _costs(v)]
    return [each for each in drawn if each]


def _figure(v: Voice, name: str, chart: Node, key: Iterable[Node], caption: str) -> Node:
    items = list(key)
    title = el("h3", v.t(f"decision.chart.{name}"))
    legend = el("ul.key", *items) if items else None
    return el("figure", title, chart, legend, el("figcaption", caption), id=f"figure-{name}")


def _keyed(sample: Node, words: str) -> Node:
    return el("li", el("svg", sample, viewBox="-9 -6 18 12", aria_hidden="true"), words)


def _bands(v: Voice) -> NDArray[np.intp]:
    limits = np.array([0.5, 1, 2]) * v.check.rules.tolerance
    return np.where(v.check.status == JUDGED, np.searchsorted(limits, np.abs(v.check.error)), _APART)


def _band_words(v: Voice, band: int) -> str:
    tolerance = v.check.rules.tolerance
    half, twice = v.t.percent(tolerance / 2), v.t.percent(2 * tolerance)
    return v.t(f"decision.band.{_BANDS[band]}", half=half, tolerance=v.tolerance, twice=twice)


def _mark(band: int, x: float, y: float, size: float = 3.6, **attributes: str) -> Node:
    """Past the tolerance a mark is a diamond, so that colour is not the only cue."""
    if _OVER <= band < _APART:
        r = round(1.35 * size, 1)
        shape = f"M{x:.1f} {y - r:.1f}l{r} {r}l-{r} {r}l-{r} -{r}z"
        return el(f"path.mark.{_BANDS[band]}", d=shape, **attributes)
    return el(f"circle.mark.{_BANDS[band]}", cx=round(x, 1), cy=round(y, 1), r=size, **attributes)


def _tip(v: Voice, position: int) -> str:
    return f"{v.pipe(position)}: {v.state(position)} · {v.point(v.check.Re[position], v.check.eD[position])}"


def _ring(x: float, y: float, radius: float = 8) -> Node:
    return el("circle.ring", cx=round(x, 1), cy=round(y, 1), r=radius)


def _worst_key(v: Voice, position: int) -> Node:
    name = f"{excerpt(v.pipes.ids[position], 24)}, " if v.pipes else ""
    return _keyed(_ring(0, 0, 5), v.t("decision.band.worst", what=name + v.state(position)))


def _placed(
    v: Voice, canvas: Canvas, heights: Array, shown: NDArray[np.intp]
) -> tuple[list[Node], list[Node]]:
    """The marks of the pipes at `shown`, the worst first, or the outline of an envelope; and their key."""
    check, marks, key = v.check, [], []
    if v.pipes is not None:
        bands, x, y = _bands(v)[shown], canvas.x(check.Re[shown]), canvas.y(heights[shown])
        size = 3.6 if len(shown) < 150 else 2.4
        for i in thinned(x, y, _MOST_MARKS)[::-1].tolist():
            marks.append(_mark(bands[i], float(x[i]), float(y[i]), size, data_tip=_tip(v, shown[i])))
        key = [_keyed(_mark(band, 0, 0), _band_words(v, band)) for band in np.unique(bands).tolist()]
    else:
        key = [_keyed(el("path.envelope", d="M-7 -4H7V4H-7z"), v.t("decision.band.envelope"))]
    if (worst := check.worst_position) is not None:
        marks.append(_ring(float(canvas.x(check.Re[worst])), float(canvas.y(heights[worst]))))
        key.append(_worst_key(v, worst))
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
    return _figure(v, "moody", canvas.chart(t("decision.chart.moody"), t, under, over + marks), key, caption)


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
        _keyed(el(f"path.zone.{style}", d="M-8 -6H8V6H-8z"), t(f"decision.band.{style}"))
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
    return _figure(
        v, "map", canvas.chart(t("decision.chart.map"), t, under, over + marks), zones + key, caption
    )


def _runs(zone: NDArray[np.bool_], x: Array, y: Array) -> Iterator[str]:
    for row, cells in enumerate(zone):
        edges = np.flatnonzero(np.diff(np.r_[False, cells, False]))
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            yield f"M{x[start]} {y[row]}H{x[end]}V{y[row + 1]}H{x[start]}z"


def _histogram(v: Voice) -> Node | None:
    t, tolerance = v.t, 100 * v.check.rules.tolerance
    exact = v.check.error[~np.isnan(v.check.error)]
    if not exact.size:
        return None
    errors = 100 * exact.clip(-1, _LARGEST_ERROR)
    reach = min(
        tolerance, 3 * max(float(np.abs(errors).max()), 1e-9)
    )  # a far tolerance would flatten the bars
    low, high = min(float(errors.min()), -reach), max(float(errors.max()), reach)
    step = round_step(max(high - low, 1e-9) / _BINS)
    edges = np.arange(math.floor(low / step) - 1, math.floor(high / step) + 3) * step
    weight = 1 if v.pipes else 100 / errors.size
    is_over = np.abs(exact) > v.check.rules.tolerance
    within, every = (np.histogram(each, edges)[0] * weight for each in (errors[~is_over], errors))
    up = Axis(
        t("decision.axis.pipes" if v.pipes else "decision.axis.points"),
        (0, max(1.15 * every.max(), 4)),
        False,
    )
    canvas = Canvas(Axis(t("axis.error"), (edges[0], edges[-1]), False), up)
    x, bars = canvas.x(edges), []
    for i in np.flatnonzero(every).tolist():
        span = t("decision.span", low=t.number(edges[i], 6), high=t.number(edges[i + 1], 6))
        tip = f"{span}\u00a0%: {t.count(int(every[i])) if v.pipes else t.percent(every[i] / 100)}"
        for style, start, end in ("within", 0, within[i]), ("far", within[i], every[i]):
            if end > start:
                floor, top = canvas.y([start, end])
                left, right, top = x[i] + 0.5, x[i + 1] - 0.5, min(top, floor - 1)
                shape = path_through([left, left, right, right], [floor, top, top, floor])
                bars.append(el(f"path.bar.{style}", d=shape, data_tip=tip))
    limits = [each for each in (-tolerance, tolerance) if edges[0] < each < edges[-1]]
    bars += [canvas.line("limit", [each, each], up.limits) for each in limits]
    key = [_tolerance_key(v, f"±{v.tolerance}")] if limits else []
    caption = t(
        "decision.caption.histogram",
        low=v.error(float(exact.min())),
        high=v.error(float(exact.max())),
        mean=t.error(v.check.standing.mean, signed=False),
    )
    return _figure(v, "histogram", canvas.chart(t("decision.chart.histogram"), t, [], bars), key, caption)


def _costs(v: Voice) -> Node | None:
    """Every priced equation that has a bound here, by its cost and its worst error."""
    t, check, tolerance, costs = v.t, v.check, v.check.rules.tolerance, v.check.rules.cost.costs
    shown = [each for each in check.ranking if each.id in costs and not (each.undefined or each.has_pole)]
    if not shown:
        return None
    prices = [costs[each.id] / costs[COLEBROOK] for each in shown]
    errors = 100 * min(tolerance / 10, 1e-5), 100 * max(min(tolerance, _LARGEST_ERROR) * 10, 1)
    up = Axis(t("axis.t_plain"), (0.8 * min(*prices, 1), 1.25 * max(*prices, 1)))
    canvas = Canvas(Axis(t("axis.max_plain"), (max(errors[0], 1e-12), errors[1])), up)
    marks = [canvas.line("limit", [100 * tolerance] * 2, up.limits), canvas.line("law", errors, [1, 1])]
    key = [_keyed(el("path.law", d="M-9 0H9"), t("label.colebrook")), _tolerance_key(v, v.tolerance)]
    for each, price in sorted(
        zip(shown, prices, strict=True), key=lambda pair: pair[0].id == check.rules.method
    ):
        x, y = float(canvas.x(100 * abs(each.worst))), float(canvas.y(price))
        tip = f"{v.name(each.id)}: {v.error(each.worst)}"
        if each.id == check.rules.method:
            marks.append(el("circle.mark.tested", cx=round(x, 1), cy=round(y, 1), r=5.5, data_tip=tip))
            key.append(_keyed(el("circle.mark.tested", r=5.5), v.method))
        else:
            marks.append(el("circle.mark.rival", cx=round(x, 1), cy=round(y, 1), r=3.2, data_tip=tip))
        if each.id == check.cheapest:
            marks.append(_ring(x, y))
            key.append(_keyed(_ring(0, 0, 5), t("pareto.cheapest")))
    quicker = sum(each.passes and check.rules.cost.is_cheaper(each.id, COLEBROOK) for each in shown)
    caption = t("decision.caption.costs", shown=len(shown), count=quicker, tolerance=v.tolerance)
    return _figure(v, "costs", canvas.chart(t("decision.chart.costs"), t, [], marks), key, caption)


def _tolerance_key(v: Voice, size: str) -> Node:
    return _keyed(el("path.limit", d="M-9 0H9"), v.t("pareto.tolerance", tolerance=size))


def _network(v: Voice, network: Network) -> Node | None:
    t, check = v.t, v.check
    every = [point for route in (*network.routes, *network.other_routes) for point in route]
    if not any(network.routes) or not (size := np.ptp(every, axis=0)).any():
        return None
    scale = 1 / max(size[0] / (WIDTH - 24), size[1] / (HEIGHT - 24), 1e-200)
    centre_x, centre_y = (np.min(every, axis=0) + size / 2).tolist()

    def place(route: Route) -> tuple[list[float], list[float]]:
        xs = [WIDTH / 2 + (x - centre_x) * scale for x, _ in route]
        return xs, [HEIGHT / 2 - (y - centre_y) * scale for _, y in route]

    bands = _bands(v).tolist()
    order = [*check.worst_first.tolist(), *np.flatnonzero(check.status != JUDGED).tolist()]
    placed = [position for position in order if network.routes[position]]
    others = "".join(path_through(*place(route)) for route in network.other_routes if route)
    parts = [el("path.link.other", d=others)] if others else []
    for band, positions in groupby(placed[: _MOST_LABELLED - 1 : -1], bands.__getitem__):
        shapes = dict.fromkeys(path_through(*place(network.routes[each])) for each in positions)
        parts.append(el(f"path.link.{_BANDS[band]}", d="".join(shapes)))
    for each in reversed(placed[:_MOST_LABELLED]):
        shape = path_through(*place(network.routes[each]))
        parts.append(el(f"path.link.{_BANDS[bands[each]]}", d=shape, data_tip=_tip(v, each)))
    marks = []
    if check.worst_position is not None and (route := network.routes[check.worst_position]):
        middle = route[(len(route) - 1) // 2 :][:2]
        marks = [_ring(*(sum(each) / 2 for each in place(middle)))]
    key = [
        _keyed(el(f"path.link.{_BANDS[band]}", d="M-8 0H8"), _band_words(v, band))
        for band in sorted(set(bands))
    ]
    if others:
        key.append(_keyed(el("path.link.other", d="M-8 0H8"), t("decision.band.other")))
    if marks and check.worst_position is not None:
        key.append(_worst_key(v, check.worst_position))
    assert v.pipes
    failing = (check.status == JUDGED) & ~(np.abs(check.error) <= check.rules.tolerance)
    length = v.measure(float(v.pipes.length[failing].sum()), "length", 3)
    caption = t(
        "decision.caption.network", count=t.count(int(failing.sum())), length=length, tolerance=v.tolerance
    )
    if unplaced := len(order) - len(placed):
        caption += " " + t("decision.caption.unplaced", count=t.count(unplaced))
    drawing = el("g.crowded" if len(placed) > 300 else "g", *parts)
    return _figure(v, "network", picture(t("decision.chart.network"), drawing, *marks), key, caption)
