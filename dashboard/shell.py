"""Builds the application. `server` is its WSGI entry point."""

import importlib
import mimetypes
import pkgutil
from pathlib import Path

import dash

from pipefriction.dashboard import pages, serving

_HERE = Path(__file__).resolve().parent
ASSETS = _HERE.parent / "assets"

mimetypes.add_type("text/javascript", ".js")  # Windows may say text/plain, and then no module loads

app = dash.Dash(
    __name__,
    title="PipeFriction",
    update_title="",
    use_pages=True,
    pages_folder="",
    assets_folder=str(ASSETS),
    assets_ignore=r"\.js$",  # they are modules, and import each other
    suppress_callback_exceptions=True,
)
server = app.server

for page in pkgutil.iter_modules(pages.__path__):
    importlib.import_module(f"{pages.__name__}.{page.name}")

app.layout = dash.page_container
app.index_string = (
    (_HERE / "index.html").read_text(encoding="utf-8").replace("{%head%}", serving.head(app, ASSETS))
)
serving.add_routes(app)
