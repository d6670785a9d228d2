"""The routes under /api/, which answer a page's buttons and uploads."""

from collections.abc import Callable
from typing import TypeAlias

import flask

View: TypeAlias = Callable[[], flask.Response]

ROUTES: dict[str, View] = {}


def api_route(name: str) -> Callable[[View], View]:
    """Answers POST /api/<name>."""

    def register(view: View) -> View:
        ROUTES[name] = view
        return view

    return register
