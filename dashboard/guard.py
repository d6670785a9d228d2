"""Refuses a request that our pages could not have sent. Dash would answer it with a 500."""

import json
from typing import Any

import dash
import flask
from dash.exceptions import DependencyException
from werkzeug.exceptions import NotFound

LONGEST_REQUEST = 200_000  # bytes: far more than any link

_KEYS = {"output", "outputs", "inputs", "changedPropIds", "parsedChangedPropsIds"}
_LOCATION = "_pages_location"


def guard_callbacks(app: dash.Dash) -> None:
    route = app.get_relative_path("/_dash-update-component")

    def check() -> None:
        request = flask.request
        if request.path != route or request.method != "POST":
            return
        request.max_content_length = LONGEST_REQUEST
        if request.content_encoding or not _is_sound(_body(request), app):
            flask.abort(400, "This is not a request that the dashboard makes.")

    app.server.before_request(check)
    app.server.register_error_handler(DependencyException, lambda _: NotFound())  # a bundle that Dash lacks


def _body(request: flask.Request) -> Any:
    try:
        body = request.get_json(silent=True)
        json.dumps(body, ensure_ascii=False).encode()  # JSON can spell half a character; UTF-8 cannot
    except (RecursionError, ValueError):
        return None
    return body


def _is_sound(body: Any, app: dash.Dash) -> bool:
    if not (isinstance(body, dict) and body.keys() <= _KEYS and isinstance(body.get("output"), str)):
        return False
    callback = app.callback_map.get(body["output"], {})
    inputs, changed = body.get("inputs", []), body.get("changedPropIds", [])
    if "callback" not in callback or not (_all_are(dict, inputs) and _all_are(str, changed)):
        return False
    output = callback["output"]
    outputs = [each.to_dict() for each in output] if isinstance(output, list) else output.to_dict()
    named = [{key: value for key, value in each.items() if key != "value"} for each in inputs]
    if body.get("outputs") != outputs or named != callback["inputs"]:
        return False
    address = {each["property"]: each.get("value") for each in inputs if each["id"] == _LOCATION}
    return not address or _is_address(app, **address)


def _is_address(app: dash.Dash, pathname: Any, search: Any) -> bool:
    is_ours = isinstance(pathname, str) and f"{pathname}/".startswith(app.get_relative_path("/"))
    return is_ours and isinstance(search, str | None)


def _all_are(kind: type, items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(each, kind) for each in items)
