"""Reads a visitor's measurements and hands the numbers straight back. Nothing is kept."""

import math
from typing import Any

import flask

from pipefriction.components.words import Translator
from pipefriction.dashboard.api import api_route
from pipefriction.dashboard.link import read_link, word_error
from pipefriction.dashboard.state import State
from pipefriction.errors import InputError
from pipefriction.measurements import DeviationSummary, Measurements, deviations, read_measurements
from pipefriction.readers.limits import MAX_BYTES

_PROBLEMS_LISTED = 20


@api_route("measurements")
def measurements_route() -> flask.Response:
    """The body is the file; the query is a link, whose `ed` stands in where the file gives none."""
    query = flask.request.args
    link = read_link(query.to_dict())
    try:
        data = flask.request.stream.read(MAX_BYTES + 1)  # one byte over is enough to be refused
        found = read_measurements(
            data, decimal=query.get("decimal") or None, fanning=query.get("f") == "fanning"
        )
    except InputError as error:
        return flask.jsonify(error=word_error(error, link.t, "file"), code=error.code)
    return flask.jsonify(describe(found, link.state, link.t))


def describe(found: Measurements, state: State, t: Translator) -> dict[str, Any]:
    """The points, their deviations, and sentences that say what was read and what it shows."""
    off = deviations(found, state.ed, state.laminar, state.constant)
    roughness = t("measured.own_roughness") if found.eD is not None else f"ε/D = {t.number(state.ed)}"
    findings = [
        off.turbulent
        and t("measured.turbulent", constant=t.number(state.constant), **_facts(off.turbulent, t)),
        off.laminar and t("measured.laminar", **_facts(off.laminar, t)),
        off.critical and t("measured.critical", count=off.critical),
    ]
    columns = "; ".join(f"{t(f'symbol.{name.lower()}')}: “{title}”" for name, title in found.columns.items())
    understood = t(
        "measured.understood",
        count=t.count(len(found.Re)),
        columns=columns or t("measured.by_position"),
        factor=t("factor.fanning" if found.fanning else "factor.darcy"),
        roughness=roughness,
    )
    problems = [
        t("measured.problem", line=each.line, value=each.text, cause=t(f"row.{each.code}"))
        for each in found.problems[:_PROBLEMS_LISTED]
    ]
    if len(found.problems) > _PROBLEMS_LISTED:
        problems.append(t("measured.more_problems", count=len(found.problems) - _PROBLEMS_LISTED))
    return {
        "re": found.Re.tolist(),
        "f": found.f.tolist(),
        "ed": [state.ed] * len(found.Re) if found.eD is None else found.eD.tolist(),
        "lines": found.lines,
        "deviation": [None if math.isnan(value) else value for value in off.values.tolist()],
        "findings": " ".join(each for each in findings if each),
        "understood": understood,
        "problems": problems,
    }


def _facts(summary: DeviationSummary, t: Translator) -> dict[str, str]:
    signed = {
        name: t.percent(getattr(summary, name), 2, signed=True) for name in ("median", "lowest", "highest")
    }
    return signed | {"count": t.count(summary.count), "mean": t.percent(summary.mean_absolute, 2)}
