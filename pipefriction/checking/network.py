"""The pipes of an EPANET network, with the flows that the engine finds at time 0."""

import json
import math
import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from pipefriction.checking import engine
from pipefriction.checking.assembly import assemble
from pipefriction.checking.inp import clean
from pipefriction.checking.network_facts import DARCY_WEISBACH, IMBALANCES, Network, Route
from pipefriction.checking.pipes import PipeDefaults, PipeList, RowFault
from pipefriction.checking.solved_network import (
    DAY,
    FARTHEST,
    FLOW_UNITS,
    HEAD_LOSSES,
    US_FLOW_UNITS,
    SolvedNetwork,
)
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.units import find_unit
from pipefriction.physics.fluids import FLUIDS
from pipefriction.physics.plausibility import USUAL_C

SOLVE_SECONDS = 20

_US = {"length": "ft", "diameter": "in", "roughness": "mft"}
_SI = {"length": "m", "diameter": "mm", "roughness": "mm"}
_EPANET_NU = 1.1e-5 * 0.3048**2  # m²/s; the file's VISCOSITY is a multiple of it
_HEAVIEST_WATER = 999.975  # kg/m³, at 4 °C: what SPECIFIC GRAVITY is a multiple of
_MESSAGES_SHOWN = 12
_HOUR = 3600  # s


def solve_network(text: str) -> SolvedNetwork:
    """Run the engine on an .inp file's text. No default or tolerance bears on the result."""
    inp = clean(text)
    found, messages = _solve(inp.text)
    pipes = [link for link, is_pipe in enumerate(found["is_pipe"]) if is_pipe]
    if not pipes:
        raise InputError("This network has no pipes.", "no_pipes")
    others = [link for link, is_pipe in enumerate(found["is_pipe"]) if not is_pipe]
    ids = [found["ids"][link] for link in pipes]
    routes = [_route(found["places"], found["ends"][link], found["bends"][link]) for link in pipes + others]
    version = found["version"]

    def sizes(name: str) -> list[float]:
        """Without the last bits, which the engine's trip to feet and back has changed."""
        return [float(f"{found[name][link]:.15g}") for link in pipes]

    return SolvedNetwork(
        engine=f"EPANET {version // 10000}.{version // 100 % 100}.{version % 100}",
        head_loss=HEAD_LOSSES[found["head_loss"]],
        flow_unit=FLOW_UNITS[found["flow_unit"]],
        viscosity=found["viscosity"],
        gravity=found["gravity"],
        clock=found["clock"] % DAY,
        duration=found["duration"],
        imbalance=_imbalance(messages),
        warnings=messages[:_MESSAGES_SHOWN] or list(filter(None, [found["warning"]])),
        ids=ids,
        lines=[inp.pipe_lines.get(id, 0) for id in ids],
        diameter=sizes("diameter"),
        length=sizes("length"),
        roughness=sizes("roughness"),
        flow=[found["flow"][link] for link in pipes],
        closed=[position for position, link in enumerate(pipes) if not found["status"][link]],
        left_out=inp.left_out,
        points=[coordinate for route in routes for point in route for coordinate in point],
        point_counts=[len(route) for route in routes],
        translated={},
        passed_over={"file": list(inp.removed)} if inp.removed else {},
        assumed=inp.assumed,
    )


def _imbalance(messages: list[str]) -> str | None:
    """From the report, since the engine's return code tells only the last of its warnings."""
    signs = ("WARNING: System unbalanced", "WARNING: Node ", "WARNING: Maximum trials")
    for name, sign in zip(IMBALANCES, signs, strict=True):
        if any(message.startswith(sign) for message in messages):
            return name
    return None


def network_pipes(solved: SolvedNetwork, defaults: PipeDefaults) -> PipeList:
    ids, formula = solved.ids, solved.head_loss
    if formula != DARCY_WEISBACH and defaults.wall is None:
        message = (
            f"This network uses {formula}, whose coefficient is not a roughness height. "
            "Give a roughness or a material for its pipes."
        )
        raise InputError(message, "needs_roughness", details={"formula": formula})
    units = {**(_US if solved.flow_unit in US_FLOW_UNITS else _SI), "flow": solved.flow_unit}
    if formula != DARCY_WEISBACH:
        del units["roughness"]
    with np.errstate(over="ignore"):
        given = {name: np.array(getattr(solved, name)) * _size(name, unit) for name, unit in units.items()}
    if defaults.density is None and solved.gravity != 1:
        defaults = replace(defaults, density=solved.gravity * _HEAVIEST_WATER)
    nu = defaults.nu or _EPANET_NU * solved.viscosity
    given["viscosity"] = np.full(len(ids), nu)
    made_up = {
        position: RowFault("unreadable", "missing", field)
        for position, id in enumerate(ids)
        if (field := solved.left_out.get(id))
    }
    routes = solved.routes
    network = Network(
        engine=solved.engine,
        head_loss=formula,
        flow_unit=solved.flow_unit,
        nu=nu,
        warnings=tuple(solved.warnings),
        removed_lines=tuple(solved.passed_over.get("file", ())),
        routes=routes[: len(ids)],
        other_routes=routes[len(ids) :],
        imbalance=solved.imbalance,
        hour=0.0,
        clock=solved.clock,
        duration=solved.duration / _HOUR,
        translated={kind: tuple(lines) for kind, lines in solved.translated.items()},
        passed_over={kind: tuple(lines) for kind, lines in solved.passed_over.items()},
        assumed=tuple(name for name in solved.assumed if not (name == "viscosity" and defaults.nu)),
        closed=tuple(ids[position] for position in solved.closed),
        like_coefficient=_like_coefficient(solved),
    )
    pipes = assemble(ids, solved.lines, given, made_up, defaults)
    return replace(pipes, network=network, temperature=np.full(len(ids), _temperature_of(nu, defaults.fluid)))


def _like_coefficient(solved: SolvedNetwork) -> tuple[str, ...]:
    if solved.head_loss != DARCY_WEISBACH:
        return ()
    low, high = USUAL_C
    walls = zip(solved.ids, solved.roughness, strict=True)
    return tuple(id for id, wall in walls if low <= wall <= high and id not in solved.left_out)


def _size(quantity: str, symbol: str) -> float:
    unit = find_unit(symbol, "flow" if quantity == "flow" else "length")
    assert unit
    return unit.size


def _temperature_of(nu: float, fluid: str) -> float:
    """A network states only its viscosity. NaN if the fluid has that at no temperature."""
    table = FLUIDS[fluid]
    order = np.argsort(table.nus)
    with np.errstate(all="ignore"):
        logs = np.log(nu), np.log(table.nus)[order]
    return float(np.interp(*logs, np.array(table.temperatures)[order], math.nan, math.nan))


def _route(places: list[list[float] | None], ends: list[int], bends: Route) -> Route:
    start, end = (places[node - 1] for node in ends)
    route = [start, *bends, end] if start and end else []
    return route if all(abs(x) < FARTHEST and abs(y) < FARTHEST for x, y in route) else []


def _solve(text: str) -> tuple[dict[str, Any], list[str]]:
    """What the engine found, and its warnings."""
    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    with TemporaryDirectory(prefix="pipefriction-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / engine.INPUT).write_bytes(text.encode(errors="replace"))
        try:
            done = subprocess.run(
                [sys.executable, "-P", engine.__file__],
                cwd=folder,  # where the engine puts its scratch files
                env=os.environ | one_thread,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SOLVE_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            message = f"EPANET did not solve this network within {SOLVE_SECONDS:g} s."
            raise InputError(message, "solve_time", details={"limit": SOLVE_SECONDS}) from None
        if done.returncode == engine.NO_BINDING:
            message = (
                "EPANET is not installed here (the epanet-plus package). Export the pipes as a list instead."
            )
            raise InputError(message, "no_epanet")
        if done.returncode:
            raise InputError("EPANET stopped on this file, and gave no reason.", "epanet_stopped")
        solved: dict[str, Any] = json.loads((folder / engine.OUTPUT).read_bytes())
        report = folder / engine.REPORT
        messages = _messages(report.read_text("utf-8", "replace") if report.exists() else "")
    if "error" in solved:
        said = " ".join(each for each in messages[:3] if not each.startswith("Error 200")) or solved["error"]
        raise InputError(f"EPANET refuses this file. {said}", "epanet", details={"value": said})
    return solved, messages


def _messages(report: str) -> list[str]:
    """An error that ends in a colon is followed by the line at fault."""
    found = re.findall(r"^ *((?:Input )?(?:Error \d+|WARNING).*?(?::\s*\n.*)?)$", report, re.MULTILINE)
    return [excerpt(" ".join(each.split()), 200) for each in dict.fromkeys(found)]
