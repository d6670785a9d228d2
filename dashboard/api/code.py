"""Answers to two buttons: check a typed formula, and write a switching function."""

import flask

from pipefriction.dashboard.api import api_route
from pipefriction.dashboard.comparison import contest_of, plans_for
from pipefriction.dashboard.link import read_link, read_query, word_error
from pipefriction.dashboard.physics import describe_own
from pipefriction.dashboard.state import read_own
from pipefriction.errors import InputError
from pipefriction.formula import FormulaError
from pipefriction.selection import switch_code

_LONGEST_BODY = 64_000


def _body() -> str:
    return flask.request.stream.read(_LONGEST_BODY).decode(errors="replace")


@api_route("formula")
def formula_route() -> flask.Response:
    t = read_link(flask.request.args.to_dict()).t
    try:
        return flask.jsonify(describe_own(read_own(_body()), t))
    except FormulaError as error:
        place = {"line": error.line, "column": error.column, "length": len(error.token)}
        return flask.jsonify(error=word_error(error, t), **place)


@api_route("switch")
def switch_route() -> flask.Response:
    """The body is a link."""
    link = read_query(_body())
    state = link.state
    try:
        [plan] = plans_for(contest_of(state), [state.tol], state.equations).values()
        return flask.jsonify(code=switch_code(plan, state.code))
    except InputError as error:
        return flask.jsonify(error=word_error(error, link.t))
