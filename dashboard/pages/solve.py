"""One pipe, solved and worked."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from dash import html, register_page

from pipefriction.colebrook import COLEBROOK
from pipefriction.components import controls as c
from pipefriction.components import theme
from pipefriction.components.figures.moody import moody_figure
from pipefriction.components.figures.system import system_figure
from pipefriction.components.measures import Measures
from pipefriction.components.solution.printing import path_in_words, to_html
from pipefriction.components.solution.words import (
    comparison_of,
    quantity_of,
    refusal_of,
    size_of,
    warnings_of,
)
from pipefriction.components.solution.worked import Pump, worked_solution
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import KINDS, State
from pipefriction.errors import InputError
from pipefriction.moody import moody_diagram
from pipefriction.pipe_sizes import SCHEDULES
from pipefriction.pipes import bore_area
from pipefriction.solving import (
    FITTINGS,
    UNKNOWNS,
    NoSolution,
    PipeSolution,
    fittings_k,
    pump_duty,
    solve_pipe,
    standard_pipe,
    system_curve,
)
from pipefriction.solving.fittings import FITTINGS_SOURCE, MOST_OF_A_FITTING, read_fittings

NAME = "solve"
_BOXES = {"diameter": "d", "roughness": "eps"}  # where a box is not named as the science names its value
# The diagram reaches further left for an oil's flow.
_NEAR_THE_EDGE, _WIDE_RE, _WIDE_F = 600, (30, 1e8), (0.0055, 3)
_COMPRESSIBLE_FROM = 0.1 * 101_325  # Pa


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [c.segments("find", {name: t(f"solve.find.{name}") for name in UNKNOWNS}, compact=True)]
    return page_frame(
        NAME,
        replace(link, state=_completed(link.state)),
        explorer(NAME, t, _controls(t), section("working", t("solve.working")), views=views),
        topics=[NAME],
        fittings=dict(FITTINGS),
        most_fittings=MOST_OF_A_FITTING,
    )


def _controls(t: Translator) -> list[c.Control]:
    return [
        c.unless("find", ["flow"], c.box("flow", "flow")),
        c.unless("find", ["head_loss"], c.box("head_loss", "length")),
        c.box("length", "length"),
        c.unless("find", ["diameter"], c.box("d", "bore"), panels.standard_sizes(t)),
        c.unless("find", ["roughness"], c.box("eps", "bore"), panels.material(t)),
        c.when("find", ["diameter"], c.select("schedule", c.labelled(t, "schedule", SCHEDULES))),
        panels.fluid(t),
        c.box("minor_k"),
        c.more("fittings", t("solve.fittings"), c.note(t("solve.fittings_source", source=FITTINGS_SOURCE))),
        c.switch("approximate"),
        c.when("approximate", [True], c.method_select()),
        c.more("pump", t("solve.pump"), c.box("lift", "length"), c.box("efficiency") | {"unit": "%"}),
        c.more("chart", t("more.chart"), c.box("laminar"), panels.constant(t)),
    ]


def _completed(state: State) -> State:
    """A flow or a loss that the link leaves out is that of the operating point, rounded."""

    def rounded(name: str, value: float) -> float:
        return float(KINDS[name].read(f"{value:.3g}"))

    with suppress(InputError):
        if state.flow is None:
            state = replace(state, flow=rounded("flow", state.v * float(bore_area(state.d))))
        if state.head_loss is None:
            loss = _solved(replace(state, find="head_loss", approximate=False)).head_loss
            state = replace(state, head_loss=rounded("head_loss", loss))
    return replace(state, flow=state.flow or 0.0, head_loss=state.head_loss or 0.0)


def _solved(state: State) -> PipeSolution:
    values = {"diameter": state.d, "roughness": float(f"{state.ed * state.d:.11g}")}
    values = {**values, "flow": state.flow or 0.0, "head_loss": state.head_loss or 0.0}
    del values[state.find]
    return solve_pipe(
        state.find,
        length=state.length,
        nu=state.nu,
        minor_k=state.minor_k + fittings_k(read_fittings(state.fittings)),
        method=state.correlation(state.method) if state.approximate else COLEBROOK,
        laminar_limit=state.laminar,
        constant=state.constant,
        **values,
    )


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    state, measures = _completed(state), Measures(t, state.units)
    shown: dict[str, Any] = {"find": state.find, "moody": _diagram(state.laminar, state.constant, t)}
    try:
        solution = _solved(state)
    except InputError as error:
        field = str(error.details.get("field", "head_loss"))
        shown["refusal"] = {"box": _BOXES.get(field, field), "words": refusal_of(error, state.find, measures)}
        nearest = error.nearest if isinstance(error, NoSolution) else None
        return shown | (_without_answer(nearest, error.code, state, measures) if nearest else {})
    if 0 < solution.Re < _NEAR_THE_EDGE:
        shown["moody"] = _diagram(state.laminar, state.constant, t, wide=True)
    return shown | _answered(solution, state, measures)


@lru_cache(maxsize=8)
def _diagram(laminar_limit: float, constant: float, t: Translator, *, wide: bool = False) -> dict[str, Any]:
    figure = moody_figure(moody_diagram(laminar_limit, constant), {}, t, fanning=False, zones=False)
    if wide:
        across, up = theme.log_axis(t("axis.re"), _WIDE_RE, t), theme.log_axis(t("axis.darcy"), _WIDE_F, t)
        narrow = {name: value for name, value in figure.layout.meta["narrow"].items() if name != "yaxis"}
        up |= theme.ticks_at([m * 10.0**p for p in (-2, -1, 0) for m in (1, 2, 5)], t)
        figure.update_layout(xaxis=across, yaxis=up, uirevision="wide").layout.meta = {"narrow": narrow}
    return dict(figure.to_plotly_json())


def _answered(solution: PipeSolution, state: State, measures: Measures) -> dict[str, Any]:
    t, pump = measures.t, Pump(state.rho, state.lift, state.efficiency / 100)
    duty = pump_duty(solution, pump.density, lift=pump.lift, efficiency=pump.efficiency)
    standard, notes = None, [comparison_of(solution, measures)]
    if state.find == "diameter":
        try:
            standard = standard_pipe(solution, state.schedule)
            notes.append(size_of(standard, state.schedule, measures))
        except NoSolution as error:
            notes.append(refusal_of(error, "head_loss", measures))
    warnings = warnings_of(solution, measures)
    if state.fluid == "air" and abs(duty.pressure_drop) > _COMPRESSIBLE_FROM:
        warnings.append(t("solve.compressible"))
    worked = worked_solution(solution, measures, standard=standard, pump=pump)
    at = {
        "flow": measures.show(abs(duty.flow), "flow"),
        "head": measures.show(abs(duty.head), "length"),
        "pressure": measures.show(abs(duty.pressure_drop), "pressure"),
        "power": measures.show(duty.power, "power", 3),
    }
    facts = {
        "velocity": measures.show(solution.velocity, "velocity"),
        "re": t.number(solution.Re, 4),
        "f": t.number(solution.f, 5) if solution.friction else t("value.undefined"),
        "minor": measures.show(solution.minor_loss, "length") if solution.problem.minor_k else "",
        "pressure": measures.show(duty.pressure_drop, "pressure"),
        "power": at["power"],
    }
    driven = "solve.caption_pump" if duty.power or not duty.flow else "solve.caption_gravity"
    return _curve(solution, state, measures) | {
        "answer": measures.show(solution.answer, quantity_of(state.find), 5),
        "regime": solution.regime,
        "facts": [(name, words) for name, words in facts.items() if words],
        "notes": list(filter(None, notes)),
        "warnings": warnings,
        "working": to_html(worked, t),
        "path": worked.path,
        "duty": vars(duty),
        "tags": {"head": measures.show(duty.head, "length"), "power": at["power"]},
        "captions": [
            path_in_words(worked, t) if worked.path else t("caption.moody.still"),
            t(driven, **at, efficiency=t.percent(pump.efficiency)),
        ],
    }


def _without_answer(nearest: PipeSolution, code: str, state: State, measures: Measures) -> dict[str, Any]:
    """The charts of the pipe that comes closest, with the loss that was asked for."""
    t, head = measures.t, state.head_loss or 0.0
    pipe = {
        "bore": measures.show(nearest.diameter, "bore"),
        "ed": t.number(nearest.roughness / nearest.diameter),
    }
    return _curve(nearest, state, measures) | {
        "asked": state.lift + head,
        "jump": [nearest.Re, nearest.f] if code == "jump" else None,
        "captions": [
            t("solve.caption_jump" if code == "jump" else "solve.caption_no_point"),
            t("solve.caption_asked", head=measures.show(head, "length"), **pipe),
        ],
    }


def _curve(pipe: PipeSolution, state: State, measures: Measures) -> dict[str, Any]:
    curve = system_curve(pipe, state.rho, lift=state.lift, efficiency=state.efficiency / 100)
    rows = np.column_stack([curve.flow, curve.head, curve.pressure_drop, curve.power]).tolist()
    return {
        "system": system_figure(curve, state.rho, state.lift, measures),
        "curve": [row for row in rows if math.isfinite(sum(row))],
        "ed": pipe.roughness / pipe.diameter,
    }


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
