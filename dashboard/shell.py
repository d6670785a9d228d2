"""The dashboard, ready to serve. `server` is its WSGI entry point."""

from pipefriction.dashboard.application import build_application
from pipefriction.dashboard.delivery import deliver
from pipefriction.dashboard.hosting import read_hosting

app = build_application(read_hosting())
deliver(app)
server = app.server
