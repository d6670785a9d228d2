"""The bores of commercial pipes, read from the fluids package."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from pipefriction.inputs.errors import unknown_name


@dataclass(frozen=True)
class Schedule:
    id: str
    standard: str
    key: str  # its name in fluids.piping


@dataclass(frozen=True)
class PipeSize:
    nominal: str  # the same in any language: "NPS 1¼"
    diameter: float  # inner, m


_TABLE = (
    Schedule("steel_40", "ASME B36.10M", "40"),
    Schedule("steel_80", "ASME B36.10M", "80"),
    Schedule("pvc_40", "ASTM D1785", "40D1785"),
    Schedule("pvc_80", "ASTM D1785", "80D1785"),
    # The inch tables: the millimetre copy of DR 11 has a wrong wall at NPS 28.
    Schedule("pe_dr11", "ASTM F2619", "DR11F2619IPS"),
    Schedule("pe_dr17", "ASTM F2619", "DR17F2619IPS"),
)
_FRACTIONS = {0: "", 0.125: "⅛", 0.25: "¼", 0.375: "⅜", 0.5: "½", 0.75: "¾"}

SCHEDULES: Mapping[str, Schedule] = MappingProxyType({schedule.id: schedule for schedule in _TABLE})


def pipe_sizes(schedule: str) -> tuple[PipeSize, ...]:
    """The commercial sizes of a series of pipes.

    Parameters
    ----------
    schedule : str
        One of `SCHEDULES`, such as "steel_40".

    Returns
    -------
    tuple of PipeSize
        Smallest first. Each has its `nominal` name and its inner `diameter` [m].
    """
    if not isinstance(schedule, str) or schedule not in SCHEDULES:
        raise unknown_name("schedule", schedule, SCHEDULES)
    from fluids.piping import schedule_lookup  # a tenth of a second, so only when asked

    inches, bores_mm, *_ = schedule_lookup[SCHEDULES[schedule].key]
    sizes = zip(inches, bores_mm, strict=True)
    return tuple(PipeSize(_label(nps), round(bore / 1000, 7)) for nps, bore in sizes)


def _label(nps: float) -> str:
    return f"NPS {int(nps) or ''}{_FRACTIONS[nps % 1]}"
