"""Error surfaces."""

from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.error_charts import error_charts
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import State
from pipefriction.studies.pimenta import FIGURE_1

NAME = "surfaces"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    views = [
        c.segments("error", c.labelled(t, "error", ["signed", "absolute"]), compact=True),
        c.segments("view", c.labelled(t, "view", ["surface", "contour"]), compact=True),
        c.toggle_button(
            "pimenta", t("surfaces.pimenta"), "compare", list(FIGURE_1.values()), [], error="absolute"
        ),
    ]
    side = [
        panels.operating_point(),
        panels.readouts(),
        c.method_picker("compare"),
        c.switch("plane"),
        c.when("plane", [True], panels.tolerance()),
        panels.domain(t),
        panels.own_formula(t),
        panels.fluid_and_pipe(t),
    ]
    below = [section(id, t(f"section.{id}")) for id in ("slices", "gallery", "statistics")]
    return page_frame(NAME, link, explorer(NAME, t, side, *below, views=views))


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    ids = state.compare or (state.method,)
    return error_charts(state, ids, t) | {"is_pimenta": ids == tuple(FIGURE_1.values())}


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
