"""Sends what never changes from memory, compressed once, without waking Flask.

Compressing on each request, as Dash's `compress=True` does, would redo plotly.js for every visitor.
"""

import gzip
import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import dash
import flask
from dash.fingerprint import check_fingerprint
from werkzeug.http import parse_accept_header

from pipefriction.dashboard.headers import FOR_FILES, Headers
from pipefriction.dashboard.serving import GENERATED, asset_names

_FOR_GOOD = "public, max-age=31536000, immutable"
_ASK_FIRST = "no-cache"
_WORTH_COMPRESSING = 500  # bytes
_COMPRESSIBLE = ("text/", "application/json", "application/xml")


@dataclass(frozen=True)
class _Ready:
    body: bytes
    tag: str
    headers: Headers


class Delivery:
    """WSGI middleware. It asks `app` once for each of `files`, and from then on answers for it."""

    def __init__(self, app: flask.Flask, files: Mapping[str, bool]) -> None:
        """`files` holds paths, and whether each names its own version, so that a browser may keep it."""
        client = app.test_client()
        self._app: WSGIApplication = app.wsgi_app
        self._ready: dict[str, _Ready] = {}
        for path, versioned in files.items():
            with client.get(path) as answer:
                if answer.status_code != 200:
                    raise RuntimeError(f"{path} could not be prepared: {answer.status}")
                self._ready[_without_version(path)] = _prepare(answer.data, answer.content_type, versioned)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        ready = self._ready.get(_without_version(environ.get("PATH_INFO", "")))
        if not (ready and environ["REQUEST_METHOD"] == "GET" and _takes_gzip(environ)):
            return self._app(environ, start_response)
        if ready.tag in environ.get("HTTP_IF_NONE_MATCH", ""):
            start_response("304 Not Modified", ready.headers)
            return []
        start_response("200 OK", [*ready.headers, ("Content-Length", str(len(ready.body)))])
        return [ready.body]


def deliver(app: dash.Dash) -> None:
    """Put `Delivery` in front of a finished app, and compress its other answers as they go."""
    app.server.after_request(_compress)
    files = dict.fromkeys([*map(app.get_asset_url, asset_names("**/*.js")), *_dash_bundles(app)], True)
    unversioned = (*GENERATED, "_dash-layout", "_dash-dependencies")
    files |= {app.get_relative_path(f"/{name}"): False for name in unversioned}
    app.server.wsgi_app = Delivery(app.server, files)


def _compress(response: flask.Response) -> flask.Response:
    """At the lightest setting: these answers are made anew, and it gets most of the saving."""
    if (
        response.is_sequence
        and (response.mimetype or "").startswith(_COMPRESSIBLE)
        and "ETag" not in response.headers
        and len(response.data) >= _WORTH_COMPRESSING
    ):
        response.vary.add("Accept-Encoding")
        if _takes_gzip(flask.request.environ):
            response.data = gzip.compress(response.data, compresslevel=1)
            response.content_encoding = "gzip"
    return response


def _dash_bundles(app: dash.Dash) -> list[str]:
    page = app.server.test_client().get(app.get_relative_path("/")).text
    return re.findall(r'src="([^"]*/_dash-component-suites/[^"]+)"', page)


def _without_version(path: str) -> str:
    """Dash names a bundle by the time of its file, which differs from replica to replica."""
    return str(check_fingerprint(path)[0])


def _prepare(body: bytes, content_type: str, versioned: bool) -> _Ready:
    tag = f'"{hashlib.sha256(body).hexdigest()[:16]}-gzip"'
    headers = [
        ("Content-Type", content_type),
        ("Content-Encoding", "gzip"),
        ("Vary", "Accept-Encoding"),
        ("Cache-Control", _FOR_GOOD if versioned else _ASK_FIRST),
        *([] if versioned else [("ETag", tag)]),
        *FOR_FILES,
    ]
    return _Ready(gzip.compress(body, compresslevel=7, mtime=0), tag, headers)


def _takes_gzip(environ: WSGIEnvironment) -> bool:
    return _names_gzip(environ.get("HTTP_ACCEPT_ENCODING", ""))


@lru_cache(maxsize=16)
def _names_gzip(accepted: str) -> bool:
    return parse_accept_header(accepted)["gzip"] > 0
