"""A team's pipes as arrays in SI, with what each row left out filled in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pipefriction.inputs.errors import InputError, check_type, unknown_name
from pipefriction.inputs.tables.limits import MAX_ROWS, too_many_rows
from pipefriction.inputs.validation import MAX_ED, Array, as_number, as_numbers, check_shapes, positive_number
from pipefriction.physics.darcy_weisbach import bore_area, reynolds, speed
from pipefriction.physics.fluids import FLUIDS, fluid_properties
from pipefriction.physics.materials import MATERIALS

if TYPE_CHECKING:
    from pipefriction.checking.columns import Understanding

Mask: TypeAlias = NDArray[np.bool_]
Route: TypeAlias = list[list[float]]  # the x and y of a link's ends and bends; empty if it has no place

# Far beyond any real pipe, and far from overflow.
BOUNDS = {
    "diameter": (1e-9, 1e4),
    "length": (0.0, 1e9),
    "viscosity": (1e-12, 1e3),
    "re": (0.0, 1e15),
    "ed": (0.0, MAX_ED),
}


def within(name: str, value: ArrayLike, low: float, high: float) -> float:
    number = as_number(name, value)
    if not low <= number <= high:
        message = f"{name} = {number:g} must be from {low:g} to {high:g}."
        raise InputError(message, "range", details={"low": low, "high": high})
    return number


@dataclass(frozen=True)
class PipeDefaults:
    """What a pipe takes where its row, or its network, gives nothing.

    Attributes
    ----------
    roughness : float or None
        The roughness height [m]. It is used in place of the typical value of `material`.
    material : str or None
        An id from `MATERIALS`, such as "steel".
    fluid : str
        An id from `FLUIDS`.
    temperature : float
        The fluid's temperature [°C].
    nu : float or None
        The kinematic viscosity [m²/s], in place of the fluid's or of a network's own.
    density : float or None
        The density [kg/m³], in place of the fluid's or of a network's own.
    length : float
        The length [m]. It changes the head loss and the cost, but not the verdict.
    """

    roughness: float | None = None
    material: str | None = None
    fluid: str = "water"
    temperature: float = 20.0
    nu: float | None = None
    density: float | None = None
    length: float = 100.0

    def __post_init__(self) -> None:
        fluid_properties(self.fluid, self.temperature)
        if self.material is not None and not (isinstance(self.material, str) and self.material in MATERIALS):
            raise unknown_name("material", self.material, MATERIALS)
        within("length", positive_number("length", self.length), *BOUNDS["length"])
        for name, limits in ("roughness", (0, 1e3)), ("nu", BOUNDS["viscosity"]), ("density", (1e-6, 1e6)):
            if getattr(self, name) is not None:
                within(name, getattr(self, name), *limits)

    @property
    def wall(self) -> float | None:
        """The roughness height [m], if either it or a material was given."""
        if self.roughness is None and self.material:
            return MATERIALS[self.material].roughness
        return self.roughness

    @property
    def rho(self) -> float:
        """The density [kg/m³]: `density` if it was given, or else the fluid's."""
        return self.density or fluid_properties(self.fluid, self.temperature).density


NO_DEFAULTS = PipeDefaults()


@dataclass(frozen=True)
class RowFault:
    """Why a row cannot be judged: it is `unreadable`, or describes a pipe that is `impossible`."""

    status: str
    code: str
    quantity: str | None = None
    text: str = ""  # the cell at fault


@dataclass(frozen=True)
class PipeFile:
    name: str
    sha256: str


@dataclass(frozen=True, eq=False)
class Network:
    """What an EPANET file holds besides its pipes."""

    engine: str
    head_loss: str  # the formula that gave the flows
    flow_unit: str
    nu: float
    warnings: tuple[str, ...]  # in EPANET's own words
    removed_lines: tuple[int, ...]
    routes: list[Route]  # one for each pipe
    other_routes: list[Route]  # pumps and valves


@dataclass(frozen=True, eq=False)
class PipeList:
    """Pipes in SI units, from `read_pipes` or `pipe_list`.

    There is one entry for each row, usable or not. NaN stands for what is not known.

    Attributes
    ----------
    ids : sequence of str
        The pipes' names. A pipe without one takes its line number.
    lines : sequence of int
        Each pipe's line in the file, or its row in a DataFrame or an array, from 1.
    Re : ndarray
        Reynolds numbers; 0 where there is no flow.
    eD : ndarray
        Relative roughness, ε/D.
    diameter : ndarray
        Inside diameters [m].
    length : ndarray
        Lengths [m].
    velocity : ndarray
        Mean velocities [m/s], with the sign of the flow.
    temperature : ndarray
        Temperatures [°C]; NaN where the viscosity is not that of the fluid at some temperature.
    roughness_limits : tuple of ndarray
        The lowest and the highest roughness [m] of each pipe's material, if it has one.
    problems : mapping of int to RowFault
        By position, why a row cannot be judged: its `status`, `code`, `quantity` and cell `text`.
    defaults : PipeDefaults
        What was taken where a row gave nothing.
    defaulted : mapping of str to int
        How many pipes took the default "roughness", "length" or "fluid", or a "material"'s roughness.
    materials : mapping of str to str
        The id in `MATERIALS` that was taken for each name in the table.
    file : PipeFile or None
        The file's `name` and `sha256`. None for a DataFrame or arrays.
    understanding : Understanding or None
        How a table was read: its `columns` by quantity, and the lines passed over in `table.skipped`.
    network : Network or None
        What an EPANET file holds besides its pipes, such as the engine's `warnings`.
    """

    ids: Sequence[str]
    lines: Sequence[int]
    Re: Array
    eD: Array
    diameter: Array
    length: Array
    velocity: Array
    temperature: Array
    roughness_limits: tuple[Array, Array]
    problems: Mapping[int, RowFault]
    defaults: PipeDefaults
    defaulted: Mapping[str, int] = field(default_factory=dict)
    materials: Mapping[str, str] = field(default_factory=dict)
    file: PipeFile | None = None
    understanding: "Understanding | None" = None
    network: Network | None = None

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def flow(self) -> Array:
        """Flow rates [m³/s], with their signs."""
        with np.errstate(all="ignore"):
            return np.asarray(self.velocity * bore_area(self.diameter))

    @property
    def roughness(self) -> Array:
        """Roughness heights [m]."""
        with np.errstate(all="ignore"):
            return self.eD * self.diameter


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


def viscosity_at(fluid: str, temperature: Array) -> Array:
    """As `fluid_properties`, for many temperatures; NaN outside the fluid's range."""
    table = FLUIDS[fluid]
    return np.exp(np.interp(temperature, table.temperatures, np.log(table.nus), np.nan, np.nan))
