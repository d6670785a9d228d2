import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.analysis.selection import contest
from pipefriction.studies import gama
from pipefriction.studies.tables import printed_rows

GAMA_ORDER = "nikuradse_1933_rough", "shacham_1980", "chen_1979", "colebrook"


@pytest.mark.parametrize(
    ("column", "front"),
    [
        ("eps_star", "C19 C13 C27 C26 C42 C30 C2 C1"),
        ("mean_eps_star", "C19 C13 C26 C34 C43 C25 C42 C30 C2 C1"),
    ],
)
def test_the_front_of_muzzos_printed_values(column, front):
    costs = pf.cost_model("muzzo").costs
    points = {
        row["label"]: (float(row[column]), costs[row["id"]]) for row in printed_rows("muzzo_2019_table2")
    }
    assert pf.pareto_front(points) == front.split()


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=12))
def test_the_front_is_exactly_the_points_that_nothing_dominates(points):
    free = {
        i for i, p in enumerate(points) if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)
    }
    assert set(pf.pareto_front(dict(enumerate(points)) | {"nan": (math.nan, -1)})) == free


def test_ranking_is_in_muzzos_units():
    ranking = pf.rank(pf.Domain(eD=(0, 0.05)), cost="muzzo")
    assert (ranking["serghides_1984"].eps_star, ranking["serghides_1984"].mean_eps_star) == (1, 1)
    assert ranking["moody_1947"].t_star == 1
    assert ranking["haaland_1983"].eps_star == pytest.approx(1.42 / 0.00314, rel=0.005)
    assert ranking["niazkar_2019"].eps_star < 1
    assert ranking["niazkar_2019"].t_star is None
    assert (ranking.front[0], ranking.front[-1]) == ("serghides_1984", "moody_1947")
    assert set(ranking.unpriced) == pf.CORRELATIONS.keys() - pf.cost_model("muzzo").costs.keys()


def test_the_reference_changes_the_ranking():
    assert pf.rank(constant=3.71).rows[0].id == "mileikovskyi_tkachenko_2020"
    assert {row.id for row in pf.rank().rows[:2]} == {"clamond_2009", "goudar_sonnad_2008"}


@pytest.mark.parametrize(
    ("tolerance", "shares"),
    [
        (0.1, [14.75, 39.23, 16.89, 29.14]),
        (0.25, [19.85, 45.40, 30.65, 4.10]),
        (0.5, [24.24, 55.26, 20.49, 0]),
        (1, [29.12, 70.25, 0.625, 0]),
        (2, [34.57, 65.43, 0, 0]),
        (5, [43.01, 56.99, 0, 0]),
    ],
)
def test_shares_on_gamas_grid(tolerance, shares):
    found = pf.zone_map(tolerance / 100, contest(gama.METHODS, gama.DOMAIN, cost="gama"))
    assert tuple(found.shares) == GAMA_ORDER
    assert [100 * share for share in found.shares.values()] == pytest.approx(shares, abs=0.01)


def test_nothing_slower_than_colebrook_competes_unless_it_is_the_last_resort():
    assert contest(gama.METHODS, cost="gama").too_slow == ("von_karman_1930_smooth",)
    assert contest(gama.METHODS, cost="gama", colebrook_last=True).order[-2] == "von_karman_1930_smooth"


def test_equal_costs_go_to_the_smaller_worst_error():
    model = pf.CostModel(
        "even", {"moody_1947": 1, "chen_1979": 1, "haaland_1983": 1, "barr_1981": 2, "colebrook": 2}
    )
    assert contest(cost=model).order == ("chen_1979", "haaland_1983", "moody_1947", "colebrook")


def test_entries_that_cannot_compete_are_listed():
    field = contest(["haaland_1983", "sousa_dantas_neto_2014", "chen_1979", "colebrook"], cost="gama")
    assert (field.unpriced, field.need_diameter) == (("haaland_1983",), ("sousa_dantas_neto_2014",))


def test_an_undefined_point_meets_no_tolerance():
    found = pf.zone_map(10, contest(["wood_1966"], pf.Domain(eD=(0, 0.05)), cost="muzzo"), grid=10)
    assert found.shares == {"wood_1966": 0.9, "colebrook": 0.1}


def test_overlapping_times_are_ties_and_the_smaller_error_wins_them():
    costs = {"moody_1947": 10, "haaland_1983": 11, "chen_1979": 15, "serghides_1984": 19, "colebrook": 20}
    spreads = {id: (cost - 1, cost + 1) for id, cost in costs.items()}
    sharp, blurred = pf.CostModel("sharp", costs), pf.CostModel("blurred", costs, spreads=spreads)
    assert pf.rank(cost=sharp).front == ("serghides_1984", "chen_1979", "haaland_1983", "moody_1947")
    assert pf.rank(cost=blurred).front == ("serghides_1984", "chen_1979", "haaland_1983")
    assert contest(cost=blurred).order == ("haaland_1983", "moody_1947", "chen_1979", "colebrook")
    assert [pf.rank(cost=model).cheapest(0.2) for model in (sharp, blurred)] == ["moody_1947", "haaland_1983"]
    assert [pf.rank(cost=model).cheapest(1e-4) for model in (sharp, blurred)] == [
        "serghides_1984",
        "colebrook",
    ]


def test_a_pole_or_a_gap_meets_no_tolerance():
    model = pf.CostModel("few", {"serghides_1984_short": 1, "wood_1966": 2, "moody_1947": 3, "colebrook": 9})
    assert pf.rank(pf.Domain(eD=(0, 0.05)), cost=model).cheapest(0.5) == "moody_1947"
    assert pf.rank(pf.Domain((1e5, 1e8), (1e-6, 1e-3)), cost=model).cheapest(0.5) == "serghides_1984_short"


def test_a_formula_can_be_kept_to_its_stated_range():
    found = pf.zone_map(0.5, contest(["moody_1947"], cost="muzzo", stated_ranges=True))
    assert ((found.winner == 0) == (found.grid.eD <= 0.01)[:, None]).all()


@pytest.mark.parametrize(
    "haaland",
    [
        "1/sqrt(f) = -1.8*log10((eD/3.7)^1.11 + 6.9/Re)",
        lambda Re, eD: (1.8 * np.log10((eD / 3.7) ** 1.11 + 6.9 / Re)) ** -2,
        lambda Re, eD: (1.8 * math.log10((eD / 3.7) ** 1.11 + 6.9 / Re)) ** -2,
    ],
    ids=["typed", "numpy", "math"],
)
def test_a_users_formula_is_ranked_like_any_other(haaland):
    ranking = pf.rank(own=haaland, grid=40, cost="operations")
    assert round(100 * ranking["own"].statistics.max, 2) == 1.42
    assert ranking["own"].statistics.mean == pytest.approx(ranking["haaland_1983"].statistics.mean, rel=1e-12)
    assert ranking.unpriced == ([] if isinstance(haaland, str) else ["own"])


def test_stars_have_no_value_where_their_unit_is_only_rounding():
    fully_rough = pf.rank(pf.Domain((5e7, 1e8), (0.03, 0.05)), grid=20)
    assert math.isnan(fully_rough["haaland_1983"].eps_star)
