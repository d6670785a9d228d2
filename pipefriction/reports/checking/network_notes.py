"""What a verdict on a network rests on: the time that was solved, and all that was assumed or changed."""

from collections.abc import Sequence
from typing import Any

from pipefriction.checking.inp_options import US_FLOW_UNITS
from pipefriction.checking.network_facts import Network
from pipefriction.inputs.errors import excerpt
from pipefriction.reports.translator import Translator

_LISTED = 8


def notes(network: Network, t: Translator) -> list[str]:
    """Sentences to stand under the verdict, the gravest first."""
    found = [t(f"network.imbalance.{network.imbalance}")] if network.imbalance else []
    if network.like_coefficient:
        unit = t("network.millifeet") if network.flow_unit in US_FLOW_UNITS else "mm"
        found.append(t("network.like_coefficient", pipes=_some(network.like_coefficient, t), unit=unit))
    time = {"hour": t.number(network.hour), "clock": _clock(network), "hours": t.number(network.duration, 6)}
    found.append(t("network.time.one_of_many" if network.duration else "network.time.only", **time))
    found += [t(f"network.assumed.{name}", nu=t.number(network.nu, 4)) for name in network.assumed]
    if network.closed:
        found.append(t("network.closed", pipes=_some(network.closed, t)))
    for topic, kinds in ("translated", network.translated), ("passed_over", network.passed_over):
        for kind, lines in kinds.items():
            where = t("network.line" if len(lines) == 1 else "network.lines", lines=_some(lines, t))
            found.append(t(f"network.{topic}.{kind}", where=where))
    return found


def notes_data(network: Network) -> dict[str, Any]:
    """The same as plain data, for JSON."""
    return {
        "engine": network.engine,
        "head_loss": network.head_loss,
        "flow_unit": network.flow_unit,
        "nu_m2s": network.nu,
        "is_balanced": network.is_balanced,
        "imbalance": network.imbalance,
        "warnings": list(network.warnings),
        "hour": network.hour,
        "clock": _clock(network),
        "duration_h": network.duration,
        "assumed": list(network.assumed),
        "closed": list(network.closed),
        "like_coefficient": list(network.like_coefficient),
        "translated": {kind: list(lines) for kind, lines in network.translated.items()},
        "passed_over": {kind: list(lines) for kind, lines in network.passed_over.items()},
    }


def _clock(network: Network) -> str:
    return "{:02}:{:02}".format(*divmod(network.clock // 60, 60))


def _some(items: Sequence[object], t: Translator) -> str:
    more = f" (+{t.count(len(items) - _LISTED)})" if len(items) > _LISTED else ""
    return ", ".join(map(excerpt, items[:_LISTED])) + more
