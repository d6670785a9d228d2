import math

import numpy as np
import pytest

import pipefriction as pf
from pipefriction.analysis.moody import moody_diagram
from pipefriction.physics.regimes import boundary_Re, epanet_bridge
from tests.support import close, exact_f, table

DIGITS_12 = 1e-11


def test_darcy_is_the_default_and_fanning_is_a_quarter():
    assert pf.friction_factor(1e5, 1e-4) == close(0.0185138660775, DIGITS_12)
    assert pf.friction_factor(1e5, 1e-4, fanning=True) == close(0.00462846651937, DIGITS_12)
    assert pf.friction_factor([1000], fanning=True) == close([0.016], 1e-15)


def test_arrays_may_mix_laminar_and_turbulent_flow():
    f = pf.friction_factor([1000, 1e5, 1e6], 0.01)
    assert f == close([0.064, 0.0385035435273, 0.0379647418762], DIGITS_12)


def test_a_smooth_pipe_is_the_default():
    assert pf.friction_factor(1e5) == close(0.0179897730843, DIGITS_12)


def test_the_laminar_limit_is_sharp_and_can_be_moved():
    assert pf.friction_factor(2299.999) == close(64 / 2299.999, 1e-15)
    assert pf.friction_factor(2300) == close(0.0472833139052, DIGITS_12)
    assert pf.friction_factor(2100, laminar_limit=2000) == close(exact_f(2100, 0), 1e-13)
    with pytest.raises(pf.InputError, match="laminar_limit"):
        pf.friction_factor(1e5, laminar_limit=23000)


def test_only_all_regime_correlations_are_used_in_laminar_flow():
    assert pf.friction_factor(5, 0, "wood_1966") == 12.8
    assert pf.friction_point(5, 0, "wood_1966").flags == ("laminar_law",)
    assert pf.friction_factor(1500, 0, "cheng_2008") == close(4.2721873760164897e-02, 1e-12)


def test_an_approximation_comes_with_the_exact_value_and_its_error():
    point = pf.friction_point(5000, 0.01, "swamee_jain_1976")
    assert point.f == close(0.0485955321568, DIGITS_12)
    assert point.reference_f == close(0.0472590786858, DIGITS_12)
    assert (round(100 * point.error, 2), point.flags) == (2.83, ())


def test_flags_read_the_same_range_record_as_the_catalogue():
    inside = pf.friction_point(8e4, 0, "blasius_1913")
    assert (inside.f, inside.reference_f) == close((0.0188132565593, 0.0188565986795), DIGITS_12)
    assert inside.flags == ()
    for id, entry in pf.CORRELATIONS.items():
        for Re, outside in [(entry.Re[1], False), (entry.Re[1] * 1.001, True)] if entry.Re else []:
            assert ("outside_Re" in pf.friction_point(Re, 1e-3, id, D=0.1).flags) == outside


@pytest.mark.parametrize(
    ("Re", "eD", "method", "flags"),
    [
        (3000, 0, "colebrook", ("critical",)),
        (1e5, 0.2, "colebrook", ("beyond_chart",)),
        (1e5, 0, "wood_1966", ("undefined",)),
        (1e5, 1e-3, "blasius_1913", ("outside_eD",)),
        (1e5, 1e-4, "nikuradse_1933_rough", ("not_fully_rough",)),
        (1e7, 1e-2, "nikuradse_1933_rough", ()),
    ],
)
def test_doubtful_results_are_flagged(Re, eD, method, flags):
    assert pf.friction_point(Re, eD, method).flags == flags


def test_an_undefined_correlation_gives_nan_and_warns():
    with pytest.warns(pf.UndefinedWarning, match="1 of 3"):
        f = pf.friction_factor([1000, 1e5, 1e5], [0, 0, 1e-4], "wood_1966")
    assert np.isnan(f).tolist() == [False, True, False]
    with pytest.warns(pf.UndefinedWarning):
        assert math.isnan(pf.friction_factor(1e5, 0, "wood_1966"))


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [("haland", "haaland_1983"), ("Swamee-Jain", "swamee_jain_1976"), ("colebrok", "colebrook")],
)
def test_an_unknown_method_gets_the_nearest_names(typed, nearest):
    with pytest.raises(pf.InputError, match=f"Nearest: {nearest}"):
        pf.friction_factor(1e5, 0, typed)


@pytest.mark.parametrize("row", table("worked_problems"), ids=lambda row: row["id"])
def test_regimes_of_the_worked_problems(row):
    assert pf.regime(float(row["re"]), float(row["roughness_m"]) / float(row["diameter_m"])) == row["regime"]


@pytest.mark.parametrize(
    ("wall", "names"), [(14.14, ["smooth", "transitional"]), (198, ["transitional", "rough"])]
)
def test_turbulent_regimes_split_where_the_design_says(wall, names):
    Re = boundary_Re(1e-3, wall, 3.7)
    assert Re * math.sqrt(exact_f(Re, 1e-3)) * 1e-3 == close(wall, 1e-13)
    assert pf.regime([Re * 0.9999, Re * 1.0001], 1e-3).tolist() == names


def test_the_critical_zone_includes_its_start_and_not_its_end():
    assert pf.regime([2299, 2300, 3999, 4000]).tolist() == ["laminar", "critical", "critical", "smooth"]


@pytest.mark.parametrize(
    ("eD", "values"),
    [
        (0, [0.032, 0.0291354, 0.0330737, 0.0386130, 0.0405515]),
        (0.001, [0.032, 0.0293032, 0.0336165, 0.0395454, 0.0416954]),
        (0.01, [0.032, 0.0306376, 0.0379180, 0.0468931, 0.0506145]),
    ],
)
def test_the_cubic_bridge_gives_epanets_values(eD, values):
    assert epanet_bridge(np.linspace(2000, 4000, 5), eD) == pytest.approx(values, abs=5e-8)


def test_the_diagrams_boundary_of_complete_turbulence_is_where_the_regime_changes():
    boundary = moody_diagram(2300, 3.7).rough_boundary
    Re, f = boundary.Re, boundary.f[0]
    eD = 3.7 * (10 ** (-0.5 / np.sqrt(f)) - 2.51 / (Re * np.sqrt(f)))
    np.testing.assert_allclose(Re * np.sqrt(f) * eD, 198, rtol=1e-4)
