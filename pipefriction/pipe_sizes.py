"""The documented path of `pipefriction.physics.pipe_sizes`."""

from pipefriction.physics.pipe_sizes import *  # noqa: F403
