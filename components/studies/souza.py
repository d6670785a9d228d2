"""The sections of the page of Souza et al."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipefriction.analysis.moody import moody_diagram
from pipefriction.components import theme
from pipefriction.components.figures.moody import moody_figure
from pipefriction.components.figures.series import LOOKS, Look, bar_figure, linear_axis, series, series_figure
from pipefriction.components.studies.sections import FOLDED, Section, Supplement, Writer
from pipefriction.inputs.validation import Array
from pipefriction.physics.colebrook import COLEBROOK, DEFAULT_CONSTANT, colebrook
from pipefriction.physics.regimes import LAMINAR_LIMIT, TURBULENT_FROM
from pipefriction.studies import scenarios, souza
from pipefriction.studies.scenarios import DIAMETERS_MM, ED, RE, ROUGHNESSES_MM, VELOCITIES
from pipefriction.studies.souza import COMPARED, FIRST_CHOICE

_MOODY_RE, _MOODY_F = (TURBULENT_FROM, 4e6), (0.0085, 0.045)
_NAMED_ED = (0.01, 0.004, 0.002, 0.001, 4e-4, 2e-4, 1e-4, 5e-5, 1e-5)
_DIAMETER_TICKS = [15.0, 30, 60, 120, 250, 500]
_FIGURE_6_MM = (13.0, 48.1, 97.6, 489.8)  # a guess at the bores of the nominal 16, 50, 100 and 500
_MOODY = "moody_1947"


def _key(s: Supplement) -> dict[str, Look]:
    return dict(zip(map(s.name, COMPARED), LOOKS, strict=True))


def _wall(s: Supplement, index: int) -> str:
    return s.say("wall", mm=s.t.number(ROUGHNESSES_MM[index]))


def _lines(s: Supplement, x: ArrayLike, by_formula: Array, *axes: dict[str, Any]) -> Any:
    traces = [series(name, x, y, look) for (name, look), y in zip(_key(s).items(), by_formula, strict=True)]
    return series_figure(traces, axes[0], axes[1], s.t)


def _diameter_axis(s: Supplement) -> dict[str, Any]:
    axis = theme.log_axis(
        s.t("study.column.diameter_mm"), (DIAMETERS_MM[0] / 1.15, DIAMETERS_MM[-1] * 1.15), s.t
    )
    return axis | theme.ticks_at(_DIAMETER_TICKS, s.t)


def _velocity_axis(s: Supplement) -> dict[str, Any]:
    return linear_axis(s.t("study.column.velocity_m_s"), VELOCITIES)


def _sizes(s: Supplement) -> Array:
    return np.abs(souza.errors_pct(s.against))


def _on_moodys_chart(s: Supplement) -> Section:
    t, f = s.t, scenarios.f_by(COLEBROOK)
    figure = moody_figure(moody_diagram(LAMINAR_LIMIT, DEFAULT_CONSTANT), {}, t, fanning=False, zones=False)
    figure.update_layout(xaxis_range=np.log10(_MOODY_RE).tolist(), yaxis_range=np.log10(_MOODY_F).tolist())
    key = {_wall(s, i): Look(look.colour, look.symbol, 5) for i, look in enumerate(LOOKS[1:4])}
    figure.add_traces(
        [series(name, RE[i], f[i], look, "markers") for i, (name, look) in enumerate(key.items())]
    )
    ends = [{"text": t.number(eD), "y": colebrook(_MOODY_RE[1], eD)} for eD in _NAMED_ED]
    regimes = s.result["scenarios"].values("regime").values()
    return s.figure(
        "moody",
        [{"figure": figure, "ends": [{"text": t("symbol.ed"), "y": 0.97 * _MOODY_F[1]}, *ends]}],
        key=key | {t("moody.smooth_pipe"): Look(theme.INK, "line")},
        smooth=sum(regime == "smooth" for regime in regimes),
        most=t.percent(scenarios.error_of(COLEBROOK, souza.SMOOTH_LAW).max()),
        low=t.count(round(RE.min())),
        high=t.count(round(RE.max())),
        roughest=t.number(ED.max(), 2),
    )


def _scenarios(s: Supplement) -> Section:
    return s.table("scenarios", FOLDED, count=RE.size)


def _pairs(s: Supplement, measure: str) -> Array:
    """By formula, roughness and diameter."""
    found = (souza.by_pair(id, s.against) for id in COMPARED)
    return np.array([[[getattr(pair, measure) for pair in wall] for wall in walls] for walls in found])


def _table_5(s: Supplement) -> Section:
    worst = _pairs(s, "rmse").reshape(len(COMPARED), -1).argmax(axis=1)
    return s.table("table5", count=int((worst == 0).sum()))  # the first pair is the roughest and narrowest


def _indices(s: Supplement) -> Section:
    panels, index = [], _pairs(s, "index")
    for title, values in ("study.column.c", index), ("column.rmse", _pairs(s, "rmse")):
        for i in range(len(ROUGHNESSES_MM)):
            y_axis = linear_axis(s.t(title), values[:, i])
            figure = _lines(s, DIAMETERS_MM, values[:, i], _diameter_axis(s), y_axis)
            panels.append({"figure": figure, "title": _wall(s, i)})
    formula, wall, bore = np.unravel_index(index.argmin(), index.shape)
    where: dict[str, Any] = {"wall": _wall(s, int(wall)), "bore": s.t.number(DIAMETERS_MM[bore], 4)}
    return s.figure(
        "figure1", panels, 3, _key(s), least=s.t.number(index.min()), name=s.name(COMPARED[formula]), **where
    )


def _bars(s: Supplement, values: Sequence[float], title: str, most: float, marks: Sequence[str] = ()) -> Any:
    bars = [
        (f"{name}: <b>{s.per_cent(value)}</b> {mark}", value, look)
        for (name, look), value, mark in zip(
            _key(s).items(), values, marks or [""] * len(values), strict=True
        )
    ]
    return bar_figure(bars, title, most, s.t)


def _mean_and_worst(s: Supplement) -> Section:
    t, table = s.t, s.result["means"]
    means, worst, letters = (
        [table.values(name)[id] for id in COMPARED]
        for name in ("mean_abs_err_pct", "max_err_pct", "scheffe_letter")
    )
    axis = t("axis.absolute_error")
    panels = [
        {
            "figure": _bars(s, means, axis, max(means), [f"({each})" for each in letters]),
            "title": t("measure.mean"),
        },
        {"figure": _bars(s, worst, axis, max(worst)), "title": t("measure.max")},
    ]
    best, *_, last = table.rows
    errors: dict[str, Any] = {"least": s.per_cent(min(means)), "most": s.per_cent(max(means))}
    return s.figure("figure2", panels, 2, best=s.name(best.id), last=s.name(last.id), **errors)


def _means(s: Supplement) -> Section:
    return s.table("means", groups=len(set(s.result["means"].values("scheffe_letter").values())))


def _contrasts(s: Supplement) -> Section:
    t, test = s.t, souza.scheffe(s.against)
    return s.table(
        "contrasts",
        mse=t.number(test.mse, 5),
        freedom=test.degrees_of_freedom,
        f=t.number(test.critical_f, 5),
    )


def _span(s: Supplement, id: str, by_formula: Array) -> str:
    """From the first of a formula's values to its last."""
    values = by_formula[COMPARED.index(id)]
    first, last = s.per_cent(values[0]), s.per_cent(values[-1])
    return s.say("span" if first != last else "steady", name=s.name(id), first=first, last=last)


def _spans(s: Supplement, by_formula: Array, other: str = FIRST_CHOICE) -> dict[str, Any]:
    return {"one": _span(s, COMPARED[0], by_formula), "other": _span(s, other, by_formula)}


def _by_roughness(s: Supplement) -> Section:
    means = _sizes(s).mean(axis=(2, 3))
    title = s.t("study.column.mean_abs_err_pct")
    panels = [
        {"figure": _bars(s, each.tolist(), title, means.max()), "title": _wall(s, i)}
        for i, each in enumerate(means.T)
    ]
    return s.figure("figure3", panels, 3, **_spans(s, means))


def _by_velocity(s: Supplement) -> Section:
    means = _sizes(s).mean(axis=3)
    axes = _velocity_axis(s), linear_axis(s.t("study.column.mean_abs_err_pct"), means, from_zero=True)
    panels = [
        {"figure": _lines(s, VELOCITIES, means[:, i], *axes), "title": _wall(s, i)}
        for i in range(len(ROUGHNESSES_MM))
    ]
    return s.figure("figure4", panels, 3, _key(s), **_spans(s, means[:, 0]))


def _by_diameter(s: Supplement) -> Section:
    means = _sizes(s).mean(axis=(1, 2))
    axes = _diameter_axis(s), linear_axis(s.t("study.column.mean_abs_err_pct"), means, from_zero=True)
    return s.figure(
        "figure5", [{"figure": _lines(s, DIAMETERS_MM, means, *axes)}], 1, _key(s), **_spans(s, means, _MOODY)
    )


def _signed(s: Supplement) -> Section:
    t, errors = s.t, souza.errors_pct(s.against)
    bores, panels = [DIAMETERS_MM.index(bore) for bore in _FIGURE_6_MM], []
    for wall in 0, -1:
        axes = _velocity_axis(s), linear_axis(t("axis.error"), errors[:, wall][..., bores])
        for bore in bores:
            title = s.say("pair", wall=_wall(s, wall), bore=t.number(DIAMETERS_MM[bore], 4))
            panels.append({"figure": _lines(s, VELOCITIES, errors[:, wall, :, bore], *axes), "title": title})
    moody = errors[COMPARED.index(_MOODY), -1]
    widest = scenarios.DIAMETER_MM[(np.abs(errors) > 10).any(axis=0)].max()
    return s.figure(
        "figure6",
        panels,
        4,
        _key(s),
        short=int((moody < 0).sum()),
        cases=moody.size,
        widest=t.number(widest, 4),
    )


def _numbers(id: str) -> Writer:
    return lambda s: s.table(id, FOLDED)


SECTIONS: tuple[Writer, ...] = (
    _on_moodys_chart,
    _scenarios,
    _table_5,
    _indices,
    _means,
    _mean_and_worst,
    _contrasts,
    _by_roughness,
    _numbers("by_roughness"),
    _by_velocity,
    _numbers("by_velocity"),
    _by_diameter,
    _numbers("by_diameter"),
    _signed,
)
