"""The same application as Dash serves it by default: each file apart, through Flask, uncompressed."""

from pipefriction.dashboard import pages
from pipefriction.dashboard.server.application import build_application
from pipefriction.dashboard.server.hosting import Hosting

server = build_application(pages, Hosting()).server
