"""Answers /decide. The browser sends the file with every request, and nothing of it is kept."""

import re
from contextlib import AbstractContextManager
from dataclasses import replace

import flask

from pipefriction.checking.columns import Choices, answers
from pipefriction.checking.reading import is_light, sample_file
from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.server.cache import answer_key, shared_answer
from pipefriction.dashboard.server.work_queue import HEAVY, LIGHT
from pipefriction.dashboard.state.url_state import Link, read_link
from pipefriction.dashboard.views.decide import (
    Upload,
    refusal,
    results_for,
    run_check,
    sample_upload,
)
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables import MAX_BYTES
from pipefriction.reports.documents import MEDIA_TYPES, decision_file


@api_route("decide")
def decide_route() -> flask.Response:
    """The body is the file. The query is a link, and then `name`, `sample` and the reader's `Choices`."""
    link, data = read_link(flask.request.args.to_dict()), _body()

    def answer() -> str:
        try:
            with _turn(data):
                return flask.json.dumps(results_for(_upload(link, data), link.state, link.t))
        except InputError as error:
            return flask.json.dumps(refusal(error, link.t))

    # An envelope or a sample follows from the link alone, so a class that opens it shares one answer.
    key = answer_key("decide", link.t.lang, flask.request.query_string.hex())
    return flask.Response(answer() if data else shared_answer(key, answer), mimetype="application/json")


def _body() -> bytes:
    return flask.request.stream.read(MAX_BYTES + 1)  # one byte over is enough to be refused


def _upload(link: Link, data: bytes) -> Upload:
    query = flask.request.args
    name = re.sub(r"[\x00-\x1f\x7f/\\]", "_", query.get("name", ""))[-200:] or "pipes.csv"
    columns, units = (answers(query.getlist(each)) for each in ("column", "column_unit"))
    choices = Choices(columns, units, query.get("decimal") or None, query.get("sheet") or None)
    upload = sample_upload(link.state, link.t) if "sample" in query else Upload(data, name)
    return replace(upload, choices=choices, wants_cells="cells" in query)


def _turn(data: bytes) -> AbstractContextManager[None]:
    return (LIGHT if is_light(data, flask.request.args.get("name", "")) else HEAVY).turn()


@api_route("decide-file")
def file_route() -> flask.Response:
    """As /api/decide, with the `kind` of file wanted."""
    link, kind = read_link(flask.request.args.to_dict()), flask.request.args.get("kind", "html")
    try:
        with _turn(data := _body()):
            found = run_check(_upload(link, data), link.state, {})
            return _attachment(decision_file(found, kind, lang=link.t.lang, units=link.state.units), kind)
    except InputError as error:
        return flask.jsonify(refusal(error, link.t))


@api_route("decide-sample")
def sample_route() -> flask.Response:
    t = read_link(flask.request.args.to_dict()).t
    try:
        return _attachment(sample_file(flask.request.args.get("kind", ""), t.lang), "csv")
    except InputError as error:
        return flask.jsonify(refusal(error, t))


def _attachment(content: bytes, kind: str) -> flask.Response:
    return flask.Response(content, mimetype=MEDIA_TYPES[kind], headers={"Content-Disposition": "attachment"})
