"""Rewrite pipefriction/physics/data/fluids.json from CoolProp: `python tools/tabulate_fluids.py`."""

import json
from pathlib import Path

import CoolProp
from CoolProp.CoolProp import PropsSI

TARGET = Path(__file__).parent.parent / "pipefriction" / "physics" / "data" / "fluids.json"
PRESSURE = 101_325
KELVIN = 273.15

# CoolProp's name, then the lowest and highest temperature and the step [°C].
# Each step keeps geometric interpolation within 0.02 %, and puts a node at 20 °C.
GRIDS = {
    "water": ("Water", 0, 99, 1),
    "seawater": ("INCOMP::MITSW[0.035]", 0, 99, 1),
    "air": ("Air", -50, 300, 5),
    "ethylene_glycol": ("INCOMP::MEG[0.3]", -10, 100, 1),
    "propylene_glycol": ("INCOMP::MPG[0.3]", -10, 100, 1),
    "therminol_66": ("INCOMP::T66", 0, 300, 0.5),
}


def tabulate(name: str, low: float, high: float, step: float) -> dict[str, object]:
    # Ice melts 3 mK above 0 °C at this pressure, so CoolProp must be told that the water is liquid.
    pressure = "P|liquid" if name == "Water" else "P"
    densities, nus = [], []
    for node in range(round((high - low) / step) + 1):
        state = ("T", KELVIN + low + node * step, pressure, PRESSURE, name)
        density, mu = PropsSI("D", *state), PropsSI("V", *state)
        densities.append(float(f"{density:.5g}"))
        nus.append(float(f"{mu / density:.5g}"))
    source = f"CoolProp {CoolProp.__version__}, {name}, {PRESSURE} Pa"
    return {"source": source, "lowest": low, "step": step, "densities": densities, "nus": nus}


def main() -> None:
    lines = [
        f"{json.dumps(fluid)}:{json.dumps(tabulate(*grid), separators=(',', ':'))}"
        for fluid, grid in GRIDS.items()
    ]
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
