"""The documented path of `pipefriction.physics.fluids`."""

from pipefriction.physics.fluids import *  # noqa: F403
