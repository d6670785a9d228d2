"""Five ways of solving Colebrook-White, step by step."""

import json
from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.figures.iteration import race_axes, residual_axes
from pipefriction.components.figures.zones import map_axes
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, route, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.parameters.iteration import SOLVER_VIEWS
from pipefriction.dashboard.solver_table import FAILURES
from pipefriction.dashboard.state import State
from pipefriction.grids import DEFAULT_DOMAIN
from pipefriction.solvers import SOLVERS

NAME = "iteration"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [c.segments("solver_view", c.labelled(t, "solver_view", SOLVER_VIEWS), compact=True)]
    side = [
        c.select("solver", c.labelled(t, "solver", SOLVERS)),
        c.group(*panels.operating_point()["controls"][:2]),
        c.when("solver_view", ["steps"], c.switch("magnify")),
    ]
    with_solvers: dict[str, Any] = {"data-set": json.dumps({"solvers": True}), "id": "to-pareto"}
    pareto = html.P(route(ROUTES["pareto"], t("iteration.to_pareto"), **with_solvers))
    below = [
        section("iterations", t("section.iterations")),
        section("standings", t("section.standings"), pareto),
    ]
    return page_frame(
        NAME,
        link,
        explorer(NAME, t, side, *below, views=views),
        topics=[NAME],
        failures=FAILURES,
        domain={"re": DEFAULT_DOMAIN.Re, "ed": DEFAULT_DOMAIN.eD},
    )


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    axes = residual_axes(t), race_axes(t), map_axes(DEFAULT_DOMAIN, t, small=False)
    return {"figures": dict(zip(SOLVER_VIEWS, axes, strict=True))}


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
