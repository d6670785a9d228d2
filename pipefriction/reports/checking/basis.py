"""What a check rests on: its inputs and its assumptions, each as a label and its words."""

from collections.abc import Iterator
from itertools import groupby

from pipefriction.checking import Envelope, PipeDefaults, PipeEnvelope, PipeList
from pipefriction.checking.columns import Understanding
from pipefriction.inputs.errors import excerpt
from pipefriction.reports.checking.formatter import CheckFormatter

Facts = Iterator[tuple[str, str]]

_MATERIALS_LISTED = 20


def inputs(fmt: CheckFormatter) -> list[tuple[str, str]]:
    subject, rules, t = fmt.check.subject, fmt.check.rules, fmt.t
    facts = _of_list(fmt, subject) if isinstance(subject, PipeList) else _of_envelope(fmt, subject)
    method = f"{fmt.method} [{rules.method}]" + (f": {rules.formula}" if rules.formula else "")
    return [
        (t("field.method"), method),
        (t("field.tol"), fmt.tolerance),
        *((t(f"decision.input.{key}"), words) for key, words in facts if words),
    ]


def _of_envelope(fmt: CheckFormatter, envelope: Envelope | PipeEnvelope) -> Facts:
    if isinstance(envelope, PipeEnvelope):
        given = envelope.defaults
        yield "diameter", fmt.span(envelope.diameter, "bore")
        yield "velocity", fmt.span(envelope.velocity, "velocity")
        by_material = not envelope.roughness and given.roughness is None
        material = f" ({fmt.t(f'material.{given.material}')})" if by_material else ""
        yield "roughness", fmt.span(envelope.wall, "bore") + material
        yield "fluid", _fluid(fmt, given, fmt.span(envelope.temperatures, "temperature"))
    yield "re", fmt.span(envelope.Re)
    yield "ed", fmt.span(envelope.eD)


def _fluid(fmt: CheckFormatter, given: PipeDefaults, temperature: str) -> str:
    name = (
        f"ν = {fmt.measure(given.nu, 'viscosity', 6)}"
        if given.nu
        else f"{fmt.t(f'fluid.{given.fluid}')}, {temperature}"
    )
    return f"{name}; ρ = {fmt.measure(given.rho, 'density')}"


def _of_list(fmt: CheckFormatter, pipes: PipeList) -> Facts:
    t, given, took = fmt.t, pipes.defaults, pipes.defaulted

    def default(name: str, words: str) -> str:
        return t("decision.input.taken", value=words, count=t.count(took[name])) if took[name] else ""

    if pipes.file:
        yield "file", pipes.file.name
        yield "hash", pipes.file.sha256
    if pipes.understanding:
        yield from _of_table(fmt, pipes.understanding)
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
            f"ν = {fmt.measure(network.nu, 'viscosity', 6)} ({source}); "
            f"ρ = {fmt.measure(given.rho, 'density')}",
        )
        yield "removed", fmt.lines(list(network.removed_lines))
    yield "fluid", default("fluid", _fluid(fmt, given, fmt.measure(given.temperature, "temperature")))
    if given.wall is not None:
        material = f" ({t(f'material.{given.material}')})" if given.roughness is None else ""
        wall = fmt.measure(given.wall, "bore") + material
        yield "default_roughness", default("roughness", wall) or t("decision.input.unused", value=wall)
    yield "by_material", default("material", t("decision.input.typical"))
    yield (
        "materials",
        "; ".join(
            f"“{excerpt(name)}”: {t(f'material.{id}')}"
            for name, id in list(pipes.materials.items())[:_MATERIALS_LISTED]
        ),
    )
    yield "length", default("length", fmt.measure(given.length, "length"))


def _of_table(fmt: CheckFormatter, understanding: Understanding) -> Facts:
    t, table = fmt.t, understanding.table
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
    yield "skipped", _skipped(fmt, understanding)


def _skipped(fmt: CheckFormatter, understanding: Understanding) -> str:
    by_kind = groupby(
        sorted(understanding.table.skipped.items(), key=lambda each: each[::-1]), lambda each: each[1]
    )
    return "; ".join(
        f"{fmt.t(f'decision.skipped.{kind}')}: {fmt.lines([line for line, _ in rows])}"
        for kind, rows in by_kind
    )


def assumptions(fmt: CheckFormatter) -> list[str]:
    t, rules, subject = fmt.t, fmt.check.rules, fmt.check.subject
    lines = [t("decision.assume.error", constant=t.number(rules.constant))]
    if isinstance(subject, PipeList):
        lines += [
            t("decision.assume.sorting", laminar=t.number(rules.laminar_limit, 6)),
            t("decision.assume.rule"),
        ]
    elif fmt.check.counts["judged"]:
        grid = " × ".join(str(size) for size in subject.shape if size > 1) or "1"
        lines.append(t("decision.assume.search", grid=grid))
        if subject.eD[0] == 0 < subject.eD[1]:
            lines.append(t("basis.gap", ed=t.number(float(fmt.check.eD[fmt.check.eD > 0].min()))))
    where = t("decision.assume.local" if rules.cost.is_local else "basis.shipped")
    cost = f"basis.cost.{rules.cost.id}"
    model = t(cost, machine=rules.cost.machine, where=where) if cost in t.phrases else rules.cost.id
    return [*lines, t("decision.assume.cost", model=model), t("decision.assume.reality")]
