"""The applicability map."""

from typing import Any

from dash import html, register_page

from pipefriction.analysis.selection.switch_export import CHECK_POINTS, WORTH_SWITCHING
from pipefriction.analysis.selection.switching import MAX_EQUATIONS
from pipefriction.analysis.selection.zones import TOLERANCE_STOPS
from pipefriction.components import controls as c
from pipefriction.components import panels
from pipefriction.components.layout import explorer, section
from pipefriction.components.navigation import ROUTES
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.pages._frame import page_frame, send_results
from pipefriction.dashboard.state.fields import MAP_VIEWS
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.dashboard.views.map import results
from pipefriction.exports import LANGUAGES
from pipefriction.studies import gama

NAME = results.name


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [
        c.select("map", c.labelled(t, "map_view", MAP_VIEWS), compact=True),
        c.custom("sets", options=[["gama", None], ["all", list(CORRELATIONS)]]),
    ]
    side = [
        panels.tolerance(),
        c.when("map", ["simple"], c.segments("equations", {n: str(n) for n in range(1, MAX_EQUATIONS + 1)})),
        c.method_picker("methods", whole_catalogue=True) | {"unset": gama.METHODS},
        c.unless("methods", [None], panels.costs(t)),
        panels.operating_point(),
        panels.readouts(),
        c.more("rules", t("more.rules"), c.switch("stated"), c.switch("last_resort")),
        panels.domain(t, c.when("methods", [None], c.note(t("map.gama_domain")))),
        panels.own_formula(t),
        panels.fluid_and_pipe(t),
    ]
    content = explorer(NAME, t, side, section("switch", t("section.switch")), views=views)
    switching: dict[str, Any] = {
        "check_points": CHECK_POINTS,
        "worth": WORTH_SWITCHING,
        "languages": dict(LANGUAGES),
    }
    return page_frame(results, link, content, stops=TOLERANCE_STOPS, gama=gama.METHODS, **switching)


send_results(results)
register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
