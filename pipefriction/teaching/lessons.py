"""The six lessons, as numbers. Each right answer is worked out here; the words are with the languages."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from pipefriction.colebrook import COLEBROOK, DEFAULT_CONSTANT
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost import cost_model
from pipefriction.cost.models import OPERATIONS
from pipefriction.friction import relative_error
from pipefriction.grids import DEFAULT_DOMAIN, DEFAULT_GRID
from pipefriction.materials import MATERIALS
from pipefriction.measurements import deviations, oregon_measurements
from pipefriction.regimes import ROUGH_ABOVE, SMOOTH_BELOW, TURBULENT_FROM, laminar_f, regime
from pipefriction.selection.ranking import rank, statistics_of
from pipefriction.solvers import SOLVERS, TOLERANCE, colebrook_side, trace_solver
from pipefriction.teaching.lesson_parts import (
    Fact,
    Pipe,
    Question,
    Step,
    comparing,
    facts,
    nearest_number,
    nearest_word,
    which_way,
    which_word,
)

STEPS = 4  # in each lesson


_STEEL = MATERIALS["steel"]
_MAIN = Pipe.carrying(2, 0.1, _STEEL.roughness)  # the pipe that runs through all six
_HAALAND, _SWAMEE_JAIN = "haaland_1983", "swamee_jain_1976"
_BLASIUS, _SERGHIDES = "blasius_1913", "serghides_1984"


def _wall_number(pipe: Pipe) -> float:
    return pipe.Re * math.sqrt(pipe.f) * pipe.eD


def _reading() -> list[Step]:
    smooth, rougher = _MAIN.but(eD=0), _MAIN.but(eD=10 * _MAIN.eD)
    slips = facts(f={"smooth": smooth.f, "rougher": rougher.f})
    reading = nearest_number(_MAIN.f, "f", smooth.f, _MAIN.f, rougher.f)
    faster = _MAIN.but(Re=2 * _MAIN.Re)
    trend = nearest_word(faster.f / _MAIN.f, halves=0.5, falls_a_little=0.9, doubles=2)
    slow, fast = (Pipe.carrying(V, _MAIN.D, _STEEL.roughness) for V in (1, 3))
    wide = Pipe.carrying(_MAIN.V / 4, 2 * _MAIN.D, _STEEL.roughness)
    return [
        comparing("point", Pipe(1e7, 0.002), _MAIN, reading, slips),
        comparing("faster", _MAIN, faster, trend),
        comparing(
            "loss",
            slow,
            fast,
            nearest_number(fast.loss / slow.loss, "times", 1, 3, 9),
            facts(number={"square": (fast.V / slow.V) ** 2}),
        ),
        comparing(
            "narrower",
            wide,
            _MAIN,
            nearest_number(_MAIN.loss / wide.loss, "times", 2, 4, 16, 32),
            facts(number={"square": (_MAIN.V / wide.V) ** 2}),
        ),
    ]


def _regimes() -> list[Step]:
    slow = Pipe(800, 0.001, 0.01)
    faster = slow.but(Re=2 * slow.Re)
    coarse, critical = faster.but(eD=0.05), faster.but(Re=3000)
    trend = nearest_word(faster.f / slow.f, halves=0.5, falls_a_little=0.9, doubles=2)
    known = {"laminar": "laminar_value", "critical": "either"}.get(regime(critical.Re), "turbulent_value")
    lowest = float(laminar_f(critical.Re))
    rough = Pipe(1e6, 0.01, 1)
    rougher = rough.but(Re=10 * rough.Re)
    zones = {"wall": round(_wall_number(rough)), "smooth_below": SMOOTH_BELOW, "rough_above": ROUGH_ABOVE}
    return [
        comparing("laminar", slow, faster, trend),
        comparing("wall", faster, coarse, which_way(faster.change_to(coarse))),
        comparing(
            "critical",
            faster,
            critical,
            which_word(known, "laminar_value", "turbulent_value", "either"),
            facts(
                f={"lowest": lowest},
                percent={"gap": critical.f / lowest - 1},
                precise={"turbulent": TURBULENT_FROM},
            ),
        ),
        comparing(
            "zones", rough, rougher, which_way(rough.change_to(rougher)), facts(precise=zones), chart="zones"
        ),
    ]


def _roughness() -> list[Step]:
    def tenfold(id: str, Re: float) -> Step:
        old, new = Pipe(Re, 1e-5, 1), Pipe(Re, 1e-4, 1)
        question = nearest_number(old.change_to(new), "percent", 0.004, 0.04, 0.4)
        wall = facts(number={"wall": _wall_number(new)}, precise={"smooth_below": SMOOTH_BELOW})
        return comparing(id, old, new, question, wall, chart="zones")

    small, large = (Pipe(_MAIN.Re, _STEEL.roughness / D, D) for D in (0.025, 0.5))
    corroded = _MAIN.but(eD=MATERIALS["steel_corroded"].roughness / _MAIN.D)
    growth = corroded.eD / _MAIN.eD
    ageing = nearest_number(_MAIN.change_to(corroded), "percent", 0.05, 0.5, 8)
    return [
        tenfold("hidden", 1e4),
        tenfold("exposed", 1e7),
        comparing("relative", small, large, which_way(small.change_to(large))),
        comparing("ageing", _MAIN, corroded, ageing, facts(number={"growth": growth})),
    ]


def _iteration() -> list[Step]:
    point, guess, too_high, good_enough = (_MAIN.Re, _MAIN.eD), 0.05, 0.07, 1e-4

    def error(f: float) -> float:
        return float(relative_error(f, _MAIN.f))

    def scene(solver: str, start: Any, iteration: int = 0, chart: str = "steps") -> dict[str, Any]:
        return _MAIN.scene | {"chart": chart, "solver": solver, "start": start, "iteration": iteration}

    estimates = [step.f for step in trace_solver(*point, "fixed_point", guess).steps]
    rounds = next(count for count, f in enumerate(estimates, 1) if abs(error(f)) < good_enough)
    counts = {id: len(trace_solver(*point, id).steps) for id in SOLVERS}
    runners = "bisection", "newton", "false_position"
    overshoot = trace_solver(*point, "newton", too_high)
    fate = "no_root" if overshoot.f is None else "quickly" if len(overshoot.steps) < 10 else "slowly"
    known = facts(
        f={
            "root": _MAIN.f,
            "first": estimates[0],
            "landing": overshoot.steps[0].f,
        },
        number={"left": guess**-0.5, "right": float(colebrook_side(guess, *point)), "tolerance": TOLERANCE},
        percent={"off": error(guess), "first_off": error(estimates[0]), "goal": good_enough},
        precise={"rounds": rounds, "warm": len(trace_solver(*point, "newton", "warm").steps), **counts},
    )
    shrinks = abs(error(estimates[1]) / error(estimates[2]))
    known |= facts(rough={"guess": guess, "high": too_high, "shrinks": shrinks})
    winner = Question(
        tuple(Fact("solver", id) for id in runners), runners.index(min(runners, key=counts.__getitem__))
    )
    return [
        Step(
            "guess",
            scene("fixed_point", [guess]),
            {"iteration": 1},
            nearest_number(error(estimates[0]), "percent", 0.05, 0.5, 1.5),
            known,
        ),
        Step(
            "repeat",
            scene("fixed_point", [guess], 1),
            {"iteration": rounds},
            nearest_number(rounds, "rounds", 4, 20, 100),
            known,
        ),
        Step(
            "race", scene("newton", "fixed", chart="race"), {"iteration": max(counts.values())}, winner, known
        ),
        Step(
            "diverge",
            scene("newton", [too_high]),
            {"iteration": 1},
            which_word(fate, "quickly", "slowly", "no_root"),
            known,
        ),
    ]


def _worst(method: str) -> tuple[Pipe, float]:
    found = statistics_of(CORRELATIONS[method], DEFAULT_DOMAIN, DEFAULT_GRID, DEFAULT_CONSTANT)
    return Pipe(found.worst.Re, found.worst.eD), found.max


def _explicit() -> list[Step]:
    def overlaid(method: str) -> dict[str, str]:
        return {"chart": "overlay", "method": method}

    def errors(method: str, old: Pipe, new: Pipe) -> dict[str, Fact]:
        return facts(
            signed={"error": old.error(method), "error2": new.error(method)}, method={"name": method}
        )

    costs = cost_model(OPERATIONS).costs
    worst_pipe, _ = _worst(_SWAMEE_JAIN)
    (_, haaland), (_, serghides) = _worst(_HAALAND), _worst(_SERGHIDES)
    spots = {"slow_rough": Pipe(4e3, 0.05), "middle": Pipe(1e6, 2e-4), "fast_smooth": Pipe(1e8, 1e-6)}
    spot = min(
        spots,
        key=lambda id: math.hypot(
            math.log(spots[id].Re / worst_pipe.Re), math.log(spots[id].eD / worst_pipe.eD)
        ),
    )
    inside, outside = Pipe(5e4, 0, 1), Pipe(1e7, 0, 1)
    low, high = CORRELATIONS[_BLASIUS].stated_range["Re"]
    prices = facts(
        method={"name": _HAALAND, "name2": _SERGHIDES},
        precise={"cost": costs[_HAALAND], "cost2": costs[_SERGHIDES], "exact_cost": costs[COLEBROOK]},
        percent={"worst": haaland, "worst2": serghides},
        rough={"gain": haaland / serghides, "dearer": costs[_SERGHIDES] / costs[_HAALAND]},
    )
    first = (
        errors(_HAALAND, _MAIN, _MAIN)
        | prices
        | facts(f={"f": _MAIN.f, "f2": _MAIN.f * (1 + _MAIN.error(_HAALAND))})
    )
    return [
        Step(
            "here",
            _MAIN.scene,
            overlaid(_HAALAND),
            nearest_number(_MAIN.error(_HAALAND), "percent", 0.001, 0.01, 0.1),
            first,
        ),
        comparing(
            "worst",
            _MAIN,
            worst_pipe,
            which_word(spot, *spots),
            errors(_SWAMEE_JAIN, _MAIN, worst_pipe),
            **overlaid(_SWAMEE_JAIN),
        ),
        replace(
            comparing(
                "range",
                inside,
                outside,
                nearest_number(outside.error(_BLASIUS), "percent", 0.003, 0.03, 0.3),
                errors(_BLASIUS, inside, outside) | facts(number={"low": low, "high": high}),
            ),
            after=outside.scene | overlaid(_BLASIUS),
        ),
        Step(
            "price",
            _MAIN.scene | overlaid(_HAALAND),
            overlaid(_SERGHIDES),
            nearest_number(haaland / serghides, "times", 4, 40, 400),
            prices,
        ),
    ]


def _tolerance() -> list[Step]:
    ends = [_MAIN.change_to(_MAIN.but(eD=roughness / _MAIN.D)) for roughness in _STEEL.limits]
    doubt, error = max(map(abs, ends)), _MAIN.error(_HAALAND)
    measured = deviations(oregon_measurements()).turbulent
    assert measured is not None
    ranking = rank(cost=OPERATIONS)
    costs = ranking.cost.costs
    loose, tight, offered = 0.02, 0.0002, (0.05, 0.005, 0.00005)
    chosen = max(each for each in offered if each <= doubt / 10)
    first, second, third = map(ranking.cheapest, (loose, tight, chosen))
    known = facts(
        bore={"eps": _STEEL.roughness, "least": _STEEL.limits[0], "most": _STEEL.limits[1]},
        signed={"error": error, "below": ends[0], "above": ends[1]},
        percent={
            "doubt": doubt,
            "tenth": doubt / 10,
            "scatter": measured.mean_absolute,
            "loose": loose,
            "tight": tight,
            "chosen": chosen,
        },
        precise={
            "points": measured.count,
            "cost": costs[first],
            "cost2": costs[second],
            "cost3": costs[third],
            "exact_cost": costs[COLEBROOK],
        },
        rough={"dearer": costs[second] / costs[first], "tighter": loose / tight},
        method={"haaland": _HAALAND, "name": first, "name2": second},
    )

    def pareto(tolerance: float) -> dict[str, Any]:
        return {"chart": "pareto", "tol": 100 * tolerance, "method": ranking.cheapest(tolerance)}

    return [
        Step(
            "wall",
            _MAIN.scene | {"chart": "overlay", "method": _HAALAND},
            {"material": _STEEL.id},
            nearest_word(doubt / error, formula=0.2, alike=1, wall=5),
            known,
        ),
        Step(
            "measured",
            _MAIN.but(eD=0).scene,
            {"oregon": True},
            nearest_number(measured.mean_absolute, "percent", 0.0002, 0.002, 0.02),
            known,
        ),
        Step(
            "tighter",
            _MAIN.scene | pareto(loose),
            pareto(tight),
            nearest_number(costs[second] / costs[first], "times", 2, 10, 100),
            known,
        ),
        Step(
            "choose",
            _MAIN.scene | pareto(tight),
            pareto(chosen),
            nearest_number(chosen, "tolerance", *offered),
            known,
        ),
    ]


LESSONS: Mapping[str, Callable[[], list[Step]]] = {
    "reading": _reading,
    "regimes": _regimes,
    "roughness": _roughness,
    "iteration": _iteration,
    "explicit": _explicit,
    "tolerance": _tolerance,
}
