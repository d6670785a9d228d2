"""The documented path of `pipefriction.physics.materials`."""

from pipefriction.physics.materials import *  # noqa: F403
