"""The lesson on why Colebrook-White needs iteration."""

from typing import Any

from pipefriction.analysis.solvers import SOLVERS, TOLERANCE, trace_solver
from pipefriction.correlations.friction import relative_error
from pipefriction.physics.solver_steps import colebrook_side
from pipefriction.teaching.lessons.parts import (
    MAIN,
    Fact,
    Question,
    Step,
    facts,
    nearest_number,
    which_word,
)


def iteration_steps() -> list[Step]:
    point, guess, too_high, good_enough = (MAIN.Re, MAIN.eD), 0.05, 0.07, 1e-4

    def error(f: float) -> float:
        return float(relative_error(f, MAIN.f))

    def scene(solver: str, start: Any, iteration: int = 0, chart: str = "steps") -> dict[str, Any]:
        return MAIN.scene | {"chart": chart, "solver": solver, "start": start, "iteration": iteration}

    estimates = [step.f for step in trace_solver(*point, "fixed_point", guess).steps]
    rounds = next(count for count, f in enumerate(estimates, 1) if abs(error(f)) < good_enough)
    counts = {id: len(trace_solver(*point, id).steps) for id in SOLVERS}
    runners = "bisection", "newton", "false_position"
    overshoot = trace_solver(*point, "newton", too_high)
    fate = "no_root" if overshoot.f is None else "quickly" if len(overshoot.steps) < 10 else "slowly"
    known = facts(
        f={
            "root": MAIN.f,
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
