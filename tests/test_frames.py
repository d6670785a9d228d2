"""Results as DataFrames."""

import numpy as np
import pandas as pd
import pytest

import pipefriction as pf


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
