"""The link parameters of /studies."""

from dataclasses import dataclass

from pipefriction.dashboard.state.kinds import Choice, linked
from pipefriction.studies.record import AGAINST, PUBLISHED


@dataclass(frozen=True)
class StudiesParameters:
    against: str = linked(PUBLISHED, Choice(AGAINST))
