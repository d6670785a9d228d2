"""How a check's errors are spread, and what each equation costs for its error."""

import math

import numpy as np

from pipefriction.physics.colebrook import COLEBROOK
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.marks import figure, keyed, ring, tolerance_key
from pipefriction.reports.markup import Node, el
from pipefriction.reports.svg.plotter import Axis, Canvas, circle, path_through
from pipefriction.reports.svg.ticks import round_step

_BINS = 28
_LARGEST_ERROR = 1e4  # as a fraction: a histogram gathers anything larger into its end bars


def histogram_figure(fmt: CheckFormatter) -> Node | None:
    t, tolerance = fmt.t, 100 * fmt.check.rules.tolerance
    exact = fmt.check.error[~np.isnan(fmt.check.error)]
    if not exact.size:
        return None
    errors = 100 * exact.clip(-1, _LARGEST_ERROR)
    # A tolerance far beyond the errors would flatten the bars.
    reach = min(tolerance, 3 * max(float(np.abs(errors).max()), 1e-9))
    low, high = min(float(errors.min()), -reach), max(float(errors.max()), reach)
    step = round_step(max(high - low, 1e-9) / _BINS)
    edges = np.arange(math.floor(low / step) - 1, math.floor(high / step) + 3) * step
    weight = 1 if fmt.pipes else 100 / errors.size
    is_over = np.abs(exact) > fmt.check.rules.tolerance
    within, every = (np.histogram(each, edges)[0] * weight for each in (errors[~is_over], errors))
    up = Axis(
        t("decision.axis.pipes" if fmt.pipes else "decision.axis.points"),
        (0, max(1.15 * every.max(), 4)),
        False,
    )
    canvas = Canvas(Axis(t("axis.error"), (edges[0], edges[-1]), False), up)
    x, bars = canvas.x(edges), []
    for i in np.flatnonzero(every).tolist():
        span = t("decision.span", low=t.number(edges[i], 6), high=t.number(edges[i + 1], 6))
        tip = f"{span}\u00a0%: {t.count(int(every[i])) if fmt.pipes else t.percent(every[i] / 100)}"
        for style, start, end in ("within", 0, within[i]), ("far", within[i], every[i]):
            if end > start:
                floor, top = canvas.y([start, end])
                left, right, top = x[i] + 0.5, x[i + 1] - 0.5, min(top, floor - 1)
                shape = path_through([left, left, right, right], [floor, top, top, floor])
                bars.append(el(f"path.bar.{style}", d=shape, data_tip=tip))
    limits = [each for each in (-tolerance, tolerance) if edges[0] < each < edges[-1]]
    bars += [canvas.line("limit", [each, each], up.limits) for each in limits]
    key = [tolerance_key(fmt, f"±{fmt.tolerance}")] if limits else []
    caption = t(
        "decision.caption.histogram",
        low=fmt.error(float(exact.min())),
        high=fmt.error(float(exact.max())),
        mean=t.error(fmt.check.standing.mean, signed=False),
    )
    return figure(fmt, "histogram", canvas.chart(t("decision.chart.histogram"), t, [], bars), key, caption)


def costs_figure(fmt: CheckFormatter) -> Node | None:
    """Every priced equation that has a bound here, by its cost and its worst error."""
    t, check, tolerance = fmt.t, fmt.check, fmt.check.rules.tolerance
    bounded = (each for each in check.ranking if not (each.undefined or each.has_pole))
    shown = {each: price for each in bounded if (price := check.rules.relative_cost(each.id))}
    if not shown:
        return None
    prices = shown.values()
    errors = 100 * min(tolerance / 10, 1e-5), 100 * max(min(tolerance, _LARGEST_ERROR) * 10, 1)
    up = Axis(t("axis.t_plain"), (0.8 * min(*prices, 1), 1.25 * max(*prices, 1)))
    canvas = Canvas(Axis(t("axis.max_plain"), (max(errors[0], 1e-12), errors[1])), up)
    marks = [canvas.line("limit", [100 * tolerance] * 2, up.limits), canvas.line("law", errors, [1, 1])]
    key = [keyed(el("path.law", d="M-9 0H9"), t("label.colebrook")), tolerance_key(fmt, fmt.tolerance)]
    for each, price in sorted(shown.items(), key=lambda pair: pair[0].id == check.rules.method):
        x, y = float(canvas.x(100 * abs(each.worst))), float(canvas.y(price))
        tip = f"{fmt.name(each.id)}: {fmt.error(each.worst)}"
        if each.id == check.rules.method:
            marks.append(circle("mark.tested", x, y, 5.5, data_tip=tip))
            key.append(keyed(el("circle.mark.tested", r=5.5), fmt.method))
        else:
            marks.append(circle("mark.rival", x, y, 3.2, data_tip=tip))
        if each.id == check.cheapest:
            marks.append(ring(x, y))
            key.append(keyed(ring(0, 0, 5), t("pareto.cheapest")))
    quicker = sum(each.passes and check.rules.cost.is_cheaper(each.id, COLEBROOK) for each in shown)
    caption = t("decision.caption.costs", shown=len(shown), count=quicker, tolerance=fmt.tolerance)
    return figure(fmt, "costs", canvas.chart(t("decision.chart.costs"), t, [], marks), key, caption)
