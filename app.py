"""`gunicorn app:server` serves the dashboard; `python app.py` is `pipefriction serve`."""

import sys

from pipefriction.cli import main
from pipefriction.dashboard.shell import server

__all__ = ["server"]

if __name__ == "__main__":
    main(["serve", *sys.argv[1:]])
