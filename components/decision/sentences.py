"""The answer in plain sentences, for the page, the record and the terminal."""

import math

import numpy as np

from pipefriction.checking import Envelope, PipeEnvelope
from pipefriction.checking.stakes import UNKNOWN_RANGE, Effect, Stakes
from pipefriction.checking.verdict import JUDGED
from pipefriction.colebrook import COLEBROOK
from pipefriction.components.decision.voice import Voice
from pipefriction.friction import CHARTED_ED
from pipefriction.regimes import TURBULENT_FROM


def verdict(v: Voice) -> str:
    check, t = v.check, v.t
    counts = {name: t.count(count) for name, count in check.counts.items()}
    facts = counts | {"name": v.method, "tolerance": v.tolerance, "worst": v.error(check.worst_error)}
    bad = check.counts["unreadable"] + check.counts["impossible"]
    facts["bad"] = t.count(bad)
    if not check.counts["judged"]:
        kind = "no_part" if v.pipes is None else "bad_rows" if bad else "no_pipes"
        return t(f"decision.verdict.{kind}", **facts)
    if check.pole:
        return t("decision.verdict.pole", **facts, where=v.point(*check.pole))
    position = check.worst_position
    if position is None:
        return t("decision.verdict.nowhere", **facts)
    if v.pipes is None:
        kind = "gaps" if check.standing.undefined else check.verdict
        return t(f"decision.verdict.envelope_{kind}", **facts, where=_worst_point(v, position))
    point = v.point(check.Re[position], check.eD[position])
    where = t("decision.pipe_at", pipe=v.pipe(position), line=v.pipes.lines[position], point=point)
    kind = "gaps" if check.standing.undefined else check.verdict
    return t(f"decision.verdict.{kind}", **facts, where=where)


def _worst_point(v: Voice, position: int) -> str:
    point, pipe = v.point(v.check.Re[position], v.check.eD[position]), v.check.worst_pipe
    if pipe is None or math.isnan(pipe.diameter[0]):
        return point
    sizes = [
        f"D = {v.measure(pipe.diameter[0], 'bore')}",
        f"V = {v.measure(pipe.velocity[0], 'velocity', 3)}",
    ]
    sizes.append(f"ε = {v.measure(pipe.roughness[0], 'bore', 3)}")
    if not math.isnan(pipe.temperature[0]):
        sizes.append(v.measure(pipe.temperature[0], "temperature", 3))
    return f"{point} ({'; '.join(sizes)})".replace(" = ", "\u00a0=\u00a0")


def cheapest(v: Voice) -> str:
    check, t = v.check, v.t
    if check.cheapest is None:
        return ""
    passing = t.count(sum(each.passes for each in check.ranking))
    facts = {"passing": passing, "all": len(check.ranking), "tolerance": v.tolerance}
    if check.cheapest == COLEBROOK:
        return t("decision.cheapest_exact", **facts)
    worst = next(each.worst for each in check.ranking if each.id == check.cheapest)
    share = t.percent(check.rules.relative_cost(check.cheapest) or math.nan, 2)
    return t("decision.cheapest", **facts, name=v.name(check.cheapest), worst=v.error(worst), share=share)


def matters(v: Voice) -> str:
    """Which is the larger: the formula's error, or the doubt about roughness."""
    stakes = v.check.stakes
    if stakes is None:
        return ""
    shares = {cause: v.t.percent(each.share, 2) for cause, each in stakes.effects.items()}
    where = v.t("decision.larger.here" if v.pipes else "decision.larger.at_worst")
    words = v.t(f"decision.larger.{stakes.larger}", where=where, **shares)
    if stakes.without_range == stakes.pipes:  # then the comparison rests on an assumption alone
        words += " " + v.t("decision.larger.assumed", times=v.t.number(UNKNOWN_RANGE))
    return words


def stakes_details(v: Voice, stakes: Stakes) -> list[str]:
    t = v.t
    if math.isnan(stakes.total.head):
        lines = [t("decision.stakes.no_bores")]
    else:
        key = "decision.stakes.total" if v.pipes is not None else "decision.stakes.one"
        length = v.measure(v.check.worst_pipe.length[0], "length") if v.check.worst_pipe else ""
        lines = [t(key, length=length, price=price(v), **_sizes(v, stakes.total))]
        lines.append(t("decision.stakes.net", **_sizes(v, stakes.net, plus="+")))
    if v.pipes is not None:
        count, of = t.count(stakes.formula_outweighs), t.count(stakes.pipes)
        lines.append(t("decision.stakes.by_pipe", count=count, of=of))
    return lines


def _sizes(v: Voice, effect: Effect, plus: str = "") -> dict[str, str]:
    """Each has its own sign: power weighs a pipe by its flow, so it can fall where the head rises."""
    sizes = {
        "head": (effect.head, v.measure(effect.head, "length", 3)),
        "power": (effect.power, v.measure(effect.power, "power", 3)),
        "cost": (effect.cost, money(v, effect.cost)),
    }
    return {name: plus * (size > 0) + words for name, (size, words) in sizes.items()}


def price(v: Voice) -> str:
    return v.t.number(v.check.rules.pumping.price, 6)


def money(v: Voice, amount: float) -> str:
    return v.t.number(amount, 3, plain_below=1e12)


def cause_of_change(v: Voice, stakes: Stakes, cause: str) -> str:
    t, uncertainty, subject = v.t, v.check.rules.uncertainty, v.check.subject
    if cause == "formula":
        return v.method
    if cause == "bore":
        return t("decision.effect.bore", size=t.percent(uncertainty.bore))
    if cause == "temperature":
        degrees = uncertainty.temperature / v.measures.unit("temperature").size
        return t("decision.effect.temperature", size=f"{t.number(degrees)}\u00a0{v.symbol('temperature')}")
    if stakes.without_range == stakes.pipes:
        return t("decision.effect.assumed", times=t.number(UNKNOWN_RANGE))
    if limits := uncertainty.roughness or (subject.wall if isinstance(subject, PipeEnvelope) else None):
        return t("decision.effect.typed", span=v.span(limits, "bore"))
    return t("decision.effect.material")


def stakes_basis(v: Voice, stakes: Stakes) -> str:
    t, pumping = v.t, v.check.rules.pumping
    lines = [t("decision.stakes.how" if v.pipes is not None else "decision.stakes.how_envelope")]
    if not math.isnan(stakes.total.head):
        efficiency, hours = t.percent(pumping.efficiency), t.number(pumping.hours, 6)
        lines.append(t("decision.stakes.pumping", efficiency=efficiency, hours=hours))
    if 0 < stakes.without_range < stakes.pipes:
        lines.append(
            t("decision.stakes.assumed", count=t.count(stakes.without_range), times=t.number(UNKNOWN_RANGE))
        )
    if "temperature" not in stakes.effects:
        lines.append(t("decision.stakes.no_temperature"))
    elif math.isnan(stakes.total.head) and (pipes := v.pipes or v.check.worst_pipe):
        fluid, temperature = (
            t(f"fluid.{pipes.defaults.fluid}"),
            v.measure(pipes.defaults.temperature, "temperature"),
        )
        lines.append(t("decision.stakes.fluid", fluid=fluid, temperature=temperature))
    return " ".join(lines)


def cautions(v: Voice) -> list[str]:
    """What the reader should know before trusting the verdict."""
    check, t, pipes, entry = v.check, v.t, v.pipes, v.check.rules.entry
    if pipes is None:
        assert isinstance(check.subject, Envelope | PipeEnvelope)
        is_cut = check.subject.Re[0] < TURBULENT_FROM <= check.subject.Re[1]
        return [t("decision.caution.cut", re=t.number(check.subject.Re[0]))] if is_cut else []
    found, judged = [], check.status == JUDGED
    if network := pipes.network:
        found += [f"{network.engine}: {warning}" for warning in network.warnings]
        if pipes.defaulted["roughness"]:
            wall = v.measure(pipes.defaults.wall or 0, "bore")
            found.append(t("decision.caution.not_darcy", formula=network.head_loss, wall=wall))
    if pipes.defaults.roughness is not None and not pipes.defaulted["roughness"]:
        found.append(t("decision.caution.unused"))
    bore = pipes.understanding.columns.get("diameter") if pipes.understanding else None
    if bore and bore.is_nominal:
        found.append(t("decision.caution.nominal"))
    skipped = pipes.understanding.table.skipped if pipes.understanding else {}
    if lines := [line for line, kind in skipped.items() if kind in ("comment", "note", "summary")]:
        found.append(t("decision.caution.skipped", lines=v.lines(lines)))
    if rough := np.count_nonzero(check.eD[judged] > CHARTED_ED):
        found.append(t("decision.caution.beyond_chart", count=t.count(int(rough))))
    values = {"Re": check.Re, "eD": check.eD, "D": pipes.diameter}
    outside = np.zeros(len(pipes), dtype=bool)
    for name, (low, high) in (entry.stated_range if entry else {}).items():
        outside |= (values[name] < low) | (values[name] > high)
    if count := np.count_nonzero(outside & judged):
        found.append(t("decision.caution.outside", count=t.count(int(count)), name=v.method))
    return found
