"""Gama et al., "Evaluation of the applicability of the alternative friction factor equations to
Colebrook-White", Universidade Federal de Alagoas: four equations on a map of zones."""

from pipefriction.cost import cost_model
from pipefriction.grids import Domain

COST = "gama"
DOMAIN = Domain(Re=(3250, 1e8), eD=(1e-6, 0.05))
GRID = 1000
METHODS = tuple(cost_model(COST).costs)
