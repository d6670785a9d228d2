"""The browser's physics, printed from the same formulas that Python runs."""

import json
from typing import Any

from pipefriction import pipes, regimes, solvers
from pipefriction.accuracy import EXACT_BELOW
from pipefriction.colebrook import COLEBROOK, colebrook_root, colebrook_roughness
from pipefriction.components.words import Translator
from pipefriction.correlations import CORRELATIONS, Correlation
from pipefriction.dashboard.solver_table import describe_solvers
from pipefriction.fluid_properties import FLUIDS
from pipefriction.formula import to_javascript, to_json, to_mathml
from pipefriction.friction import CHARTED_ED, DARCY_PER_FANNING, relative_error
from pipefriction.materials import MATERIALS
from pipefriction.moody import CLASSIC_ED, RE_LIMITS
from pipefriction.units import DISPLAY_UNITS, SYSTEMS

_FORMULAS = (
    *(colebrook_root, colebrook_roughness, relative_error),
    *(regimes.laminar_f, regimes.regime_index, regimes.boundary_Re, regimes.epanet_bridge),
    *(pipes.reynolds, pipes.speed, pipes.bore_area, pipes.head_loss, pipes.pressure_drop),
    *solvers.FORMULAS,
)


def physics_script() -> str:
    """A script that defines `PipeFriction`, in a page or in a worker."""
    shared = [each.definition for each in _FORMULAS]
    functions = to_javascript(*shared, *(entry.guarded for entry in CORRELATIONS.values()))
    entries = "".join(
        f"\n  {id}: {{ f: {id}, ...{json.dumps(facts(each))} }}," for id, each in CORRELATIONS.items()
    )
    names = ", ".join(definition.name for definition in shared)
    members = f"{names},\ncorrelations: {{{entries}\n}},\n...{json.dumps(_tables())}"
    return f"globalThis.PipeFriction = (() => {{\n{functions}\n\nreturn {{\n{members}\n}};\n}})();\n"


def facts(entry: Correlation) -> dict[str, Any]:
    return {"kind": entry.kind, "range": entry.stated_range, "needsDiameter": entry.needs_diameter}


def describe_own(entry: Correlation, t: Translator) -> dict[str, Any]:
    """A typed formula goes to the browser as a tree to interpret, never as code."""
    return facts(entry) | {
        "tree": to_json(entry.guarded),
        "mathml": to_mathml(entry.formula.definition, t.decimal),
    }


def _tables() -> dict[str, Any]:
    return {
        "COLEBROOK": COLEBROOK,
        "REGIMES": regimes.REGIMES,
        "TURBULENT_FROM": regimes.TURBULENT_FROM,
        "SMOOTH_BELOW": regimes.SMOOTH_BELOW,
        "ROUGH_ABOVE": regimes.ROUGH_ABOVE,
        "BRIDGE": [regimes.BRIDGE_FROM, regimes.BRIDGE_TO],
        "CHARTED_ED": CHARTED_ED,
        "CLASSIC_ED": CLASSIC_ED,
        "RE_LIMITS": RE_LIMITS,
        "DARCY_PER_FANNING": DARCY_PER_FANNING,
        "EXACT_BELOW": EXACT_BELOW,
        "SOLVERS": describe_solvers(),
        "SYSTEMS": SYSTEMS,
        "UNITS": {name: [unit._asdict() for unit in units] for name, units in DISPLAY_UNITS.items()},
        "FLUIDS": {
            id: {"range": each.temperature_range, "rho": each.densities, "nu": each.nus}
            for id, each in FLUIDS.items()
        },
        "MATERIALS": {
            id: {"roughness": each.roughness, "limits": each.limits} for id, each in MATERIALS.items()
        },
    }
