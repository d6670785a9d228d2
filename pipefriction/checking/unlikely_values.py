"""The values of a check's pipes that are possible but unlikely."""

import numpy as np

from pipefriction.checking.envelope import PipeEnvelope
from pipefriction.checking.pipes import PipeList
from pipefriction.checking.verdict import Check
from pipefriction.formula import Real
from pipefriction.inputs.units import Unit
from pipefriction.inputs.validation import Array
from pipefriction.physics.darcy_weisbach import head_loss, pressure_drop
from pipefriction.physics.plausibility import Caution, find_cautions

# As `find_cautions` names a list's quantities.
_NAMES = {
    "diameter": "bore",
    **{name: name for name in ("flow", "velocity", "roughness", "viscosity", "density")},
}


def unlikely_values(check: Check) -> list[Caution]:
    """Rows that are too fast to be possible are among them, since the caution names the likely unit."""
    subject = check.subject
    if isinstance(subject, PipeEnvelope):
        return _of_envelope(subject)
    if not isinstance(subject, PipeList):
        return []
    is_counted = subject.Re != 0
    is_counted[[row for row, each in subject.problems.items() if each.code != "too_fast"]] = False

    def counted(values: Real) -> Array:
        return np.where(is_counted, values, np.nan)

    density, length = subject.fluids.density, subject.length.copy()
    for each in subject.assumptions:
        if each.quantity == "length":
            length[each.positions] = np.nan
    with np.errstate(all="ignore"):
        drop = pressure_drop(head_loss(check.reference, length, subject.diameter, subject.velocity), density)
    return find_cautions(
        velocity=counted(subject.velocity),
        diameter=counted(subject.diameter),
        roughness=counted(subject.roughness),
        nu=counted(subject.fluids.nu),
        density=counted(density),
        pressure_drop=counted(drop),
        Re=counted(subject.Re),
        given=_units(subject),
    )


def _of_envelope(envelope: PipeEnvelope) -> list[Caution]:
    defaults = envelope.defaults
    return find_cautions(
        velocity=envelope.velocity,
        diameter=envelope.diameter,
        roughness=envelope.wall,
        nu=envelope.nu,
        density=defaults.rho if defaults.density or not defaults.nu else np.nan,
    )


def _units(pipes: PipeList) -> dict[str, Unit | None]:
    columns = pipes.understanding.columns if pipes.understanding else {}
    units = {_NAMES[name]: column.unit for name, column in columns.items() if name in _NAMES and column.unit}
    return {name: unit for name, unit in units.items() if not (name == "velocity" and "flow" in columns)}
