import json
import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from pipefriction import InputError
from pipefriction.physics.darcy_weisbach import WATER_NU
from pipefriction.physics.fluids import FLUIDS, fluid_properties
from tests.support import close

COOLPROP = {
    "water": "Water",
    "seawater": "INCOMP::MITSW[0.035]",
    "air": "Air",
    "ethylene_glycol": "INCOMP::MEG[0.3]",
    "propylene_glycol": "INCOMP::MPG[0.3]",
    "therminol_66": "INCOMP::T66",
}


@pytest.mark.parametrize("fluid", FLUIDS)
def test_between_the_nodes_it_follows_coolprop(fluid):
    nodes = np.array(FLUIDS[fluid].temperatures)
    between = np.concatenate([nodes[:-1] + share * np.diff(nodes) for share in (0.25, 0.5, 0.75, 1)])
    # CoolProp finds the phase by itself here, so a range that reached steam or ice would fail.
    density, mu = (PropsSI(key, "T", between + 273.15, "P", 101_325, COOLPROP[fluid]) for key in "DV")
    ours = [fluid_properties(fluid, temperature) for temperature in between]
    assert [each.density for each in ours] == close(density, 2e-4)
    assert [each.nu for each in ours] == close(mu / density, 2e-4)


@pytest.mark.parametrize(
    ("fluid", "temperature", "density", "mu_mPas", "nu_mm2s"),
    [
        ("water", 4, 999.975, 1.5673, 1.5673),
        ("water", 20, 998.207, 1.0016, 1.0034),
        ("water", 60, 983.196, 0.46604, 0.47400),
        ("water", 90, 965.310, 0.31418, 0.32547),
        ("air", 0, 1.29307, 0.017218, 13.316),
        ("air", 20, 1.20458, 0.018206, 15.114),
        ("ethylene_glycol", 20, 1038.05, 2.1664, 2.0870),
        ("propylene_glycol", 20, 1023.78, 2.9650, 2.8961),
        ("seawater", 20, 1024.93, 1.0851, 1.0587),
        ("therminol_66", 20, 1008.39, 129.25, 128.17),
        ("therminol_66", 100, 955.011, 3.5426, 3.7095),
    ],
)
def test_check_values(fluid, temperature, density, mu_mPas, nu_mm2s):
    found = fluid_properties(fluid, temperature)
    assert (found.density, 1e3 * found.mu, 1e6 * found.nu) == close((density, mu_mPas, nu_mm2s), 1e-4)


def test_water_at_20_degrees_is_the_default_fluid_exactly():
    assert fluid_properties("water", 20).nu == WATER_NU == 1.0034e-6


@pytest.mark.parametrize("fluid", FLUIDS.values(), ids=list(FLUIDS))
def test_evenly_spaced_nodes_give_their_own_values(fluid):
    assert len(set(np.diff(fluid.temperatures))) == 1
    assert [fluid_properties(fluid.id, node).nu for node in fluid.temperatures] == fluid.nus


def test_the_tables_are_small_enough_to_send_to_the_browser():
    tables = [[fluid.temperatures, fluid.densities, fluid.nus] for fluid in FLUIDS.values()]
    assert len(json.dumps(tables, separators=(",", ":"))) < 26_000


@pytest.mark.parametrize("temperature", [-0.001, 100, 293.15])
def test_ice_steam_and_kelvins_are_refused_with_the_range(temperature):
    with pytest.raises(InputError, match="0 to 99 °C") as refusal:
        fluid_properties("water", temperature)
    assert refusal.value.code == "temperature"
    assert refusal.value.details == {"value": temperature, "low": 0, "high": 99}


@pytest.mark.parametrize(
    ("fluid", "temperature", "code"),
    [("watr", 20, "unknown"), ([], 20, "unknown"), ("air", math.nan, "not_a_number")],
)
def test_bad_arguments_are_refused(fluid, temperature, code):
    with pytest.raises(InputError) as refusal:
        fluid_properties(fluid, temperature)
    assert refusal.value.code == code
