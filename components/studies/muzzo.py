"""The sections of Muzzo's page."""

import math
from functools import partial
from typing import Any

import numpy as np

from pipefriction.analysis.agreement import rank_correlation
from pipefriction.analysis.cost import MEASURED_MODELS, cost_model
from pipefriction.analysis.selection import pareto_front
from pipefriction.analysis.solvers import SOLVERS
from pipefriction.components import theme
from pipefriction.components.figures.pareto import Placing, pareto_figure
from pipefriction.components.figures.series import LOOKS, Look, linear_axis, series, series_figure
from pipefriction.components.studies.sections import BOXED, Section, Supplement, Writer
from pipefriction.physics.colebrook import COLEBROOK, colebrook
from pipefriction.physics.solver_steps import residual
from pipefriction.studies import muzzo
from pipefriction.studies.record import PUBLISHED

_EXACT_EDGE = 10**-1.5  # of ε*: clear of the most accurate correlation, which is at 1
_RECOMMENDED = Look(theme.colour("series-2"), "circle-open", 19)
_ALSO_RECOMMENDED = Look(theme.colour("series-1"), "diamond-open", 16)


def _accuracy(s: Supplement) -> Section:
    rows, t = s.result["table2"].rows, s.t
    errors = {row.id: max(-row.computed["err_min_pct"], row.computed["err_max_pct"]) for row in rows}
    best, *_, worst = sorted(errors, key=errors.__getitem__)
    return s.table(
        "table2",
        points=t.count(s.result.study.points),
        best=s.name(best),
        least=s.per_cent(errors[best]),
        worst=s.name(worst),
        most=s.per_cent(errors[worst]),
    )


def _trade_off(id: str, measure: str, column: str, s: Supplement) -> Section:
    t, rows, costs = s.t, s.result["table2"].rows, cost_model(muzzo.COST).costs
    x = {row.id: float((row.printed if s.against == PUBLISHED else row.computed)[column]) for row in rows}
    y = {id: costs[id] for id in (*x, COLEBROOK)}
    front = tuple(pareto_front({id: (x[id], y[id]) for id in x}))
    placing = Placing(
        error_unit=math.nan,  # only the explorer's tolerance line needs it
        has_eps_star=True,
        has_t_star=True,
        exact_edge=_EXACT_EDGE,
        x=x | {COLEBROOK: _EXACT_EDGE},
        y=y,
        spread={id: (cost, cost) for id, cost in y.items()},
        front=front,
        solvers={},
        shows_solvers=False,
    )
    figure = pareto_figure(placing, measure, t)
    for ids, look in (muzzo.RECOMMENDED, _RECOMMENDED), (muzzo.ALSO_RECOMMENDED, _ALSO_RECOMMENDED):
        figure.add_trace(series("", [x[id] for id in ids], [y[id] for id in ids], look, "markers", ids=ids))
    labels = {row.id: row.label for row in rows}
    names = [
        {
            "text": f"{labels[id]} {s.name(id)}",
            "short": labels[id],
            "x": x[id],
            "y": y[id],
            "strong": id in muzzo.RECOMMENDED,
        }
        for id in dict.fromkeys((*muzzo.RECOMMENDED, *muzzo.ALSO_RECOMMENDED, *front))
    ]
    names.append({"text": s.say("iterated"), "x": _EXACT_EDGE, "y": y[COLEBROOK]})
    key = {
        s.say("key_recommended"): _RECOMMENDED,
        s.say("key_also"): _ALSO_RECOMMENDED,
        t("pareto.front"): Look(theme.INK, "square"),
        s.say("key_others"): Look(theme.colour("faint")),
    }
    off_front = [s.name(id) for id in muzzo.RECOMMENDED if id not in front]
    return s.figure(
        id,
        [
            {
                "figure": figure,
                "names": names,
                "steps": [(x[id], y[id]) for id in front],
                "level": y[COLEBROOK],
            }
        ],
        key=key,
        front=", ".join(labels[id] for id in front),
        verdict=s.say("off_front", names="; ".join(off_front)) if off_front else s.say("on_front"),
    )


def _times(s: Supplement) -> Section:
    table, t, ours = s.result["table3"], s.t, cost_model()
    likeness = {}
    for model in MEASURED_MODELS:
        pairs = [(float(row.printed["t_star"]), row.computed[f"t_star_{model}"]) for row in table.rows]
        likeness[model] = t.number(rank_correlation(*zip(*pairs, strict=True)), 2)
    where = t("basis.this_machine" if ours.is_local else "basis.shipped")
    return s.table("table3", BOXED, where=where, machine=ours.machine, **likeness)


def _bracket(s: Supplement) -> Section:
    t, domain, (low, high) = s.t, s.result.study.domain, SOLVERS["bisection"].fixed_start
    f = np.geomspace(0.6 * low, 1.1 * high, 80)
    corners = (domain.Re[1], domain.eD[0]), (domain.Re[0], domain.eD[1])
    roots, curves = [colebrook(*corner) for corner in corners], [residual(f, *corner) for corner in corners]
    key = {
        s.say("corner", re=t.number(Re), ed=t.number(eD)): look
        for (Re, eD), look in zip(corners, LOOKS[1:3], strict=True)
    }
    traces = []
    for (name, look), curve, root in zip(key.items(), curves, roots, strict=True):
        traces += [series(name, f, curve, look, "lines"), series(name, root, 0, look, "markers")]
    band = {"type": "rect", "x0": low, "x1": high, "yref": "paper", "y0": 0, "y1": 1}
    axes = linear_axis(t("axis.darcy"), f, from_zero=True), linear_axis(s.say("residual"), np.array(curves))
    figure = series_figure(
        traces, *axes, t, top=10, shapes=[band | {"fillcolor": theme.colour("accent-wash")}]
    )
    names = [{"text": f"f = {t.number(root)}", "x": root, "y": 0, "strong": True} for root in roots]
    limits = {"least": roots[0], "most": roots[1], "low": low, "high": high}
    facts: dict[str, Any] = {name: t.number(value) for name, value in limits.items()}
    return s.figure("figure3", [{"figure": figure, "names": names}], key=key, **facts)


def _solvers(s: Supplement) -> Section:
    rows, t = s.result["table4"].rows, s.t
    fewest, *_, most = sorted(row.computed["mean_iterations"] for row in rows)
    return s.table(
        "table4",
        points=t.count(rows[0].computed["points"]),
        converging=sum(row.computed["converged"] == row.computed["points"] for row in rows),
        runs=len(rows),
        fewest=t.number(fewest),
        most=t.number(most),
    )


SECTIONS: tuple[Writer, ...] = (
    _accuracy,
    _times,
    _bracket,
    _solvers,
    partial(_trade_off, "figure4", "max", "eps_star"),
    partial(_trade_off, "figure5", "mean", "mean_eps_star"),
)
