"""Gama et al., "Evaluation of the applicability of the alternative friction factor equations to
Colebrook-White", Universidade Federal de Alagoas: four equations on a map of zones."""

from pipefriction.colebrook import COLEBROOK
from pipefriction.cost import cost_model
from pipefriction.grids import Domain

COST = "gama"
DOMAIN = Domain.of_paper("gama")
METHODS = tuple(id for id in cost_model(COST).costs if id != COLEBROOK)
