"""Measured points for the Moody diagram, with sentences that say what was read and what it shows."""

import math
from typing import Any

from pipefriction.analysis.measurements import DeviationSummary, Measurements, deviations
from pipefriction.dashboard.state.fields import State
from pipefriction.reports.translator import Translator

_PROBLEMS_LISTED = 20


def describe(found: Measurements, state: State, t: Translator) -> dict[str, Any]:
    """The points, their deviations, and sentences that say what was read and what it shows."""
    assumed = state.ed if found.eD is None else 0.0
    off = deviations(found, assumed, state.laminar, state.constant)
    roughness = t("measured.own_roughness") if found.eD is not None else f"ε/D = {t.number(assumed)}"
    findings = [
        off.turbulent
        and t("measured.turbulent", constant=t.number(state.constant), **_facts(off.turbulent, t)),
        off.laminar and t("measured.laminar", **_facts(off.laminar, t)),
        off.critical and t("measured.critical", count=off.critical),
    ]
    columns = "; ".join(f"{t(f'symbol.{name.lower()}')}: “{title}”" for name, title in found.columns.items())
    understood = t(
        "measured.understood",
        count=t.count(len(found.Re)),
        columns=columns or t("measured.by_position"),
        factor=t("factor.fanning" if found.fanning else "factor.darcy"),
        roughness=roughness,
    )
    problems = [
        t("measured.problem", line=each.line, value=each.text, cause=t(f"row.{each.code}"))
        for each in found.problems[:_PROBLEMS_LISTED]
    ]
    if len(found.problems) > _PROBLEMS_LISTED:
        problems.append(t("measured.more_problems", count=len(found.problems) - _PROBLEMS_LISTED))
    return {
        "re": found.Re.tolist(),
        "f": found.f.tolist(),
        "ed": [assumed] * len(found.Re) if found.eD is None else found.eD.tolist(),
        "lines": found.lines,
        "deviation": [None if math.isnan(value) else value for value in off.values.tolist()],
        "findings": " ".join(each for each in findings if each),
        "understood": understood,
        "problems": problems,
    }


def _facts(summary: DeviationSummary, t: Translator) -> dict[str, str]:
    signed = {
        name: t.percent(getattr(summary, name), 2, signed=True) for name in ("median", "lowest", "highest")
    }
    return signed | {"count": t.count(summary.count), "mean": t.percent(summary.mean_absolute, 2)}
