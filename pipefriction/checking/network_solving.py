"""Runs EPANET on a network, in a child process, for its flows at time 0."""

import errno
import json
import os
import re
import subprocess
import sys
from itertools import chain, compress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from pipefriction.checking import engine
from pipefriction.checking.engine_input import EngineInput, engine_input
from pipefriction.checking.inp_options import FLOW_UNITS
from pipefriction.checking.network import EPANET_NU, unit_sizes
from pipefriction.checking.network_facts import Route
from pipefriction.checking.solved_network import (
    DAY,
    FARTHEST,
    HEAD_LOSSES,
    SolvedNetwork,
)
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.physics.darcy_weisbach import bore_area, reynolds

SOLVE_SECONDS = 20

_MESSAGES_SHOWN = 12
_STILL_BELOW = 1.0  # a Reynolds number in water; under it, a flow is what the solver leaves of zero
# m or ft. The engine forces a flow through a closed link, or past a valve's limit, with such a head.
_FORCING_HEAD = 1e4
# An error that ends in a colon is followed by the line at fault.
_REPORTED = re.compile(r"^ *((?:Input )?(?:Error \d+|WARNING).*?)(?::\s*\n(.*))?$", re.MULTILINE)
_LARGEST = 1e300


def solve_network(text: str) -> SolvedNetwork:
    """Run the engine on an .inp file's text. No default or tolerance bears on the result."""
    inp = engine_input(text)
    found, messages = _solve(inp)
    pipes = [link for link, is_pipe in enumerate(found["is_pipe"]) if is_pipe]
    if not pipes:
        raise InputError("This network has no pipes.", "no_pipes")
    others = [link for link, is_pipe in enumerate(found["is_pipe"]) if not is_pipe]
    ids = [inp.originals.get(id, id) for id in compress(found["ids"], found["is_pipe"])]
    lines = [inp.pipe_lines.get(id, 0) for id in ids]
    routes = [_route(found["places"], found["ends"][link], found["bends"][link]) for link in pipes + others]
    version, flow_unit = found["version"], FLOW_UNITS[found["flow_unit"]]
    numbers = chain(
        *(found[name] for name in ("length", "diameter", "roughness", "flow")),
        (found["viscosity"], found["gravity"]),
    )
    is_negative_time = min(found["duration"], found["pattern_start"]) < 0  # which the engine lets through
    if is_negative_time or not all(abs(number) < _LARGEST for number in numbers):
        message = "EPANET found no usable flows. Look for a size, a demand or a time far out of range."
        raise InputError(message, "no_flows")
    imbalance, smooth = _imbalance(found, messages), set(inp.changes.translated.get("zero_roughness", ()))
    flows = found["flow"] if imbalance else _without_residues(found, flow_unit)

    def sizes(name: str) -> list[float]:
        """Without the last bits, which the engine's trip to feet and back has changed."""
        return [float(f"{found[name][link]:.15g}") for link in pipes]

    walls = zip(lines, sizes("roughness"), strict=True)
    return SolvedNetwork(
        engine=f"EPANET {version // 10000}.{version // 100 % 100}.{version % 100}",
        head_loss=HEAD_LOSSES[found["head_loss"]],
        flow_unit=flow_unit,
        viscosity=found["viscosity"],
        gravity=found["gravity"],
        clock=found["clock"] % DAY,
        duration=found["duration"],
        imbalance=imbalance,
        warnings=messages[:_MESSAGES_SHOWN] or list(filter(None, [found["warning"]])),
        ids=ids,
        lines=lines,
        diameter=sizes("diameter"),
        length=sizes("length"),
        roughness=[0.0 if line in smooth else wall for line, wall in walls],
        flow=[flows[link] for link in pipes],
        closed=[position for position, link in enumerate(pipes) if not found["status"][link]],
        left_out=inp.left_out,
        points=[coordinate for route in routes for point in route for coordinate in point],
        point_counts=[len(route) for route in routes],
        translated=_each_once(inp.changes.translated),
        passed_over=_each_once(inp.changes.passed_over),
        assumed=inp.assumed,
    )


def _each_once(changes: dict[str, list[int]]) -> dict[str, list[int]]:
    return {kind: sorted(set(lines)) for kind, lines in changes.items()}


def _imbalance(found: dict[str, Any], messages: list[str]) -> str | None:
    """From the report, since the engine's return code tells only the last of its warnings."""

    def warned(words: str) -> bool:
        return any(message.startswith(f"WARNING: {words}") for message in messages)

    heads = found["heads"]
    links = zip(found["ends"], found["status"], found["limits_flow"], strict=True)
    barriers = (ends for ends, is_open, limits_flow in links if limits_flow or not is_open)
    # The engine does not warn of an inflow that is cut off. Demands that follow the pressure just stop.
    is_forced = any(abs(heads[start - 1] - heads[end - 1]) > _FORCING_HEAD for start, end in barriers)
    if warned("System unbalanced"):
        return "unbalanced"
    if is_forced or (found["is_demand_driven"] and warned("Node ")):
        return "disconnected"
    return "unstable" if warned("Maximum trials") else None


def _without_residues(found: dict[str, Any], flow_unit: str) -> list[float]:
    bore = unit_sizes(flow_unit)["diameter"] * np.array(found["diameter"])
    with np.errstate(all="ignore"):
        velocity = unit_sizes(flow_unit)["flow"] * np.abs(found["settled_flow"]) / bore_area(bore)
        is_residue = reynolds(velocity, bore, EPANET_NU) < _STILL_BELOW
    flows: list[float] = np.where(is_residue, 0.0, found["flow"]).tolist()
    return flows


def _route(places: list[list[float] | None], ends: list[int], bends: Route) -> Route:
    start, end = (places[node - 1] for node in ends)
    route = [start, *bends, end] if start and end else []
    return route if all(abs(x) < FARTHEST and abs(y) < FARTHEST for x, y in route) else []


def _solve(inp: EngineInput) -> tuple[dict[str, Any], list[str]]:
    """What the engine found, and its warnings."""
    try:
        with TemporaryDirectory(prefix="pipefriction-", ignore_cleanup_errors=True) as name:
            found, report = _run(inp.text, Path(name))
    except OSError as error:
        reason = error.strerror or type(error).__name__
        message = f"EPANET cannot work in the temporary folder ({reason}). Make room there, or set TMPDIR."
        raise InputError(message, "temporary_folder", details={"value": reason}) from None
    said = dict.fromkeys(_REPORTED.findall(report))
    if "error" in found:
        faults = [each for each in said if not each[0].startswith("Error 200")][:3]
        words = " ".join(_message(inp, *fault) for fault in faults) or found["error"]
        raise InputError(f"EPANET refuses this file. {words}", "epanet", details={"value": words})
    return found, [_message(inp, *each) for each in said]


def _message(inp: EngineInput, words: str, echo: str) -> str:
    if echo:
        number = inp.line_number(echo)
        words += f", line {number}: {echo}" if number else f": {echo}"
    return excerpt(inp.restored(words), 200)


def _run(text: str, folder: Path) -> tuple[dict[str, Any], str]:
    (folder / engine.INPUT).write_bytes(text.encode(errors="replace"))
    try:
        done = subprocess.run(
            [sys.executable, "-P", engine.__file__],
            cwd=folder,  # where the engine puts its scratch files
            env=os.environ | dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1"),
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
    if done.returncode == engine.NO_ROOM:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if done.returncode:
        raise InputError("EPANET stopped on this file, and gave no reason.", "epanet_stopped")
    report = folder / engine.REPORT
    words = report.read_text("utf-8", "replace") if report.exists() else ""
    return json.loads((folder / engine.OUTPUT).read_bytes()), words
