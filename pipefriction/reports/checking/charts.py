"""The pictures of a check, each with a computed sentence; and the pipes on the Moody diagram."""

import numpy as np

from pipefriction.analysis.moody import RE_LIMITS
from pipefriction.checking import PipeList
from pipefriction.checking.verdict import JUDGED, STATUSES
from pipefriction.physics.colebrook import unchecked_root
from pipefriction.physics.regimes import laminar_f
from pipefriction.reports.checking.error_charts import costs_figure, histogram_figure
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.map_chart import map_figure
from pipefriction.reports.checking.marks import MOST_MARKS, Re_limits, figure, placed
from pipefriction.reports.checking.network_chart import network_figure
from pipefriction.reports.markup import Node
from pipefriction.reports.svg.moody import moody_chart
from pipefriction.reports.svg.plotter import Axis, Canvas

_CURVES = (0.05, 0.01, 0.002, 4e-4, 5e-5)


def figures(fmt: CheckFormatter) -> list[Node]:
    if not fmt.check.counts["judged"]:
        return []
    network = fmt.pipes.network if fmt.pipes else None
    drawn = [
        network and network_figure(fmt, network),
        _moody(fmt),
        map_figure(fmt),
        histogram_figure(fmt),
        costs_figure(fmt),
    ]
    return [each for each in drawn if each]


def _moody(fmt: CheckFormatter) -> Node:
    check, t, rules = fmt.check, fmt.t, fmt.check.rules
    is_slow = np.isin(check.status, [STATUSES.index("laminar"), STATUSES.index("critical")])
    slow = np.flatnonzero(is_slow & (check.Re >= RE_LIMITS[0]))
    f, Re = check.reference.copy(), check.Re[slow]
    f[slow] = np.where(
        Re < rules.laminar_limit, laminar_f(Re), unchecked_root(Re, check.eD[slow], rules.constant)
    )
    limits = Re_limits(fmt, RE_LIMITS[0])
    smoothest = float(unchecked_root(np.array(limits[1]), np.array(0.0), rules.constant))
    f_limits = 0.9 * smoothest, max(0.135, 1.15 * float(np.nanmax(f)))
    canvas = Canvas(
        Axis(t("axis.re"), limits), Axis(t("axis.darcy"), f_limits, fewest_ticks=6), right_margin=48
    )
    over = []
    if not isinstance(check.subject, PipeList):
        outline = check.subject.outline()
        over.append(canvas.line("envelope", outline[0], unchecked_root(*outline, rules.constant)))
    marks, key = placed(fmt, canvas, f, np.r_[check.worst_first, slow] if fmt.pipes else slow)
    judged = check.status == JUDGED
    spans = {
        name: t("decision.span", low=t.number(float(values.min())), high=t.number(float(values.max())))
        for name, values in (("re", check.Re[judged]), ("f", f[judged]))
    }
    caption = t("decision.caption.moody" if fmt.pipes else "decision.caption.moody_envelope", **spans)
    if hidden := int(np.count_nonzero(is_slow)) - len(slow):
        caption += " " + t("decision.caption.too_slow", count=t.count(hidden))
    if fmt.pipes and check.counts["judged"] + len(slow) > MOST_MARKS:
        caption += " " + t("decision.caption.thinned")
    chart = moody_chart(
        canvas,
        t("decision.chart.moody"),
        t,
        over + marks,
        roughnesses=_CURVES,
        laminar_limit=rules.laminar_limit,
        constant=rules.constant,
    )
    return figure(fmt, "moody", chart, key, caption)
