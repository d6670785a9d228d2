"""The five studies that PipeFriction grew out of, recomputed beside what they printed."""

from pipefriction.studies.catalogue import STUDIES, reproduce, study
from pipefriction.studies.record import Reproduction, Study

__all__ = ["STUDIES", "Reproduction", "Study", "reproduce", "study"]
