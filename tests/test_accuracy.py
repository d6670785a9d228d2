import math

import numpy as np
import pytest

import pipefriction as pf
from tests.support import close, exact_f, muzzo_grid, table

MUZZO = muzzo_grid()


@pytest.mark.parametrize("row", table("muzzo_2019_table2"), ids=lambda row: row["id"])
def test_statistics_match_muzzos_table_2(row):
    found = pf.error_field(row["id"], MUZZO).statistics(refine=False)
    prefix = "" if row["reproduces"] == "yes" else "recomputed_"
    expected = [float(row[prefix + key]) for key in ("err_min_pct", "err_max_pct", "mean_abs_err_pct")]
    assert [100 * found.lowest, 100 * found.highest, 100 * found.mean] == pytest.approx(expected, abs=1e-5)
    assert found.defined in (1_688_802, 1_684_601)
    assert found.defined + found.undefined == 1_688_802


@pytest.mark.parametrize("id", ["haaland_1983", "chen_1979", "swamee_jain_1976", "barr_1981", "heydari_2015"])
def test_refining_a_coarse_grid_beats_a_fine_one(id):
    fine = np.abs(pf.error_field(id, pf.Domain().grid(1000)).error).max()
    worst = pf.error_field(id, pf.Domain().grid(30)).statistics().worst
    assert fine <= abs(worst.error) <= fine * 1.001
    true_error = pf.CORRELATIONS[id](worst.Re, worst.eD) / exact_f(worst.Re, worst.eD) - 1
    assert worst.error == close(true_error, 1e-10)


def test_rmse_is_in_units_of_f():
    one_point = pf.Domain(Re=(5000, 5000), eD=(0.01, 0.01)).grid()
    found = pf.error_field("swamee_jain_1976", one_point).statistics()
    assert found.rmse == close(0.0485955321568 - 0.0472590786858, 1e-9)


def test_undefined_points_are_counted_and_left_out():
    found = pf.error_field("wood_1966", pf.Domain(eD=(0, 0.05)).grid(50)).statistics()
    assert (found.undefined, found.defined) == (50, 2450)
    assert (round(100 * found.max, 1), found.worst.Re, found.worst.eD) == (28.2, 4000, 1e-6)
    nowhere = pf.error_field("wood_1966", pf.Domain(eD=(0, 0)).grid(50)).statistics()
    assert nowhere.defined == 0
    assert math.isnan(nowhere.max)


def test_a_pole_is_reported_only_where_the_domain_holds_it():
    def has_pole(domain):
        return pf.error_field("serghides_1984_short", domain.grid(40)).statistics().has_pole

    assert has_pole(pf.Domain())
    assert has_pole(pf.Domain(Re=(4000, 4001), eD=(0.0039, 0.004)))
    assert not has_pole(pf.Domain(Re=(1e5, 1e8), eD=(1e-6, 1e-3)))


@pytest.mark.parametrize(
    "limits", [{"Re": (1e8, 4000)}, {"Re": (100, 1e5)}, {"eD": (0, 1)}, {"Re": 4000}, {"eD": ("a", "b")}]
)
def test_a_bad_domain_is_refused(limits):
    with pytest.raises(pf.InputError):
        pf.Domain(**limits)


@pytest.mark.parametrize("size", [1, 2001, 10.5, None])
def test_a_grid_past_the_limits_is_refused(size):
    with pytest.raises(pf.InputError, match="2 to 2000"):
        pf.Domain().grid(size)
