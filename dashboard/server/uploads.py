"""A request whose body is cut off gets a 400 on every route: no traceback, and no answer for half a file."""

from typing import IO

import flask
from werkzeug.exceptions import ClientDisconnected


class _WholeBody:
    """gunicorn ends a body short without a word, or raises errors of its own."""

    def __init__(self, stream: IO[bytes], length: int | None) -> None:
        self._stream, self._awaited = stream, length or 0

    def read(self, size: int = -1) -> bytes:
        try:
            data = self._stream.read(size)
        except Exception as error:
            raise ClientDisconnected from error
        self._awaited -= len(data)
        if self._awaited > 0 and not 0 <= size <= len(data):
            raise ClientDisconnected
        return data


def refuse_cut_bodies(server: flask.Flask) -> None:
    def watch_body() -> None:
        request = flask.request
        request.environ["wsgi.input"] = _WholeBody(request.environ["wsgi.input"], request.content_length)

    server.before_request_funcs.setdefault(None, []).insert(0, watch_body)
