"""The same application as Dash serves it by default: each file apart, through Flask, uncompressed."""

from pipefriction.dashboard.application import build_application
from pipefriction.dashboard.hosting import Hosting

server = build_application(Hosting()).server
