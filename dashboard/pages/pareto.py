"""Time against error."""

from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.pareto_results import pareto_results
from pipefriction.dashboard.state import State

NAME = "pareto"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [
        c.segments("measure", c.labelled(t, "measure", ["max", "mean"]), compact=True),
        c.toggle_button("show-solvers", t("pareto.solvers"), "solvers", True, False),
    ]
    side = [
        panels.tolerance(),
        panels.costs(t),
        panels.operating_point(),
        panels.readouts(),
        panels.domain(t),
        panels.own_formula(t),
        panels.fluid_and_pipe(t),
    ]
    below = [section(id, t(f"section.{id}")) for id in ("costs", "solver_costs")]
    return page_frame(NAME, link, explorer(NAME, t, side, *below, views=views), topics=["iteration"])


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    return pareto_results(state, t)


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
