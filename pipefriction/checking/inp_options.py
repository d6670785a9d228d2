"""What an EPANET file's [OPTIONS] say, and what they leave to the engine."""

from dataclasses import dataclass

from pipefriction.checking.inp import Line

# In the order of the engine's codes.
US_FLOW_UNITS = ("CFS", "GPM", "MGD", "IMGD", "AFD")
FLOW_UNITS = (*US_FLOW_UNITS, "LPS", "LPM", "MLD", "CMH", "CMD", "CMS")
ASSUMED = ("units", "head_loss", "viscosity", "absolute_viscosity", "pressure_unit")

_LARGEST_ABSOLUTE_VISCOSITY = 1e-3


def number_in(field: str) -> float | None:
    """By the file format's rule, which knows no decimal comma, digit group or unit."""
    try:
        return float(field) if field.isascii() and "_" not in field else None
    except ValueError:
        return None


@dataclass(frozen=True)
class Options:
    is_metric: bool
    is_hazen_williams: bool
    assumed: list[str]


def read_options(lines: list[Line]) -> Options:
    options = [[field.upper() for field in line.fields] for line in lines if line.section == "OPTIONS"]

    def last(start: str, place: int = 1) -> str:
        given = (each for each in reversed(options) if each[0].startswith(start) and len(each) > place)
        return next((each[place] for each in given if not each[place].startswith("EXP")), "")

    units, head_loss, viscosity, pressure = map(last, ("UNIT", "HEADL", "VISC", "PRES"))
    is_metric = bool(units) and not units.startswith(US_FLOW_UNITS)
    sections = {line.section for line in lines}
    # Before 2.3 the flow unit chose between psi and metres, a metre was one of water, and emitters took kPa.
    if is_metric:
        others = ("PSI", "KPA") if "EMITTERS" in sections else ("PSI",)
        differs = pressure.startswith(others) or number_in(last("SPEC", 2)) not in (None, 1)
    else:
        differs = pressure.startswith(("METERS", "KPA"))
    uses_pressure = bool(sections & {"VALVES", "EMITTERS", "CONTROLS"}) or ["PDA"] in (o[2:] for o in options)
    applies = (
        not units,
        not head_loss,
        not viscosity,
        0 < (number_in(viscosity) or 0) <= _LARGEST_ABSOLUTE_VISCOSITY,
        differs and uses_pressure,
    )
    assumed = [name for name, is_so in zip(ASSUMED, applies, strict=True) if is_so]
    return Options(is_metric, not head_loss.startswith(("D-W", "C-M")), assumed)
