"""A verdict on a team's own pipes."""

from typing import Any

from dash import html, register_page

from pipefriction.analysis.cost import COST_MODELS
from pipefriction.analysis.grids import LOG
from pipefriction.checking.reading import SAMPLES, sample_name
from pipefriction.checking.verdict import STATUSES
from pipefriction.components import controls as c
from pipefriction.components import panels
from pipefriction.components.controls import Control
from pipefriction.components.layout import how_to_read, section
from pipefriction.components.navigation import ROUTES
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.pages._frame import page_frame
from pipefriction.dashboard.state.fields import MAP_VIEWS
from pipefriction.dashboard.state.parameters.decide import SOURCES
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.dashboard.views.decide import results
from pipefriction.inputs.column_names import QUANTITIES
from pipefriction.inputs.tables import MAX_BYTES
from pipefriction.inputs.units import FILE_UNITS
from pipefriction.physics.fluids import CUSTOM_FLUID, FLUIDS
from pipefriction.physics.materials import MATERIALS
from pipefriction.reports.translator import Translator

NAME = results.name
_PARTS = "stakes", "worst", "apart", "standings", "inputs", "repeat"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    label: dict[str, Any] = {"aria-label": t("action.controls")}
    sources = c.segments("source", c.labelled(t, "source", SOURCES), compact=True)
    head = [html.H1(t("page.decide.title")), c.mount(sources, class_name="views"), html.Div(id="toolbar")]
    below = [
        html.Details(id="understood"),
        html.H2(t("decide.part.charts"), className="unseen"),
        html.Div(id="part-charts"),
        *(section(f"part-{name}", t(f"decide.part.{name}")) for name in _PARTS),
        how_to_read(t, "page.decide.how"),
    ]
    content = html.Div(
        [
            html.Div(head, className="stage-head"),
            html.Div(
                [html.Div(id="trouble", role="alert"), html.Div(id="part-verdict", role="status")],
                id="answer",
            ),
            html.Section(
                html.Div([html.Div(id="opener"), c.mount(*_side(t))], className="controls"),
                id="side",
                **label,
            ),
            html.Div(below, className="below"),
        ],
        className="explorer decision",
    )
    return page_frame(
        results,
        link,
        content,
        topics=[NAME],
        largest_file=MAX_BYTES,
        units={
            name: [unit.symbol for unit in FILE_UNITS.get(kind or "", ())]
            for name, kind in QUANTITIES.items()
        },
        statuses=[t(f"decision.status.{name}") for name in STATUSES],
        whole_map={"methods": list(CORRELATIONS), "map": MAP_VIEWS[0], "sampling": LOG},
        samples={kind: sample_name(kind, t.lang) for kind in SAMPLES},
    )


def _pair(name: str, quantity: str | None = None) -> list[Control]:
    return [c.box(f"{name}_{end}", quantity) for end in ("min", "max")]


def _side(t: Translator) -> list[Control]:
    def only(*sources: str, controls: list[Control]) -> Control:
        return c.when("source", sources, *controls)

    wall = [
        only("pipes", "network", controls=[c.note(t("decide.wall_note"))]),
        c.select("material", c.labelled(t, "material", ["", *MATERIALS])),
        c.switch("wall_typed"),
        c.when("wall_typed", [True], c.box("wall", "bore")),
        c.switch("wall_range"),
        c.when(
            "wall_range",
            [True],
            *_pair("wall", "bore"),
            only("pipes", "network", controls=[c.note(t("decide.range_note"))]),
        ),
        only("envelope", controls=[c.note(t("decide.envelope_note"))]),
    ]
    temperatures = (
        only("pipes", controls=[c.box("temp", "temperature")]),
        only("envelope", controls=_pair("temp", "temperature")),
    )
    fluid = [
        c.select("fluid", c.labelled(t, "fluid", [*FLUIDS, CUSTOM_FLUID])),
        c.when("fluid", FLUIDS, *temperatures),
        c.when("fluid", [CUSTOM_FLUID], c.box("nu", "viscosity"), c.box("rho", "density")),
    ]
    units = {"bore_margin": "%", "temp_margin": "°C", "wire_to_water": "%", "hours": "h", "price": "/kWh"}
    return [
        c.method_select(),
        panels.tolerance(),
        only("ranges", controls=[*_pair("re"), *_pair("ed")]),
        only("envelope", controls=[*_pair("d", "bore"), *_pair("v", "velocity")]),
        only("pipes", "network", "envelope", controls=wall),
        only("pipes", "envelope", controls=fluid),
        c.more(
            "stakes",
            t("decide.more_stakes"),
            *(c.box(field) | {"unit": unit} for field, unit in units.items()),
            only("pipes", "envelope", controls=[c.box("length", "length"), c.note(t("decide.length_note"))]),
        ),
        c.more(
            "reference",
            t("decide.more_reference"),
            panels.constant(t),
            only("pipes", "network", controls=[c.box("laminar")]),
            c.select("cost", c.labelled(t, "cost", COST_MODELS)),
        ),
        panels.own_formula(t),
    ]


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
