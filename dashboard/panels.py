"""Groups of controls that several pages show."""

from pipefriction.colebrook import CONSTANTS
from pipefriction.components import controls as c
from pipefriction.components.controls import Control
from pipefriction.components.words import Translator
from pipefriction.cost import COST_MODELS, MEASURED_MODELS
from pipefriction.dashboard.state import BROWSER, CUSTOM_FLUID
from pipefriction.fluid_properties import FLUIDS
from pipefriction.friction import CHARTED_ED
from pipefriction.grids import FINEST_ED, LOG, PAPERS
from pipefriction.materials import MATERIALS
from pipefriction.moody import RE_LIMITS
from pipefriction.pipe_sizes import SCHEDULES, pipe_sizes

TOLERANCE_STOPS = (
    0.001,
    0.002,
    0.005,
    0.01,
    0.02,
    0.05,
    0.1,
    0.15,
    0.2,
    0.25,
    0.3,
    0.4,
    0.5,
    0.75,
    1,
    1.5,
    2,
    3,
    5,
    10,
)


def operating_point() -> Control:
    return c.group(
        c.slider("re", "re", RE_LIMITS),
        c.slider("ed", "ed", (FINEST_ED, CHARTED_ED)) | {"zero": "action.smooth"},
        c.slider("d", "diameter", (0.005, 5), "bore"),
        c.slider("v", "velocity", (0.01, 100), "velocity"),
    )


def tolerance() -> Control:
    return c.stepped_slider("tol", "tolerance", TOLERANCE_STOPS, "%")


def readouts(*, pipe: bool = False) -> Control:
    """With `pipe`, the flow and its losses as well as f."""
    return c.group(c.custom("readouts", pipe=pipe), c.method_select(), c.custom("comparison"))


def fluid(t: Translator) -> Control:
    return c.group(
        c.select("fluid", c.labelled(t, "fluid", [*FLUIDS, CUSTOM_FLUID])),
        c.when("fluid", FLUIDS, c.box("temp", "temperature"), c.custom("properties")),
        c.when("fluid", [CUSTOM_FLUID], c.box("nu", "viscosity"), c.box("rho", "density")),
    )


def material(t: Translator) -> Control:
    return c.select("material", c.labelled(t, "material", ["", *MATERIALS]))


def standard_sizes(t: Translator) -> Control:
    sizes = [
        [t(f"schedule.{id}"), [[size.nominal, size.diameter] for size in pipe_sizes(id)]] for id in SCHEDULES
    ]
    return c.custom("sizes", schedules=sizes)


def fluid_and_pipe(t: Translator) -> Control:
    pipe = material(t), c.box("eps", "bore"), standard_sizes(t), c.box("length", "length")
    return c.more("pipe", t("more.pipe"), fluid(t), *pipe)


def constant(t: Translator) -> Control:
    return c.segments("constant", {each: t.number(each) for each in CONSTANTS})


def own_formula(t: Translator) -> Control:
    return c.more("formula", t("more.formula"), c.custom("formula"))


def domain(t: Translator, *notes: Control) -> Control:
    ranges = (c.box(field) for field in ("re_min", "re_max", "ed_min", "ed_max"))
    sampling = c.select("sampling", c.labelled(t, "sampling", (LOG, *PAPERS)))
    return c.more(
        "domain",
        t("more.domain"),
        *notes,
        sampling,
        c.when("sampling", [LOG], *ranges),
        constant(t),
        c.note(t("more.domain_cost")),
    )


def costs(t: Translator) -> Control:
    models = (*MEASURED_MODELS, BROWSER, *(id for id in COST_MODELS if id not in MEASURED_MODELS))
    return c.group(c.select("cost", c.labelled(t, "cost", models)), c.custom("timer"))
