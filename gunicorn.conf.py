"""Read by `gunicorn app:server` when it is run from this folder."""

import os

from pipefriction.cli.serve import gunicorn_settings

globals().update(gunicorn_settings())
workers = int(os.environ.get("WEB_CONCURRENCY", 2))
