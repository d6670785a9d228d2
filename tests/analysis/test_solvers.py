import csv

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.analysis.cost.saved import DATA
from pipefriction.analysis.solvers import MAX_ITERATIONS, STARTS
from pipefriction.physics.solver_steps import residual_slope
from tests.support import close, exact_f, table

PRINTED = csv.DictReader((DATA / "muzzo_2019_table4.csv").read_text().splitlines())
TABLE_4 = [one | other for one, other in zip(PRINTED, table("studies/muzzo_2019_table4"), strict=True)]
TIMING_RE = np.array(
    [Re for power in range(2, 8) for n in range(10, 100) if 4e3 <= (Re := n * 10**power) <= 1e8]
)
TIMING_ED = np.array(
    [0, *(eD for power in range(6, 1, -1) for n in range(1, 10) if (eD := n / 10**power) <= 0.05)]
)


@pytest.mark.parametrize("row", TABLE_4, ids=lambda row: f"{row['method']}-{row['start']}")
def test_counts_match_muzzos_table_4(row):
    counts = pf.count_iterations(TIMING_RE, TIMING_ED[:, None], row["method"], row["start"])
    column = "" if row["reproduces"] == "yes" else "recomputed_"
    assert counts.iterations.size == 17682
    assert counts.converged.all()
    assert counts.iterations.max() == int(row[f"{column}max_iterations"])
    assert counts.iterations.mean() == pytest.approx(float(row[f"{column}mean_iterations"]), abs=0.001)


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("solver", pf.SOLVERS)
def test_every_solver_finds_the_forty_digit_roots(solver, start):
    rows = [[float(row[name]) for name in ("re", "rr", "f", "constant")] for row in table("colebrook_exact")]
    Re, eD, f, _ = np.array(
        [row for row in rows if 4e3 <= row[0] <= 1e8 and row[1] <= 0.05 and row[3] == 3.7]
    ).T
    assert len(f) > 20
    assert pf.count_iterations(Re, eD, solver, start).f == pytest.approx(f, abs=1e-10, rel=0)


@settings(max_examples=60)
@given(
    st.floats(2, 9),
    st.floats(0, 0.5),
    st.sampled_from(list(pf.SOLVERS)),
    st.floats(1e-3, 1),
    st.floats(1e-3, 1),
)
def test_a_trace_ends_as_the_count_does_and_only_on_the_root(power, eD, solver, a, b):
    Re, start = 10**power, (a, b)[: len(pf.SOLVERS[solver].fixed_start)]
    trace = pf.trace_solver(Re, eD, solver, start)
    counts = pf.count_iterations([1e5, Re], [0, eD], solver, start)
    assert (len(trace.steps), trace.outcome) == (counts.iterations[1], counts.outcomes[1])
    assert trace.f is None or trace.f == close(pf.colebrook(Re, eD), 1e-8)


def test_the_slope_is_the_residuals_derivative():
    def g(f):
        return 1 / mpmath.sqrt(f) + 2 * mpmath.log10(1e-4 / 3.7 + 2.51 / (1e5 * mpmath.sqrt(f)))

    assert residual_slope(0.03, 1e5, 1e-4) == close(float(mpmath.diff(g, 0.03)), 1e-12)


def test_a_bracket_keeps_the_root_and_halves():
    steps = pf.trace_solver(1e5, 1e-4, "bisection").steps
    assert [step.f for step in steps[:3]] == close([0.0425, 0.02375, 0.014375], 1e-15)
    assert all(step.a < exact_f(1e5, 1e-4) < step.b for step in steps)


def test_f06_substitution_that_never_ends_is_capped():
    trace = pf.trace_solver(5, 0, "fixed_point", 0.02)
    assert (trace.outcome, len(trace.steps), trace.f) == ("oscillating", MAX_ITERATIONS, None)
    assert pf.trace_solver(5, 0, "newton").f == close(1.57679045493, 1e-9)
    assert pf.friction_factor(5) == 12.8


def test_f06_a_false_root_is_not_reported():
    trace = pf.trace_solver(0.5, 1e-4, "fixed_point", 0.02)
    assert trace.steps[-1].f == pytest.approx(0.2485, abs=5e-5)
    assert (trace.outcome, trace.f) == ("false_root", None)
    assert np.isnan(pf.count_iterations(0.5, 1e-4, "fixed_point", 0.02).f)
    assert pf.trace_solver(0.5, 1e-4, "newton").f == close(36.8308598252, 1e-9)
    assert pf.friction_factor(0.5, 1e-4) == 128


@pytest.mark.parametrize(
    ("Re", "solver", "start", "outcome", "steps"),
    [
        (1e5, "newton", 0.08, "negative", 1),
        (1e5, "secant", (0.07, 0.08), "negative", 1),
        (1e5, "secant", (0.02, 0.02), "flat", 1),
        (1e5, "bisection", (0.03, 0.08), "no_bracket", 0),
        (1e5, "false_position", (1e-9, 0.08), "too_slow", MAX_ITERATIONS),
        (1e-3, "newton", "warm", "no_start", 0),
    ],
)
def test_a_failure_names_its_cause(Re, solver, start, outcome, steps):
    trace = pf.trace_solver(Re, 1e-4, solver, start)
    assert (trace.outcome, len(trace.steps), trace.f) == (outcome, steps, None)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((-1, 0), "above zero"),
        ((1e5, 0, "newtn"), "Nearest: newton"),
        ((1e5, 0, ["newton"]), "Unknown solver"),
        ((1e5, 0, "newton", "hot"), "Unknown start"),
        ((1e5, 0, "newton", 0), "above zero"),
        ((1e5, 0, "newton", None), "must be a number"),
        ((1e5, 0, "secant", 0.02), "two values"),
    ],
)
@pytest.mark.parametrize("function", [pf.trace_solver, pf.count_iterations])
def test_bad_input_is_refused_with_its_cause(function, arguments, cause):
    with pytest.raises(pf.InputError, match=cause):
        function(*arguments)


def test_no_points_give_no_counts():
    assert pf.count_iterations([], []).iterations.shape == (0,)
