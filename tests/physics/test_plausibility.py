import math

import numpy as np
import pytest

import pipefriction as pf
from pipefriction.inputs.units import Unit
from pipefriction.physics.plausibility import CAUTIONS, find_cautions, is_impossible, sound_speed
from pipefriction.reports.cautions import caution_in_words
from pipefriction.reports.locales import LOCALES, quantity_formatter
from pipefriction.reports.plain_text import plain_spaces

SI = dict.fromkeys(["flow", "bore", "roughness", "viscosity", "density"])
BOXES = SI | {"flow": Unit("L/s", 1e-3), "viscosity": Unit("mm²/s", 1e-6)}
BOXES |= dict.fromkeys(["bore", "roughness"], Unit("mm", 1e-3))
AIR = {"density": 1.204, "nu": 1.5e-5}


def carrying(flow, diameter):
    return {"velocity": flow / (math.pi * diameter**2 / 4), "diameter": diameter}


UNLIKELY = [
    (carrying(2.5, 0.05), SI, "velocity_high", "a flow of 2.5 L/s? That gives 1.27 m/s"),
    (carrying(-32, 0.1), SI, "velocity_high", "a flow of −32 L/s? That gives 4.07 m/s"),
    (carrying(0.6, 0.1), BOXES, "velocity_high", "a flow of 600 L/min? That gives 1.27 m/s"),
    (carrying(0.02, 0.004), BOXES, "velocity_high", "a diameter of 4 in? That gives 2.47 m/s"),
    ({"velocity": 150}, {"velocity": None}, "velocity_high", "Did you mean 150 cm/s?"),
    ({"velocity": 15.1}, {}, "velocity_high", "exceed 15 m/s. Check the values"),
    ({"diameter": 100}, SI, "bore_high", "100 m is very large for a pipe. Did you mean 100 mm?"),
    ({"diameter": 1e-4}, BOXES, "bore_low", "Did you mean 0.1 m?"),
    ({"roughness": 0.046}, SI, "roughness_high", "Did you mean 0.046 mm?"),
    ({"roughness": 0.046}, BOXES, "roughness_high", "Did you mean 46 µm?"),
    ({"roughness": 4.6e-8}, BOXES, "roughness_low", "Did you mean 4.6×10⁻⁵ m?"),
    ({"nu": 1.004}, SI, "viscosity_high", "Did you mean 1.004 mm²/s?"),
    ({"nu": 1e-12}, BOXES, "viscosity_low", "Did you mean 10⁻⁶ m²/s?"),
    ({"density": 998e3}, {"density": Unit("g/cm³", 1e3)}, "density_high", "Did you mean 998 kg/m³?"),
    ({"density": 0.0012}, SI, "density_low", "any common gas"),
    ({"density": 0.998, "nu": 1e-6, "pressure_drop": 1e5}, SI, "not_a_gas", "Did you mean 0.998 g/cm³?"),
    ({"density": 62.4, "nu": 1e-6}, SI, "not_a_gas", "Did you mean 62.4 lb/ft³?"),
    (AIR | {"velocity": 172}, SI, "mach_high", "about Mach 0.5."),
    (AIR | {"pressure_drop": -10_200}, SI, "compressible", "10 % of the absolute pressure, taken as 101 kPa"),
    ({"density": 8.428, "nu": 2.2e-6, "pressure_drop": 72e3}, SI, "compressible", "taken as 709 kPa"),
    ({"Re": 1e10}, SI, "re_high", "10¹⁰"),
]


@pytest.mark.parametrize(("values", "given", "code", "words"), UNLIKELY)
def test_an_unlikely_value_gets_one_caution_that_names_the_likely_unit(values, given, code, words):
    (caution,) = find_cautions(**values, given=given)
    assert caution.code == code
    assert words in plain_spaces(caution_in_words(caution, quantity_formatter("en", "si")))
    assert len({caution_in_words(caution, quantity_formatter(lang, "us")) for lang in LOCALES}) > 1


def test_every_caution_has_an_example():
    assert {code for _, _, code, _ in UNLIKELY} == set(CAUTIONS)


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"velocity": 15, "diameter": 0.001, "roughness": 0},
        {"velocity": 0, "diameter": 10, "roughness": 0.009},
        AIR | {"velocity": 100, "pressure_drop": 10_000},
        {"density": 8.4, "nu": 2.2e-6, "velocity": 25, "pressure_drop": 50e3},  # air at 7 bar
        {"density": 0.0838, "nu": 1.05e-4, "velocity": 200},  # hydrogen
        {"density": 5.15, "nu": 2.9e-6, "velocity": 40},  # steam at 10 bar
        {"density": 13_546, "nu": 1.14e-7},  # mercury
        {"density": 1261, "nu": 1.1e-3, "pressure_drop": 1e6},  # glycerol
    ],
)
def test_real_pipes_get_no_caution(values):
    assert find_cautions(**values, given=SI) == []


def test_no_fluid_or_material_of_the_tables_gets_a_caution():
    for fluid in pf.FLUIDS.values():
        assert find_cautions(density=fluid.densities, nu=fluid.nus) == []
    assert find_cautions(roughness=[material.roughness for material in pf.MATERIALS.values()]) == []


def test_a_list_gets_one_caution_with_its_pipes_and_the_worst():
    (caution,) = find_cautions(velocity=[1, 20, np.nan, -50, 60], density=[998, 998, 998, 998, 1.2])
    assert (caution.pipes.tolist(), caution.worst, caution.value) == ([1, 3], 3, 50)


def test_a_liquid_is_impossible_over_100_m_s_and_a_gas_over_the_speed_of_sound():
    assert sound_speed(1.204) == pytest.approx(343.2, abs=0.1)
    velocities, densities = [100, -101, 300, 350, 300, 350], [998, 998, 1.2, 1.2, np.nan, np.nan]
    assert is_impossible(velocities, densities).tolist() == [False, True] * 3
