"""The routes under /api/, which answer a page's buttons and uploads. Every module here is loaded."""

import importlib
import pkgutil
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


def all_routes() -> dict[str, View]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return ROUTES
