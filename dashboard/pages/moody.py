"""The Moody diagram."""

from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.figures.moody import moody_figure, overlaid_series
from pipefriction.components.words import Translator
from pipefriction.dashboard import panels
from pipefriction.dashboard.api.measurements import describe
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import State
from pipefriction.measurements import OREGON_SOURCE, oregon_measurements
from pipefriction.moody import correlation_curves, moody_diagram
from pipefriction.readers.limits import MAX_BYTES

NAME = "moody"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    side = [
        panels.operating_point(),
        panels.readouts(pipe=True),
        c.switch("overlay"),
        panels.fluid_and_pipe(t),
        panels.own_formula(t),
        c.more(
            "chart",
            t("more.chart"),
            c.switch("zones"),
            c.switch("bridge"),
            c.switch("oregon"),
            c.method_picker("also"),
            c.segments("factor", c.labelled(t, "factor", ["darcy", "fanning"])),
            c.box("laminar"),
            panels.constant(t),
        ),
    ]
    below = [section(id, t(f"section.{id}")) for id in ("pins", "measurements", "ranking")]
    return page_frame(
        NAME, link, explorer(NAME, t, side, *below), largest_file=MAX_BYTES, oregon_source=OREGON_SOURCE
    )


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    # The chosen correlation holds the first colour, laid over the chart or not.
    overlaid = {
        i: id
        for i, id in enumerate((state.method, *state.also))
        if (id != state.method if i else state.overlay)
    }
    figure = moody_figure(
        moody_diagram(state.laminar, state.constant),
        {
            i: correlation_curves(state.correlation(id), sparse=len(overlaid) > 1)
            for i, id in overlaid.items()
        },
        t,
        fanning=state.factor == "fanning",
        zones=state.zones,
    )
    oregon = describe(oregon_measurements(), state, t)
    return {"figure": figure, "overlaid": overlaid_series(overlaid), "factor": state.factor, "oregon": oregon}


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
