"""The steps of a lesson, with their figures."""

from dataclasses import asdict
from typing import Any

from pipefriction.analysis.cost.models import OPERATIONS
from pipefriction.analysis.measurements import oregon_measurements
from pipefriction.analysis.moody import correlation_curves, moody_diagram
from pipefriction.components.figures.iteration import race_axes, residual_axes
from pipefriction.components.figures.moody import moody_figure, overlaid_series
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views import pareto
from pipefriction.dashboard.views.view import Results, view
from pipefriction.physics.colebrook import DEFAULT_CONSTANT
from pipefriction.reports.translator import Translator
from pipefriction.teaching.lessons import LESSONS


@view("lessons", "lesson", "laminar")
def results(state: State, t: Translator) -> Results:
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
        return pareto.results(State(cost=OPERATIONS), t)
    if name in ("steps", "race"):
        return {"figure": (residual_axes if name == "steps" else race_axes)(t)}
    overlaid = {0: name} if name in CORRELATIONS else {}
    curves = {place: correlation_curves(CORRELATIONS[id]) for place, id in overlaid.items()}
    diagram = moody_diagram(laminar_limit, DEFAULT_CONSTANT)
    figure = moody_figure(diagram, curves, t, fanning=False, zones=name == "zones")
    return {"figure": figure, "overlaid": overlaid_series(overlaid)}
