"""What a check rests on: its inputs and its assumptions, each as a label and its words."""

from collections.abc import Iterator
from itertools import groupby

from pipefriction.checking import Envelope, PipeDefaults, PipeEnvelope, PipeList
from pipefriction.checking.columns import Understanding
from pipefriction.components.decision.voice import Voice
from pipefriction.errors import excerpt

Facts = Iterator[tuple[str, str]]

_MATERIALS_LISTED = 20


def inputs(v: Voice) -> list[tuple[str, str]]:
    subject, rules, t = v.check.subject, v.check.rules, v.t
    facts = _of_list(v, subject) if isinstance(subject, PipeList) else _of_envelope(v, subject)
    method = f"{v.method} [{rules.method}]" + (f": {rules.formula}" if rules.formula else "")
    return [
        (t("field.method"), method),
        (t("field.tol"), v.tolerance),
        *((t(f"decision.input.{key}"), words) for key, words in facts if words),
    ]


def _of_envelope(v: Voice, envelope: Envelope | PipeEnvelope) -> Facts:
    if isinstance(envelope, PipeEnvelope):
        given = envelope.defaults
        yield "diameter", v.span(envelope.diameter, "bore")
        yield "velocity", v.span(envelope.velocity, "velocity")
        by_material = not envelope.roughness and given.roughness is None
        material = f" ({v.t(f'material.{given.material}')})" if by_material else ""
        yield "roughness", v.span(envelope.wall, "bore") + material
        yield "fluid", _fluid(v, given, v.span(envelope.temperatures, "temperature"))
    yield "re", v.span(envelope.Re)
    yield "ed", v.span(envelope.eD)


def _fluid(v: Voice, given: PipeDefaults, temperature: str) -> str:
    name = (
        f"ν = {v.measure(given.nu, 'viscosity', 6)}"
        if given.nu
        else f"{v.t(f'fluid.{given.fluid}')}, {temperature}"
    )
    return f"{name}; ρ = {v.measure(given.rho, 'density')}"


def _of_list(v: Voice, pipes: PipeList) -> Facts:
    t, given, took = v.t, pipes.defaults, pipes.defaulted

    def default(name: str, words: str) -> str:
        return t("decision.input.taken", value=words, count=t.count(took[name])) if took[name] else ""

    if pipes.file:
        yield "file", pipes.file.name
        yield "hash", pipes.file.sha256
    if pipes.understanding:
        yield from _of_table(v, pipes.understanding)
    if network := pipes.network:
        yield (
            "engine",
            t(
                "decision.input.solved",
                engine=network.engine,
                formula=network.head_loss,
                unit=network.flow_unit,
            ),
        )
        source = t("decision.input.nu_given" if given.nu else "decision.input.nu_file")
        yield (
            "fluid",
            f"ν = {v.measure(network.nu, 'viscosity', 6)} ({source}); ρ = {v.measure(given.rho, 'density')}",
        )
        yield "removed", v.lines(list(network.removed_lines))
    yield "fluid", default("fluid", _fluid(v, given, v.measure(given.temperature, "temperature")))
    if given.wall is not None:
        material = f" ({t(f'material.{given.material}')})" if given.roughness is None else ""
        wall = v.measure(given.wall, "bore") + material
        yield "default_roughness", default("roughness", wall) or t("decision.input.unused", value=wall)
    yield "by_material", default("material", t("decision.input.typical"))
    yield (
        "materials",
        "; ".join(
            f"“{excerpt(name)}”: {t(f'material.{id}')}"
            for name, id in list(pipes.materials.items())[:_MATERIALS_LISTED]
        ),
    )
    yield "length", default("length", v.measure(given.length, "length"))


def _of_table(v: Voice, understanding: Understanding) -> Facts:
    t, table = v.t, understanding.table
    yield "sheet", table.sheet or ""
    used = [
        f"{t(f'decide.quantity.{quantity}')}: “{excerpt(column.title or column.index + 1)}”"
        + (f" [{column.unit.symbol}]" if column.unit else "")
        for quantity, column in understanding.columns.items()
    ]
    yield "columns", "; ".join(used)
    taken = {column.index for column in understanding.columns.values()}
    idle = [title for index, title in enumerate(understanding.titles) if title and index not in taken]
    yield "idle", excerpt("; ".join(f"“{excerpt(title)}”" for title in idle), 300)
    yield (
        "decimal",
        {".": t("measured.point"), ",": t("measured.comma")}.get(understanding.choices.decimal or "", ""),
    )
    yield "skipped", _skipped(v, understanding)


def _skipped(v: Voice, understanding: Understanding) -> str:
    by_kind = groupby(
        sorted(understanding.table.skipped.items(), key=lambda each: each[::-1]), lambda each: each[1]
    )
    return "; ".join(
        f"{v.t(f'decision.skipped.{kind}')}: {v.lines([line for line, _ in rows])}" for kind, rows in by_kind
    )


def assumptions(v: Voice) -> list[str]:
    t, rules, subject = v.t, v.check.rules, v.check.subject
    lines = [t("decision.assume.error", constant=t.number(rules.constant))]
    if isinstance(subject, PipeList):
        lines += [
            t("decision.assume.sorting", laminar=t.number(rules.laminar_limit, 6)),
            t("decision.assume.rule"),
        ]
    elif v.check.counts["judged"]:
        grid = " × ".join(str(size) for size in subject.shape if size > 1) or "1"
        lines.append(t("decision.assume.search", grid=grid))
        if subject.eD[0] == 0 < subject.eD[1]:
            lines.append(t("basis.gap", ed=t.number(float(v.check.eD[v.check.eD > 0].min()))))
    where = t("decision.assume.local" if rules.cost.is_local else "basis.shipped")
    cost = f"basis.cost.{rules.cost.id}"
    model = t(cost, machine=rules.cost.machine, where=where) if cost in t.phrases else rules.cost.id
    return [*lines, t("decision.assume.cost", model=model), t("decision.assume.reality")]
