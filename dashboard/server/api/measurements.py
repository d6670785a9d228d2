"""Reads a visitor's measurements and hands the numbers straight back. Nothing is kept."""

import flask

from pipefriction.analysis.measurements import read_measurements
from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.dashboard.views.measurements import describe
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.limits import MAX_BYTES
from pipefriction.reports.error_messages import error_message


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
        return flask.jsonify(error=error_message(error, link.t, "file"), code=error.code)
    return flask.jsonify(describe(found, link.state, link.t))
