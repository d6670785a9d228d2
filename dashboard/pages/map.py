"""The applicability map."""

import math
from dataclasses import asdict
from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.figures.zones import map_axes
from pipefriction.components.words import Translator
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard import panels
from pipefriction.dashboard.comparison import basis_words, contest_of, cost_words, drawn_domain, plans_for
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of, section
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import MAP_VIEWS, State
from pipefriction.exports import LANGUAGES
from pipefriction.selection import Contest
from pipefriction.selection.switch_export import CHECK_POINTS, WORTH_SWITCHING
from pipefriction.selection.switching import MAX_EQUATIONS
from pipefriction.studies import gama

NAME = "map"
_MOST_EVALUATIONS = 8e6  # what a phone works through in a few seconds; a larger grid is thinned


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
    return page_frame(NAME, link, content, stops=panels.TOLERANCE_STOPS, gama=gama.METHODS, **switching)


@results_of(NAME, shared=True)
def results(state: State, t: Translator) -> dict[str, Any]:
    among = contest_of(state)
    grid, drawn = among.domain.grid(), drawn_domain(among.domain)
    chosen = [*among.rivals, *among.too_slow, *among.unpriced]
    evaluations = math.prod(grid.size) * max(1, len(chosen if state.map == "count" else among.rivals))
    stride = math.ceil(math.sqrt(evaluations / _MOST_EVALUATIONS))
    basis = [basis_words(among.domain, grid.size, state.constant, t), cost_words(among.cost, t)]
    return {
        "figure": map_axes(drawn, t, small=state.map == "tolerances"),
        "view": state.map,
        "axes": {"re": grid.Re[::stride].tolist(), "ed": grid.eD[::stride].tolist()},
        "domain": {"re": among.domain.Re, "ed": among.domain.eD},
        "constant": state.constant,
        "stated": state.stated,
        "rivals": list(among.rivals),
        "chosen": chosen,
        **{why: getattr(among, why) for why in ("too_slow", "unpriced", "need_diameter")},
        "plans": _plans(among, state) if state.map == "simple" else [],
        "basis": " ".join([*basis, t("basis.thinned", stride=stride) if stride > 1 else ""]).strip(),
    }


def _plans(among: Contest, state: State) -> list[dict[str, Any]]:
    """One for each stop of the slider, so that dragging it asks for nothing."""
    plans = plans_for(among, (*panels.TOLERANCE_STOPS, state.tol), state.equations)
    return [{"tol": tol, "tree": asdict(plan.tree), "single": plan.single} for tol, plan in plans.items()]


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
