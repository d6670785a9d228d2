"""The same application as Dash serves it by default: every file through Flask, and nothing compressed."""

from pipefriction.dashboard.application import build_application
from pipefriction.dashboard.hosting import Hosting

server = build_application(Hosting()).server
