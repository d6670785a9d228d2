"""The documented path of `pipefriction.analysis.measurements`."""

from pipefriction.analysis.measurements import *  # noqa: F403
