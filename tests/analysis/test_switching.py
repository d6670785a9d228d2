import itertools
import math

import numpy as np
import pytest

import pipefriction as pf
from pipefriction.analysis.selection.switching import Planner
from tests.exports import runners
from tests.support import close

DOMAINS = {
    "default": pf.Domain(),
    "from smooth": pf.Domain(eD=(0, 0.05)),
    "narrow": pf.Domain((2e4, 3e5), (1e-4, 2e-3)),
    "smooth only": pf.Domain(eD=(0, 0)),
}


def fresh_points(domain, count, seed):
    """Not the product's own sampler, and with the corners."""
    generator, (low, high) = np.random.default_rng(seed), domain.eD
    Re = np.exp(generator.uniform(*np.log(domain.Re), count))
    eD = np.exp(generator.uniform(math.log(low or 1e-12), math.log(high), count)) if high else np.zeros(count)
    Re[:4], eD[:4] = np.transpose(list(itertools.product(domain.Re, domain.eD)))
    return Re.clip(*domain.Re), eD.clip(low, high)


@pytest.mark.slow
@pytest.mark.parametrize("name", DOMAINS)
def test_every_plan_holds_its_tolerance_on_a_million_fresh_points(name):
    domain = DOMAINS[name]
    planner, points = Planner(pf.contest(domain=domain, cost="operations")), fresh_points(domain, 10**6, 7)
    for tolerance, equations in (1e-5, 4), (1e-3, 3), (5e-3, 4), (0.02, 2), (0.1, 4):
        plan = planner.plan(tolerance, equations)
        assert plan.worst_error(*points) <= tolerance
        assert len(plan.zones()) <= equations
        assert sum(zone.share for zone, _ in plan.zones()) == close(1, 1e-12)


@pytest.fixture(scope="module")
def plan():
    return pf.switch(0.005, pf.contest(cost="operations"), equations=4)


@pytest.mark.slow
def test_the_exported_function_holds_the_tolerance_on_a_million_fresh_points(plan):
    namespace = {}
    exec(pf.switch_code(plan, "python"), namespace)
    Re, eD = fresh_points(pf.Domain(), 10**6, 11)
    f = np.array(list(map(namespace["friction_by_zone"], Re.tolist(), eD.tolist())))
    assert 0.003 < np.abs(f / pf.colebrook(Re, eD) - 1).max() <= 0.005
    assert math.isnan(namespace["friction_by_zone"](3000, 1e-3))


@pytest.mark.slow
@pytest.mark.parametrize("lang", sorted(set(pf.LANGUAGES) - {"latex"}))
def test_the_export_picks_the_same_equations_in_every_language(plan, lang, tmp_path):
    Re, eD = fresh_points(pf.Domain(), 40, 3)
    values, expected = {"Re": Re, "eD": eD, "Re*eD": Re * eD}, np.full(40, np.nan)
    for zone, conditions in plan.zones():
        inside = np.all([(values[name] < x) == (sign == "<") for name, sign, x in conditions], axis=0)
        assert inside.any()
        expected[inside] = pf.CORRELATIONS[zone.id](Re[inside], eD[inside])
    job = runners.Job("friction_by_zone", pf.switch_code(plan, lang), np.c_[Re, eD].tolist())
    assert runners.RUNNERS[lang]([job], tmp_path) == close(expected, 1e-12)


def test_the_rough_law_gets_the_zone_of_high_re_times_roughness():
    found = pf.switch(0.02, pf.contest(["nikuradse_1933_rough", "haaland_1983"], cost="operations"))
    (inner, _), (outer, [(variable, comparison, _)]) = found.zones()
    assert (inner.id, outer.id, found.single) == ("haaland_1983", "nikuradse_1933_rough", "haaland_1983")
    assert (variable, comparison) == ("Re*eD", ">=")
    assert 0.30 < outer.share < 0.3457  # a little under what it can take point by point on Gama's map


@pytest.mark.slow
def test_more_equations_never_cost_more():
    planner = Planner(pf.contest(cost="muzzo"))
    savings = [planner.plan(0.001, count).estimated_saving for count in (1, 2, 3, 4)]
    assert savings == sorted(savings)
    assert savings[0] == 0 < savings[1]


def test_zones_keep_to_stated_ranges_when_asked():
    among = pf.contest(["moody_1947"], cost="muzzo", stated_ranges=True)
    zones = [(zone.id, conditions) for zone, conditions in pf.switch(0.2, among).zones()]
    assert zones == [("moody_1947", (("eD", "<", 0.01),)), ("colebrook", (("eD", ">=", 0.01),))]


def test_a_known_pole_keeps_an_entry_out_and_an_empty_set_gives_colebrook():
    for methods in ["serghides_1984_short"], []:
        found = pf.switch(0.01, pf.contest(methods, cost="operations"))
        assert [zone.id for zone, _ in found.zones()] == ["colebrook"]


def test_a_typed_formula_is_exported_but_never_run_as_code():
    among = pf.contest(["own"], own="f = 0.0055*(1 + (2e4*eD + 1e6/Re)^(1/3))", cost="operations")
    found = pf.switch(0.05, among)
    assert "def own(" in pf.switch_code(found)
    with pytest.raises(pf.InputError, match="never run"):
        pf.measure_saving(found)


@pytest.mark.parametrize(
    "spike", ["1e-4/(Re - 123456)", "1e-4/(2*(Re - 123456)^2)", "1e-4*abs(Re - 123456)^-1"]
)
def test_a_pole_in_a_typed_formula_keeps_it_out(spike):
    def zones(text):
        return [
            zone.id for zone, _ in pf.switch(0.05, pf.contest(["own"], own=text, cost="operations")).zones()
        ]

    swamee_jain = "f = 0.25/log10(eD/3.7 + 5.74/Re^0.9)^2"
    assert (zones(swamee_jain), zones(f"{swamee_jain} + {spike}")) == (["own"], ["colebrook"])
