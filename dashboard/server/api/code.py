"""Answers to two buttons: check a typed formula, and write a switching function."""

import flask

from pipefriction.analysis.selection import switch_code
from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.server.physics_script import describe_own
from pipefriction.dashboard.server.work_queue import turn_for
from pipefriction.dashboard.state.fields import read_own
from pipefriction.dashboard.state.url_state import read_link, read_query
from pipefriction.dashboard.views.comparison import contest_of, contest_points, plans_for
from pipefriction.formula import FormulaError
from pipefriction.inputs.errors import InputError
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.translator import Translator

_LONGEST_BODY = 64_000


def _body() -> str:
    return flask.request.stream.read(_LONGEST_BODY).decode(errors="replace")


@api_route("formula")
def formula_route() -> flask.Response:
    t = read_link(flask.request.args.to_dict()).t
    try:
        entry = read_own(_body())
    except FormulaError as error:
        return _pointing_at(error, t)
    # A link that holds a doubtful formula still opens; in the box, the brackets can be asked for.
    return _pointing_at(entry.doubt, t) if entry.doubt else flask.jsonify(describe_own(entry, t))


def _pointing_at(error: FormulaError, t: Translator) -> flask.Response:
    place = {"line": error.line, "column": error.column, "length": len(error.token)}
    return flask.jsonify(error=error_message(error, t), **place)


@api_route("switch")
def switch_route() -> flask.Response:
    """The body is a link."""
    link = read_query(_body())
    state = link.state
    try:
        with turn_for(contest_points(state), state.own):
            [plan] = plans_for(contest_of(state), [state.tol], state.equations).values()
        return flask.jsonify(code=switch_code(plan, state.code))
    except InputError as error:
        return flask.jsonify(error=error_message(error, link.t))
