"""Answers /decide. The browser sends the file with every request, and nothing of it is kept."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import flask
import numpy as np

from pipefriction.analysis.cost import DEFAULT_COST
from pipefriction.analysis.cost.models import BROWSER
from pipefriction.checking import Check, Envelope, PipeDefaults, PipeEnvelope, Pumping, Uncertainty, check
from pipefriction.checking.columns import Choices, Understanding, answers
from pipefriction.checking.listing import Questions
from pipefriction.checking.reading import is_light, open_pipes, pipes_in, sample_file, sample_name
from pipefriction.checking.verdict import Subject
from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.server.cache import answer_key, shared_answer
from pipefriction.dashboard.server.work_queue import HEAVY, LIGHT
from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.state.url_state import Link, read_link
from pipefriction.formula import OWN
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.numbers import ambiguous_mark
from pipefriction.inputs.tables import MAX_BYTES, Table
from pipefriction.inputs.tables.table import Cells, StoredNumber
from pipefriction.physics.fluids import CUSTOM_FLUID
from pipefriction.reports.checking import report
from pipefriction.reports.checking.record import command_line
from pipefriction.reports.documents import MEDIA_TYPES, check_formatter, decision_file
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.translator import Translator

_ENVELOPE_MATERIAL = "steel"  # until another is chosen
_MOST_ROWS = 200


@api_route("decide")
def decide_route() -> flask.Response:
    """The body is the file. The query is a link, and then `name`, `sample` and the reader's `Choices`."""
    link, data = read_link(flask.request.args.to_dict()), _body()
    if data:
        return flask.jsonify(_answer(link, data))
    # An envelope or a sample follows from the link alone, so a class that opens it shares one answer.
    key = answer_key("decide", link.t.lang, flask.request.query_string.hex())
    text = shared_answer(key, lambda: flask.json.dumps(_answer(link, data)))
    return flask.Response(text, mimetype="application/json")


def _body() -> bytes:
    return flask.request.stream.read(MAX_BYTES + 1)  # one byte over is enough to be refused


def _answer(link: Link, data: bytes) -> dict[str, Any]:
    told: dict[str, Any] = {}
    try:
        with _checked(link, data, told) as found:
            formatter = check_formatter(found, link.t.lang, link.state.units)
            told |= {"parts": report.parts(formatter, most_rows=_MOST_ROWS, most_apart=_MOST_ROWS)}
            told |= {"command": command_line(formatter), "verdict": found.verdict}
            if formatter.pipes and formatter.pipes.understanding:
                errors = np.where(np.isnan(found.error), None, found.error)  # type: ignore[call-overload]
                told["marks"] = {
                    "lines": formatter.pipes.lines,
                    "status": found.status.tolist(),
                    "error": errors.tolist(),
                    "causes": {i: formatter.cause(i) for i in formatter.pipes.problems},
                    "tolerance": found.rules.tolerance,
                }
    except InputError as error:
        questions = error.questions if isinstance(error, Questions) else [error]
        told["error"] = " ".join(_in_words(each, link.t) for each in questions)
        told["asked"] = [[each.code, each.details.get("quantity")] for each in questions]
        if error.code == "needs_roughness":
            told["kind"] = "network"
    return told


@api_route("decide-file")
def file_route() -> flask.Response:
    """As /api/decide, with the `kind` of file wanted."""
    link, kind = read_link(flask.request.args.to_dict()), flask.request.args.get("kind", "html")
    try:
        with _checked(link, _body(), {}) as found:
            return _attachment(decision_file(found, kind, lang=link.t.lang, units=link.state.units), kind)
    except InputError as error:
        return flask.jsonify(error=_in_words(error, link.t))


@api_route("decide-sample")
def sample_route() -> flask.Response:
    t = read_link(flask.request.args.to_dict()).t
    try:
        return _attachment(sample_file(flask.request.args.get("kind", ""), t.lang), "csv")
    except InputError as error:
        return flask.jsonify(error=_in_words(error, t))


def _attachment(content: bytes, kind: str) -> flask.Response:
    return flask.Response(content, mimetype=MEDIA_TYPES[kind], headers={"Content-Disposition": "attachment"})


def _in_words(error: InputError, t: Translator) -> str:
    if quantity := error.details.get("quantity"):
        error.details = {**error.details, "name": t(f"decide.quantity.{quantity}")}
    for table in "refusal", "file", "input":
        if f"{table}.{error.code}" in t.phrases:
            return error_message(error, t, table)
    return str(error)


@contextmanager
def _checked(link: Link, data: bytes, told: dict[str, Any]) -> Iterator[Check]:
    """Holds a turn in a work queue. `told` gets what was understood, even if there is then a question."""
    state = link.state
    with (LIGHT if is_light(data, flask.request.args.get("name", "")) else HEAVY).turn():
        subject = _envelope(state) if state.source in ("envelope", "ranges") else _upload(link, data, told)
        typed_range = state.wall_range and state.source in ("pipes", "network")
        yield check(
            subject,
            state.method,
            state.tol / 100,
            formula=state.formula if state.method == OWN else None,
            constant=state.constant,
            laminar_limit=state.laminar,
            cost=DEFAULT_COST if state.cost == BROWSER else state.cost,
            uncertainty=Uncertainty(
                (state.wall_min, state.wall_max) if typed_range else None,
                state.bore_margin / 100,
                state.temp_margin,
            ),
            pumping=Pumping(state.wire_to_water / 100, state.hours, state.price),
        )


def _defaults(state: State) -> PipeDefaults:
    given = PipeDefaults(
        state.wall if state.wall_typed else None, state.material or None, length=state.length
    )
    if state.fluid == CUSTOM_FLUID:
        return replace(given, nu=state.nu, density=state.rho)
    return replace(given, fluid=state.fluid, temperature=state.temp)


def _envelope(state: State) -> Subject:
    if state.source == "ranges":
        return Envelope((state.re_min, state.re_max), (state.ed_min, state.ed_max))
    return PipeEnvelope(
        (state.d_min, state.d_max),
        (state.v_min, state.v_max),
        (state.wall_min, state.wall_max) if state.wall_range else None,
        None if state.fluid == CUSTOM_FLUID else (state.temp_min, state.temp_max),
        replace(_defaults(state), material=state.material or _ENVELOPE_MATERIAL),
    )


def _upload(link: Link, data: bytes, told: dict[str, Any]) -> Subject:
    query, state = flask.request.args, link.state
    name = re.sub(r"[\x00-\x1f\x7f/\\]", "_", query.get("name", ""))[-200:] or "pipes.csv"
    if "sample" in query:
        data, name = sample_file(state.source, link.t.lang), sample_name(state.source, link.t.lang)
    columns, units = (answers(query.getlist(each)) for each in ("column", "column_unit"))
    opened = open_pipes(
        data, name, Choices(columns, units, query.get("decimal") or None, query.get("sheet") or None)
    )
    defaults, told["name"] = _defaults(state), name
    if isinstance(opened, str):  # a network states its own viscosity
        pipes = pipes_in(opened, data, name, PipeDefaults(defaults.roughness, defaults.material))
        told["kind"] = "network"
        return pipes
    told |= {"kind": "pipes", "table": _understood(opened)}
    if "cells" in query:
        told["cells"] = _cells(opened.table, len(opened.titles))
    return pipes_in(opened, data, name, defaults)


def _understood(understanding: Understanding) -> dict[str, Any]:
    table = understanding.table
    columns = {
        quantity: {"index": column.index, "unit": column.unit and column.unit.symbol}
        for quantity, column in understanding.columns.items()
    }
    return {
        "titles": understanding.titles,
        "columns": columns,
        "rows": len(table.rows),
        "sheet": table.sheet,
        "sheets": table.sheets,
    }


def _cells(table: Table, width: int) -> dict[str, Any]:
    """For the grid, written so that saving them as CSV changes no reading."""

    def unmistakable(cells: Cells) -> list[str]:
        return [f"{cell}0" if type(cell) is StoredNumber and ambiguous_mark(cell) else cell for cell in cells]

    rows: list[Any] = list(map(unmistakable, table.rows) if table.sheet else table.rows)
    for row in table.misaligned:  # its cells would otherwise land in the wrong columns
        rows[row] = [(table.separator or " ").join(rows[row]), *["?"] * (width - 1)]
    head = [each for each in (table.header, table.units) if each]
    return {"rows": head + rows, "lines": [*[0] * len(head), *table.lines], "separator": table.separator}
