"""The catalogue."""

from dash import html, register_page

from pipefriction.components.navigation import ROUTES, route
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.pages._frame import page_frame, send_results
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.dashboard.views.equations import results

NAME = results.name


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
    return page_frame(results, link, html.Div(content, className="document"), facts=facts)


send_results(results)
register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
