"""Routes beside Dash's own: our scripts, a few answers to buttons, and a health check."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path

import dash
import flask
import plotly

from pipefriction.dashboard import api, code_routes, uploads  # noqa: F401 - they register their routes
from pipefriction.dashboard.physics import physics_script

_PLOTLY_JS = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
_SHARED_MODULES = ("main.js", "core/*.js", "controls/*.js")


def head(app: dash.Dash, assets: Path) -> str:
    """Tags for the page's head. Naming the shared modules here saves finding them one import at a time."""
    modules = [
        file.relative_to(assets).as_posix() for each in _SHARED_MODULES for file in sorted(assets.glob(each))
    ]
    return "\n".join(
        [
            f'<script src="{app.get_asset_url("boot.js")}"></script>',
            f'<script src="{app.get_relative_path("/physics.js")}"></script>',
            *(f'<link rel="modulepreload" href="{app.get_asset_url(module)}">' for module in modules),
        ]
    )


def add_routes(app: dash.Dash) -> None:
    prefix = app.config.routes_pathname_prefix
    scripts: dict[str, Callable[[], bytes]] = {
        "physics.js": lambda: physics_script().encode(),
        "plotly.js": _PLOTLY_JS.read_bytes,
    }
    for name, make in scripts.items():
        app.server.add_url_rule(prefix + name, name.replace(".", "_"), _script(make))
    for name, view in api.ROUTES.items():
        app.server.add_url_rule(f"{prefix}api/{name}", f"api_{name}", view, methods=["POST"])
    app.server.add_url_rule(
        prefix + "healthz", "healthz", lambda: flask.Response("ok\n", mimetype="text/plain")
    )


def _script(make: Callable[[], bytes]) -> Callable[[], flask.Response]:
    @cache
    def made() -> tuple[bytes, str]:
        body = make()
        return body, hashlib.sha256(body).hexdigest()[:16]

    def view() -> flask.Response:
        body, tag = made()
        response = flask.Response(body, mimetype="text/javascript", headers={"Cache-Control": "no-cache"})
        response.set_etag(tag)
        response.make_conditional(flask.request)
        return response

    return view
