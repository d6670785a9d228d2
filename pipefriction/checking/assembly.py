"""Makes a `PipeList` from columns of values, filling in what each row left out."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from pipefriction.checking.pipes import BOUNDS, NO_DEFAULTS, PipeDefaults, PipeList, RowFault, viscosity_at
from pipefriction.inputs.errors import InputError, check_type
from pipefriction.inputs.tables.limits import MAX_ROWS, too_many_rows
from pipefriction.inputs.validation import Array, as_numbers, check_shapes
from pipefriction.physics.darcy_weisbach import bore_area, reynolds, speed
from pipefriction.physics.materials import MATERIALS


def pipe_list(
    *,
    diameter: ArrayLike | None = None,
    flow: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    roughness: ArrayLike | None = None,
    length: ArrayLike | None = None,
    Re: ArrayLike | None = None,
    eD: ArrayLike | None = None,
    ids: Sequence[str] | None = None,
    defaults: PipeDefaults = NO_DEFAULTS,
) -> PipeList:
    """Make pipes for `check` from numbers or arrays in SI units, which broadcast together.

    Give a diameter, a flow or a velocity, and a roughness or a default for it; or else Re and ε/D.

    Parameters
    ----------
    diameter : float or array_like, optional
        Inside diameter [m].
    flow : float or array_like, optional
        Flow rate [m³/s], of either sign.
    velocity : float or array_like, optional
        Mean velocity [m/s], used if there is no flow.
    roughness : float or array_like, optional
        Roughness height [m].
    length : float or array_like, optional
        Length [m].
    Re : float or array_like, optional
        Reynolds number, used in place of the one that the flow gives.
    eD : float or array_like, optional
        Relative roughness, used in place of the roughness.
    ids : sequence of str, optional
        A name for each pipe. By default they are numbered from 1.
    defaults : PipeDefaults
        The fluid, and what is taken for a roughness or a length that is left out.

    Returns
    -------
    PipeList
        An impossible pipe is kept, with its cause in `problems`.
    """
    check_type("defaults", defaults, PipeDefaults, "PipeDefaults(material='steel')")
    named = {"diameter": diameter, "flow": flow, "velocity": velocity, "roughness": roughness}
    named |= {"length": length, "re": Re, "ed": eD}
    given = {name: as_numbers(name, values) for name, values in named.items() if values is not None}
    if lacking := lacks(given.keys(), defaults):
        raise InputError(f"These pipes have no {lacking[0]}.", "missing_column")
    check_shapes(**given)
    arrays = [each.ravel() for each in np.broadcast_arrays(*given.values())]
    lines = range(1, arrays[0].size + 1)
    if not lines:
        raise InputError("There are no pipes.", "empty")
    names = [str(name) for name in (lines if ids is None else ids)]
    if len(names) != len(lines):
        raise InputError(f"There are {len(names)} ids for {len(lines)} pipes.", "shapes")
    return assemble(names, lines, dict(zip(given, arrays, strict=True)), {}, defaults)


def lacks(quantities: Iterable[str], defaults: PipeDefaults) -> list[str]:
    """Of diameter, flow and roughness, those without which these quantities give no Re and ε/D."""
    has = set(quantities)
    needs = {
        "diameter": not has & {"diameter"} and not has >= {"re", "ed"},
        "flow": not has & {"flow", "velocity", "re"},
        "roughness": not has & {"roughness", "material", "ed"} and defaults.wall is None,
    }
    return [name for name, is_needed in needs.items() if is_needed]


def assemble(
    ids: Sequence[str],
    lines: Sequence[int],
    given: Mapping[str, Array],
    unreadable: Mapping[int, RowFault],
    defaults: PipeDefaults,
    materials: Sequence[str] = (),
) -> PipeList:
    """`given` holds SI values by quantity, NaN where a row has none; `materials` an id or "" for each row.

    Within a row Re wins over flow, flow over velocity, ε/D over roughness, and roughness over material.
    """
    if len(ids) > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    unknown = np.full(len(ids), np.nan)
    D, Q, V, L, wall, T, nu, Re, eD = (
        given.get(name, unknown)
        for name in (
            "diameter",
            "flow",
            "velocity",
            "length",
            "roughness",
            "temperature",
            "viscosity",
            "re",
            "ed",
        )
    )
    has_wall = ~(np.isnan(eD) & np.isnan(wall))
    typical, low, high = _material_figures(materials, len(ids))
    takes_default = ~has_wall & np.isnan(typical)
    if defaults.material:
        _, *limits = _material_figures([defaults.material], 1)
        low, high = np.where(takes_default, limits[0], low), np.where(takes_default, limits[1], high)
    defaulted = {
        "material": ~has_wall & ~takes_default,
        "roughness": takes_default & (defaults.wall is not None),
        "length": np.isnan(L),
        "fluid": np.isnan(Re) & np.isnan(nu) & np.isnan(T),
    }
    with np.errstate(all="ignore"):
        own_temperature, T = ~np.isnan(T) & np.isnan(nu), np.where(np.isnan(nu), T, np.nan)
        T = _first(T, np.where(np.isnan(nu) & (defaults.nu is None), defaults.temperature, np.nan))
        nu = _first(nu, viscosity_at(defaults.fluid, T), defaults.nu or np.nan)
        is_still = _first(Re, Q, V) == 0
        V = _first(Q / bore_area(D), V, speed(Re, D, nu))
        faults = [
            ("unreadable", "missing", "flow", np.isnan(_first(Re, Q, given.get("velocity", unknown)))),
            ("unreadable", "missing", "diameter", np.isnan(D) & np.isnan(Re + eD)),
            ("unreadable", "missing", "roughness", takes_default & (defaults.wall is None)),
        ]
        Re = np.where(is_still, 0.0, _first(Re, reynolds(V, D, nu)))
        eD = _first(eD, _first(wall, typical, np.nan if defaults.wall is None else defaults.wall) / D)
        L = _first(L, defaults.length)
    frozen = own_temperature & np.isnan(viscosity_at(defaults.fluid, T))
    faults.append(("impossible", "temperature", "temperature", frozen & ~is_still))
    for name, values in ("diameter", D), ("length", L), ("viscosity", nu), ("re", Re), ("ed", eD):
        under, over = _CAUSES.get(name, ("not_positive", "too_large"))
        faults.append(("impossible", under, name, (values < BOUNDS[name][0]) & ~is_still))
        faults.append(("impossible", over, name, (values > BOUNDS[name][1]) & ~is_still))
    faults.append(("impossible", "too_large", "flow", (np.abs(V) > _FASTEST) & ~is_still))
    problems = dict(unreadable)
    for status, code, quantity, bad in faults:
        problem = RowFault(status, code, quantity)
        for position in np.flatnonzero(bad).tolist():
            problems.setdefault(position, problem)
    counts = {name: int(np.count_nonzero(took)) for name, took in defaulted.items()}
    return PipeList(
        ids, lines, Re, eD, D, L, V, T, (low, high), dict(sorted(problems.items())), defaults, counts
    )


_CAUSES = {"ed": ("negative_roughness", "too_rough")}
_FASTEST = 1e12  # m/s


def _first(values: ArrayLike, *others: ArrayLike) -> Array:
    """At each position, the first that is not NaN."""
    for other in others:
        values = np.where(np.isnan(values), other, values)
    return np.asarray(values)


def _material_figures(ids: Sequence[str], count: int) -> Array:
    """Rows of typical, low and high roughness; NaN without a material, or without a published range."""
    figures = [(np.nan, np.nan, np.nan)]
    figures += [(each.roughness, each.low or np.nan, each.high or np.nan) for each in MATERIALS.values()]
    places = {id: place for place, id in enumerate(("", *MATERIALS))}
    rows = np.fromiter(map(places.__getitem__, ids), np.intp, count) if ids else np.zeros(count, np.intp)
    return np.array(figures).T[:, rows]
