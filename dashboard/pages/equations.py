"""The catalogue."""

from typing import Any

from dash import html, register_page

from pipefriction.components.words import Translator
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.comparison import basis_words, drawn_domain, ranking_of, ranking_rows
from pipefriction.dashboard.frame import ROUTES, page_frame, results_of, route
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import State

NAME = "equations"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    exact = route(f"{ROUTES[NAME]}/colebrook", t("equations.exact"))
    content = [
        html.H1(t("page.equations.title")),
        html.P([t("equations.lead", count=len(CORRELATIONS)), " ", exact]),
        html.Div(id="filters"),
        html.Div(id="catalogue"),
        html.P(id="basis"),
    ]
    facts = {
        id: {"citation": each.citation, "constant": each.constant, "operations": each.operations.total()}
        for id, each in CORRELATIONS.items()
    }
    return page_frame(NAME, link, html.Div(content, className="document"), facts=facts)


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    ranking, drawn = ranking_of(state), drawn_domain(state.domain)
    return {
        "rows": ranking_rows(ranking),
        "drawn": {"re": drawn.Re, "ed": drawn.eD},
        "basis": basis_words(state.domain, ranking.grid, state.constant, t),
    }


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
