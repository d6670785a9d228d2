"""Time against error."""

import math
from dataclasses import asdict
from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.figures.pareto import pareto_figure, place
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.comparison import basis_words, cost_words, ranking_of, ranking_rows
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import State

NAME = "pareto"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [c.segments("measure", c.labelled(t, "measure", ["max", "mean"]), compact=True)]
    side = [
        panels.tolerance(),
        panels.costs(t),
        panels.operating_point(),
        panels.readouts(),
        panels.domain(t),
        panels.own_formula(t),
        panels.fluid_and_pipe(t),
    ]
    return page_frame(NAME, link, explorer(NAME, t, side, section("costs", t("section.costs")), views=views))


@results_of(NAME)
def results(state: State, t: Translator) -> dict[str, Any]:
    ranking = ranking_of(state)
    placing = place(ranking, state.measure)
    basis = basis_words(state.domain, ranking.grid, state.constant, t)
    return {
        "figure": pareto_figure(placing, state.measure, t),
        "measure": state.measure,
        "placing": asdict(placing),
        "bounds": [(id, bound) for id, bound in ranking.bounds.items() if math.isfinite(bound)],
        "unpriced": ranking.unpriced,
        "rows": ranking_rows(ranking),
        "basis": f"{basis} {cost_words(ranking.cost, t)}",
    }


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
