"""Expected values that owe nothing to the package: mpmath for Colebrook, CoolProp for the fluids."""

import math
from pathlib import Path

import mpmath
from CoolProp.CoolProp import PropsSI

INPUTS = Path(__file__).parents[1] / "data" / "inputs"


def colebrook(Re, eD):
    return float(mpmath.findroot(lambda x: x + 2 * mpmath.log10(eD / 3.7 + 2.51 * x / Re), 7) ** -2)


def swamee_jain_error(Re, eD):
    return 0.25 / math.log10(eD / 3.7 + 5.74 / Re**0.9) ** 2 / colebrook(Re, eD) - 1


def density(fluid="Water", celsius=20):
    return PropsSI("D", "T", celsius + 273.15, "P", 101325, fluid)


def viscosity(fluid="Water", celsius=20):
    """Kinematic."""
    return PropsSI("V", "T", celsius + 273.15, "P", 101325, fluid) / density(fluid, celsius)


def reynolds(flow, diameter, nu):
    return 4 * flow / (math.pi * diameter * nu)
