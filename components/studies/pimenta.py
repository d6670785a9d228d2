"""The sections of the two pages of Pimenta et al."""

from functools import partial

import numpy as np

from pipefriction.analysis.agreement import rank_correlation
from pipefriction.analysis.grids import Domain, Grid
from pipefriction.components import theme
from pipefriction.components.figures.errors import ErrorScale, error_contours, error_surface
from pipefriction.components.figures.series import LOOKS, Look, linear_axis, series, series_figure
from pipefriction.components.studies.sections import BOXED, FOLDED, Section, Supplement, Writer
from pipefriction.correlations import CORRELATIONS
from pipefriction.studies import pimenta
from pipefriction.studies.pimenta import DOMAIN, FIGURE_1, GRID

_DRAWN = Domain(DOMAIN.Re, DOMAIN.eD)  # evenly spaced, since Plotly resamples an uneven surface, slowly
_SURFACE_GRID, _CURVE_POINTS = 31, 30
_CURVES_ED = np.array([1e-6, 1e-4, 1e-3, 5e-3, 0.02, 0.05])
_POINT, _LINE = Look(theme.colour("series-1"), "circle-open", 5), Look(theme.INK, "line")


def _ranking(id: str, s: Supplement) -> Section:
    rows = s.result[id].rows
    best = {"best": s.name(rows[0].id), "least": s.per_cent(rows[0].computed["mre_pct"])}
    passing = sum(pimenta.is_accurate(row.computed["mre_pct"] / 100) for row in rows)
    return s.table(id, **best, passing=passing, count=len(rows))


def _error_and_index(s: Supplement) -> Section:
    t, table, recommended = s.t, s.result["table2"], s.result.study.recommended
    errors, indices = table.values("mre_pct"), table.values("performance_index")
    x = {id: 1 - index for id, index in indices.items()}
    key = {s.say("key_recommended"): LOOKS[2], s.say("key_others"): LOOKS[0]}
    groups = recommended, [id for id in errors if id not in recommended]
    traces = [
        series(
            "",
            [x[id] for id in ids],
            [errors[id] for id in ids],
            Look(look.colour, look.symbol, 8),
            "markers",
            ids=ids,
        )
        for ids, look in zip(groups, key.values(), strict=True)
    ]
    x_axis = theme.log_axis(s.say("shortfall"), (min(x.values()) / 4, max(x.values()) * 3), t)
    y_axis = theme.log_axis(
        t("study.column.mre_pct"), (min(errors.values()) / 2.5, max(errors.values()) * 2), t
    )
    names = [
        {
            "text": s.name(row.id),
            "short": row.label,
            "x": x[row.id],
            "y": errors[row.id],
            "strong": row.id in recommended,
        }
        for row in table.rows
    ]
    return s.figure(
        "figure1",
        [{"figure": series_figure(traces, x_axis, y_axis, t, top=10), "names": names}],
        key=key,
        likeness=t.number(rank_correlation([*errors.values()], [*indices.values()]), 2),
        lowest=t.number(min(indices.values())),
        most=s.per_cent(max(errors.values())),
    )


def _regressions(s: Supplement) -> Section:
    t, reference, table = s.t, pimenta.reference(s.against).ravel(), s.result["regressions"]
    axes = [linear_axis(s.say(name), reference, from_zero=True) for name in ("reference_f", "formula_f")]
    ends, panels = np.array([0, reference.max()]), []
    for row in table.rows:
        found = row.computed
        points = series(s.name(row.id), reference, CORRELATIONS[row.id](*GRID.points), _POINT, "markers")
        line = series(s.say("key_line"), ends, found["intercept"] + found["slope"] * ends, LOOKS[0], "lines")
        fit = s.say("fit", slope=t.number(found["slope"], 5), r2=t.number(found["r_squared"], 6))
        figure = series_figure([points, line], axes[0], axes[1], t, top=40)
        panels.append({"figure": figure, "title": s.name(row.id), "subtitle": fit})
    low, *_, high = (t.number(slope, 5) for slope in sorted(table.values("slope").values()))
    key = {s.say("key_points"): _POINT, s.say("key_line"): _LINE}
    return s.figure(
        "figure2", panels, 3, key, low=low, high=high, r2=t.number(min(table.values("r_squared").values()), 6)
    )


def _regression_table(s: Supplement) -> Section:
    intercepts = s.result["regressions"].values("intercept").values()
    return s.table("regressions", FOLDED, intercept=s.t.number(max(map(abs, intercepts)), 2))


def _curves(s: Supplement) -> Section:
    t, Re, dots = s.t, np.geomspace(*DOMAIN.Re, _CURVE_POINTS), Grid(GRID.Re, _CURVES_ED)
    reference = pimenta.reference(s.against, dots)
    marks = series(
        s.say("key_reference"), np.broadcast_to(dots.Re, reference.shape), reference, _POINT, "markers"
    )
    x_axis = theme.log_axis(t("axis.re"), (DOMAIN.Re[0] / 1.3, DOMAIN.Re[1] * 1.3), t)
    y_axis = theme.log_axis(t("axis.darcy"), (0.005, 0.1), t)
    panels, gaps = [], {}
    for id in s.result.study.recommended:
        curves = {t.number(eD): CORRELATIONS[id](Re, eD) for eD in _CURVES_ED.tolist()}
        lines = [series(f"{t('symbol.ed')} = {eD}", Re, f, LOOKS[0], "lines") for eD, f in curves.items()]
        ends = [{"text": eD, "y": float(f[-1])} for eD, f in curves.items()]
        figure = series_figure([*lines, marks], x_axis, y_axis, t, right=46)
        panels.append({"figure": figure, "title": s.name(id), "ends": ends})
        gaps[id] = float(np.abs(pimenta.errors(id, s.against, dots).error).max())
    key = {s.say("key_curves"): _LINE, s.say("key_reference"): _POINT}
    worst = max(gaps, key=gaps.__getitem__)
    return s.figure("figure3", panels, 3, key, most=t.percent(gaps[worst]), name=s.name(worst))


SECTIONS_A: tuple[Writer, ...] = (
    partial(_ranking, "table2"),
    _error_and_index,
    _regressions,
    _regression_table,
    _curves,
)


def _selection(s: Supplement) -> Section:
    rows, outcomes = s.result["selection"].rows, pimenta.OUTCOMES

    def left(ends: list[str]) -> str:
        return " → ".join(str(sum(end in outcomes[step:] for end in ends)) for step in (1, 2, 3))

    theirs, ours = [row.printed["selection"] for row in rows], [row.computed["selection"] for row in rows]
    again = sum(one == other == outcomes[-1] for one, other in zip(theirs, ours, strict=True))
    return s.table("selection", BOXED, theirs=left(theirs), ours=left(ours), again=again)


def _surfaces(s: Supplement) -> Section:
    t, grid, peaks = s.t, _DRAWN.grid(_SURFACE_GRID), s.result["maxima"].values("abs_err_pct")
    fields = [pimenta.errors(id, s.against, grid) for id in FIGURE_1.values()]
    scale = ErrorScale.spanning([field.error for field in fields], signed=False)
    panels = [
        {
            "figure": error_surface(field, scale, t, small=True),
            "flat": error_contours(field, scale, t, small=True),
            "title": f"{letter}  {s.name(id)}",
            "subtitle": t("surfaces.worst", error=s.per_cent(peaks[id])),
        }
        for (letter, id), field in zip(FIGURE_1.items(), fields, strict=True)
    ]
    best, *_, worst = sorted(peaks, key=peaks.__getitem__)
    errors = {"best_error": s.per_cent(peaks[best]), "worst_error": s.per_cent(peaks[worst])}
    spread = t("caption.surfaces.several", best=s.name(best), worst=s.name(worst), **errors)
    return s.figure("figure1", panels, 4, scale=scale, spread=spread, side=_SURFACE_GRID)


def _maxima(s: Supplement) -> Section:
    places, lowest = s.result["maxima"].values("re").values(), DOMAIN.Re[0]
    return s.table("maxima", count=sum(Re == lowest for Re in places), re=s.t.number(lowest))


SECTIONS_B: tuple[Writer, ...] = (
    partial(_ranking, "classes"),
    lambda s: s.table("quoted"),
    _selection,
    _surfaces,
    _maxima,
    lambda s: s.table("minima"),
)
