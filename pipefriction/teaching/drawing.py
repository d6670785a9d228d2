"""Draws the values of a problem. Lecturers store sheet numbers, so what a seed gives may never change."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import TypeVar

from pipefriction.physics.colebrook import colebrook
from pipefriction.physics.darcy_weisbach import bore_area, head_loss, minor_loss, reynolds
from pipefriction.physics.regimes import laminar_f
from pipefriction.teaching.recipe import hashed
from pipefriction.teaching.stock import BORES, FLUIDS, SCENES, UNITS

_LENGTHS = (400, 5000)  # in bores
_LOSSES = (0.1, 60)  # m
_TELLING_WALL = 90  # the Re·√f·ε/D from which a loss tells the roughness well
_NEIGHBOURS = 3  # so many variants before have an answer that differs
_APART = 1.15  # by this ratio
_PATIENCE = 300  # draws, after which a neighbour's answer may be close

Item = TypeVar("Item")


@dataclass(frozen=True)
class Slot:
    """One problem of a sheet, for all its variants."""

    seed: int
    index: int
    unknown: str
    regime: str
    units: str
    minor_losses: bool


@dataclass(frozen=True)
class Draw:
    fluid: str
    material: str
    printed: Mapping[str, float]  # in the units of `UNITS`; the unknown is left out


class _Dice:
    def __init__(self, key: str) -> None:
        self._throws = (hashed(f"{key} {throw}", 48) for throw in count())

    def pick(self, items: Sequence[Item]) -> Item:
        return items[next(self._throws) % len(items)]

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * next(self._throws) / 2**48


@lru_cache(maxsize=64)
def draws(slot: Slot, variants: int) -> tuple[Draw, ...]:
    """No two are alike. Each depends on those before it alone, so adding students changes no one's sheet."""
    kept: list[Draw] = []
    answers: list[float] = []
    seen = set()
    for variant in range(variants):
        dice = _Dice(f"{slot.seed} {slot.index} {variant}")
        for attempt in count():
            if not (drawn := _draw(slot, dice)):
                continue
            draw, answer = drawn
            values = tuple(draw.printed.values())
            is_close = any(1 / _APART < answer / other < _APART for other in answers[-_NEIGHBOURS:])
            if values not in seen and (not is_close or attempt > _PATIENCE):
                break
        seen.add(values)
        kept.append(draw)
        answers.append(answer)
    return tuple(kept)


def _rounded(value: float, digits: int = 2) -> float:
    return float(f"{value:.{digits}g}")


def _draw(slot: Slot, dice: _Dice) -> tuple[Draw, float] | None:
    """A pipe and its answer, near enough; None if it is unrealistic or in another regime."""
    scene, units, unknown = SCENES[slot.regime], UNITS[slot.units], slot.unknown
    wall = dice.pick(scene.walls)
    temperature, nu = dice.pick(FLUIDS[scene.fluid][slot.units])
    bores = [
        bore for bore in BORES[slot.units] if wall.bores[0] <= bore * units["diameter"].size <= wall.bores[1]
    ]
    pipe = {"diameter": dice.pick(bores), "roughness": wall.roughness[slot.units], "nu": nu}
    if unknown in ("diameter", "roughness"):  # an answer is not a round number; and a wall has aged
        pipe[unknown] *= dice.between(0.85, 1.15) if unknown == "diameter" else dice.between(1, 2.5)
    D, roughness, nu = (pipe[name] * units[name].size for name in ("diameter", "roughness", "nu"))
    area = float(bore_area(D))
    pipe["length"] = _rounded(D * dice.between(*_LENGTHS) / units["length"].size)
    pipe["flow"] = area * dice.between(*scene.velocities) / units["flow"].size
    if unknown != "flow":
        pipe["flow"] = _rounded(pipe["flow"])
    K = dice.pick(range(15, 121)) / 10 if slot.minor_losses else 0.0
    V = pipe["flow"] * units["flow"].size / area
    Re = float(reynolds(V, D, nu))
    if not scene.Re[0] <= Re <= scene.Re[1]:
        return None
    f = float(laminar_f(Re)) if slot.regime == "laminar" else colebrook(Re, roughness / D)
    loss = float(head_loss(f, pipe["length"] * units["length"].size, D, V) + minor_loss(K, V))
    least, most = scene.wall_number
    least = max(least, _TELLING_WALL) if unknown == "roughness" else least
    if not (least <= Re * math.sqrt(f) * roughness / D <= most and _LOSSES[0] <= loss <= _LOSSES[1]):
        return None
    digits = {"head_loss": 6, "roughness": 3}.get(unknown, 2)  # a measured loss has a digit more
    pipe["head_loss"] = _rounded(loss / units["head_loss"].size, digits)
    answer = pipe.pop(unknown)
    more = {"temperature": temperature, "minor_k": K}
    return Draw(scene.fluid, wall.material, pipe | {name: x for name, x in more.items() if x}), answer
