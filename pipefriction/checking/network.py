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
from pipefriction.checking.pipes import Network, PipeDefaults, PipeList, Route, RowFault
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.units import find_unit
from pipefriction.physics.fluids import FLUIDS

SOLVE_SECONDS = 20
DARCY_WEISBACH = "Darcy-Weisbach"

_HEAD_LOSS = ("Hazen-Williams", DARCY_WEISBACH, "Chezy-Manning")
_FLOW_UNITS = ("CFS", "GPM", "MGD", "IMGD", "AFD", "LPS", "LPM", "MLD", "CMH", "CMD", "CMS")
_US = {"length": "ft", "diameter": "in", "roughness": "mft"}
_SI = {"length": "m", "diameter": "mm", "roughness": "mm"}
_EPANET_NU = 1.1e-5 * 0.3048**2  # m²/s; the file's VISCOSITY is a multiple of it
_HEAVIEST_WATER = 999.975  # kg/m³, at 4 °C: what SPECIFIC GRAVITY is a multiple of
_MESSAGES_SHOWN = 12
_FARTHEST = 1e15  # a coordinate beyond it is a fault, and would overflow a drawing


def network_pipes(text: str, defaults: PipeDefaults) -> PipeList:
    inp = clean(text)
    solved, messages = _solve(inp.text)
    formula, flow_unit = _HEAD_LOSS[solved["head_loss"]], _FLOW_UNITS[solved["flow_unit"]]
    if formula != DARCY_WEISBACH and defaults.wall is None:
        message = (
            f"This network uses {formula}, whose coefficient is not a roughness height. "
            "Give a roughness or a material for its pipes."
        )
        raise InputError(message, "needs_roughness", details={"formula": formula})
    is_pipe = np.array(solved["is_pipe"], dtype=bool)
    ids = [id for id, wanted in zip(solved["ids"], is_pipe, strict=True) if wanted]
    if not ids:
        raise InputError("This network has no pipes.", "no_pipes")
    units = {**(_US if _FLOW_UNITS.index(flow_unit) < _FLOW_UNITS.index("LPS") else _SI), "flow": flow_unit}
    if formula != DARCY_WEISBACH:
        del units["roughness"]
    given = {name: np.array(solved[name])[is_pipe] * _size(name, unit) for name, unit in units.items()}
    if defaults.density is None and solved["gravity"] != 1:
        defaults = replace(defaults, density=solved["gravity"] * _HEAVIEST_WATER)
    nu = defaults.nu or _EPANET_NU * solved["viscosity"]
    given["viscosity"] = np.full(len(ids), nu)
    made_up = {
        position: RowFault("unreadable", "missing", field)
        for position, id in enumerate(ids)
        if (field := inp.left_out.get(id))
    }
    pipes = assemble(ids, [inp.pipe_lines.get(id, 0) for id in ids], given, made_up, defaults)
    routes = [_route(solved["places"], *link) for link in zip(solved["ends"], solved["bends"], strict=True)]
    version = solved["version"]
    network = Network(
        f"EPANET {version // 10000}.{version // 100 % 100}.{version % 100}",
        formula,
        flow_unit,
        nu,
        tuple(messages or filter(None, [solved["warning"]])),
        inp.removed,
        *(
            [route for route, kind in zip(routes, is_pipe, strict=True) if kind == wanted]
            for wanted in (True, False)
        ),
    )
    return replace(pipes, network=network, temperature=np.full(len(ids), _temperature_of(nu, defaults.fluid)))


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
    return route if all(abs(x) < _FARTHEST and abs(y) < _FARTHEST for x, y in route) else []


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
    return [excerpt(" ".join(each.split()), 200) for each in list(dict.fromkeys(found))[:_MESSAGES_SHOWN]]
