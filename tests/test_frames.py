"""Results as DataFrames."""

import numpy as np
import pandas as pd
import pytest

import pipefriction as pf
from tests.support import exact_f


def haaland(Re, eD):
    return (-1.8 * np.log10((eD / 3.7) ** 1.11 + 6.9 / Re)) ** -2


def test_a_ranking_has_a_row_for_each_correlation_with_errors_as_fractions():
    frame = pf.rank(grid=20, cost="muzzo").to_frame()
    assert frame.index.name == "id"
    assert sorted(frame.index) == sorted(pf.CORRELATIONS)
    assert frame["max_error"].is_monotonic_increasing
    row = frame.loc["haaland_1983"]
    Re, eD = np.meshgrid(np.geomspace(4e3, 1e8, 20), np.geomspace(1e-6, 0.05, 20))
    error = haaland(Re, eD) / pf.colebrook(Re, eD) - 1
    assert row["name"] == "Haaland (1983)"
    assert [row.lowest_error, row.highest_error, row.mean_error] == pytest.approx(
        [error.min(), error.max(), np.abs(error).mean()]
    )
    worst = row.worst_Re, row.worst_eD
    assert row.max_error == pytest.approx(abs(haaland(*worst) / pf.colebrook(*worst) - 1))
    assert frame.loc["serghides_1984", "eps_star"] == frame.loc["moody_1947", "t_star"] == 1


def test_a_ranking_keeps_its_types_where_a_whole_column_is_missing():
    ranking = pf.rank(grid=4, cost="gama")  # does not price Moody's formula, the unit of t*
    frame = ranking.to_frame()
    assert frame["t_star"].isna().all()
    assert frame["t_star"].dtype == float
    assert {str(each) for each in frame.dtypes} == {"str", "float64", "int64", "bool"}
    assert set(frame.index[frame["pareto"]]) == set(ranking.front)


def test_a_zone_map_has_a_row_for_each_point():
    zones = pf.zone_map(0.005, pf.contest(["haaland_1983"], cost="muzzo"), grid=12)
    frame = zones.to_frame()
    assert len(frame.drop_duplicates(["Re", "eD"])) == len(frame) == 144
    error = haaland(frame["Re"], frame["eD"]) / pf.colebrook(frame["Re"], frame["eD"]) - 1
    close = error.abs() <= 0.005
    assert 0 < close.sum() < 144
    assert frame["method"].tolist() == np.where(close, "haaland_1983", "colebrook").tolist()
    assert frame["error"].tolist() == pytest.approx(error.where(close, 0).tolist())


def test_a_reproduction_holds_its_records_with_gaps_as_missing_values():
    result = pf.reproduce("pimenta-b")
    frame = result.to_frame()
    assert frame.astype(object).where(frame.notna(), None).to_dict("records") == result.records()
    types = frame.dtypes.astype(str)
    assert types[["id", "computed_mre_pct", "computed_place", "agrees"]].tolist() == [
        *("str", "float64", "Int64", "boolean")
    ]
    assert "<0.99" in set(frame["published_r"])


def test_one_table_has_only_its_own_columns():
    result = pf.reproduce("pimenta-b")
    frame = result.only("maxima").to_frame()
    pd.testing.assert_frame_equal(frame, result["maxima"].to_frame())
    assert len(frame) == frame["agrees"].sum() == 7
    assert "computed_selection" not in frame


LIST = """Pipe,D (mm),Q (L/s),k (mm),L (m),T (°C)
Main,200,-40,0.1,800,60
Tap,50,4,0.005,,
Slow,10,0.01,0,12,
Shut,200,0,0.1,45,
Typo,200,40,0.1,8oo,
Steam,200,40,0.1,800,500
"""


def checked(data=LIST):
    return pf.check(pf.read_pipes(data), "haaland_1983", 0.005)


def test_a_check_has_a_row_for_each_pipe_in_si():
    frame = checked().to_frame()
    assert frame.index.name == "id"
    assert frame["status"].to_dict() == {
        **{"Main": "judged", "Tap": "judged", "Slow": "laminar"},
        **{"Shut": "still", "Typo": "unreadable", "Steam": "impossible"},
    }
    V, nu = 0.04 / (np.pi * 0.01), 0.474e-6  # water at 60 °C
    Re = V * 0.2 / nu
    f = exact_f(Re, 5e-4)
    head, error = f * 800 / 0.2 * V**2 / (2 * 9.80665), haaland(Re, 5e-4) / f - 1
    expected = {"line": 2, "Re": Re, "eD": 5e-4, "f_colebrook": f, "f_method": haaland(Re, 5e-4)}
    expected |= {"diameter_m": 0.2, "length_m": 800, "flow_m3s": -0.04, "velocity_m_s": -V}
    expected |= {"roughness_m": 1e-4, "viscosity_m2s": nu, "error": error}
    expected |= {"head_loss_m": head, "head_loss_error_m": head * error}
    assert frame.loc["Main", list(expected)].to_dict() == pytest.approx(expected, rel=1e-3)
    assert frame["within_tolerance"].dropna().to_dict() == {"Main": True, "Tap": False}


def test_a_bad_row_shows_its_cause_and_no_default_in_place_of_its_cell():
    frame = checked().to_frame()
    assert frame.filter(like="problem").loc["Typo"].tolist() == ["unit", "length", "8oo"]
    assert frame.filter(like="problem").loc["Main"].isna().all()
    assert frame.select_dtypes(float).loc[["Typo", "Steam"]].isna().all(axis=None)
    assert checked().to_frame(keep_bad_values=True).loc["Typo", "diameter_m"] == pytest.approx(0.2)


@pytest.mark.parametrize("sent", [lambda frame: frame, pd.DataFrame.reset_index, pd.DataFrame.to_csv])
@pytest.mark.parametrize(
    "data", [LIST, "Re,e/D\n1e5,0\n0,0", pf.sample_file("pipes")], ids=["bad", "re", "sample"]
)
def test_a_checks_frame_reads_back_to_the_same_results(data, sent):
    first = checked(data)
    again = checked(sent(first.to_frame()))
    assert (again.verdict, again.subject.problems.keys()) == (first.verdict, first.subject.problems.keys())
    pd.testing.assert_frame_equal(
        *(each.to_frame().select_dtypes(float) for each in (first, again)), rtol=1e-12, atol=0
    )


@pytest.mark.parametrize(
    ("edited", "outdated"),
    [
        ("diameter_m", "velocity_m_s, Re, eD"),
        ("flow_m3s", "velocity_m_s, Re"),
        ("roughness_m", "eD"),
        ("viscosity_m2s", "Re"),
    ],
)
def test_an_edit_to_a_checks_frame_is_never_ignored(edited, outdated):
    frame = checked().to_frame()
    frame.loc["Main", edited] *= 2
    with pytest.raises(pf.InputError, match=rf"line 1\).*: {outdated}\."):
        pf.read_pipes(frame)
    again = checked(frame.drop(columns=outdated.split(", "))).to_frame()
    assert again.loc["Main", edited] == pytest.approx(frame.loc["Main", edited], rel=1e-12)
    assert again.loc["Main", "error"] != pytest.approx(frame.loc["Main", "error"])


def test_an_envelope_has_a_row_for_each_point_with_the_worst_last():
    frame = pf.check(pf.Envelope(Re=(1e4, 1e6), eD=(1e-3, 1e-3)), "haaland_1983", 0.01).to_frame()
    assert list(frame) == ["within_tolerance", "error", "Re", "eD", "f_colebrook", "f_method"]
    assert frame["f_method"].to_numpy() == pytest.approx(haaland(frame["Re"], frame["eD"]).to_numpy())
    assert frame["error"].abs().iloc[-1] == frame["error"].abs().max()


def test_a_checks_ranking_has_a_row_for_each_equation_or_none():
    frame = pf.check(pf.pipe_list(Re=[1e4, 1e6], eD=1e-4), "chen_1979", 0.005, cost="muzzo").ranking_frame()
    slow, fast = (haaland(Re, 1e-4) / exact_f(Re, 1e-4) - 1 for Re in (1e4, 1e6))
    assert fast < -0.005 < slow < 0
    row = frame.loc["haaland_1983"]
    assert [row.worst_error, row.max_error, row.mean_error] == pytest.approx(
        [fast, -fast, -(slow + fast) / 2]
    )
    assert (row.over_tolerance, row.passes, frame.loc["moody_1947", "t_star"]) == (1, False, 1)
    assert sorted(frame.index) == sorted(pf.CORRELATIONS)
    empty = pf.check(pf.pipe_list(Re=100, eD=0), "chen_1979", 0.01).ranking_frame()
    assert (len(empty), empty.dtypes.to_dict()) == (0, frame.dtypes.to_dict())
