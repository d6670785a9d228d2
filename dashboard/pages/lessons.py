"""Six guided lessons, on the live charts."""

from dataclasses import asdict
from typing import Any

from dash import html, register_page

from pipefriction.colebrook import DEFAULT_CONSTANT
from pipefriction.components import controls as c
from pipefriction.components.figures.iteration import race_axes, residual_axes
from pipefriction.components.figures.moody import moody_figure, overlaid_series
from pipefriction.components.words import Translator
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost.models import OPERATIONS
from pipefriction.dashboard import panels
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.pareto_results import pareto_results
from pipefriction.dashboard.state import State
from pipefriction.measurements import OREGON_SOURCE, oregon_measurements
from pipefriction.moody import correlation_curves, moody_diagram
from pipefriction.teaching.lessons import LESSONS, STEPS

NAME = "lessons"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    on_the_chart = {
        "point": c.group(*panels.operating_point()["controls"][:2], c.custom("readouts", pipe=True)),
        "tolerance": panels.tolerance(),
    }
    return page_frame(
        NAME,
        link,
        explorer(NAME, t, [], section("contents", t("section.contents"))),
        topics=[NAME, "iteration"],
        lessons=list(LESSONS),
        steps=STEPS,
        controls=on_the_chart,
        cost=OPERATIONS,
        oregon_source=OREGON_SOURCE,
    )


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    """A whole lesson at once, so that no step waits. Each scene names its figure."""
    figures: dict[str, Any] = {}

    def drawn(scene: dict[str, Any]) -> dict[str, Any]:
        chart = scene.get("chart", "moody")
        name = scene["method"] if chart == "overlay" else chart
        if name not in figures:
            figures[name] = _figure(name, state.laminar, t)
        return scene | {"chart": chart, "figure": name}

    steps = [
        asdict(step) | {"before": drawn({**step.before}), "after": drawn({**step.before, **step.after})}
        for step in LESSONS[state.lesson]()
    ]
    found = {"lesson": state.lesson, "steps": steps, "figures": figures}
    if any(step["after"].get("oregon") for step in steps):
        oregon = oregon_measurements()
        found["oregon"] = {"name": "oregon", "re": oregon.Re.tolist(), "f": oregon.f.tolist()}
    return found


def _figure(name: str, laminar_limit: float, t: Translator) -> dict[str, Any]:
    if name == "pareto":
        return pareto_results(State(cost=OPERATIONS), t)
    if name in ("steps", "race"):
        return {"figure": (residual_axes if name == "steps" else race_axes)(t)}
    overlaid = {0: name} if name in CORRELATIONS else {}
    curves = {place: correlation_curves(CORRELATIONS[id]) for place, id in overlaid.items()}
    diagram = moody_diagram(laminar_limit, DEFAULT_CONSTANT)
    figure = moody_figure(diagram, curves, t, fanning=False, zones=name == "zones")
    return {"figure": figure, "overlaid": overlaid_series(overlaid)}


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
