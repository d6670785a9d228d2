"""The decision record: one HTML file that needs nothing else, and prints."""

import re
from datetime import UTC, datetime

from pipefriction.checking.command import command_of
from pipefriction.correlations.years_1910_1969 import COLEBROOK_1939
from pipefriction.exports.methods import colebrook_equation
from pipefriction.formula import OWN
from pipefriction.formula.typeset import to_mathml
from pipefriction.inputs.units import SYSTEMS
from pipefriction.physics.colebrook import COLEBROOK
from pipefriction.physics.materials import MATERIALS
from pipefriction.reports.checking import report
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.markup import Node, el, to_html
from pipefriction.reports.styles import style_sheet
from pipefriction.version import __version__

_MOST_ROWS = 25
_MOST_ROWS_APART = 60
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_PAPER = """
@page { margin: 16mm 15mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; color: var(--ink);
  font: var(--body) / 1.45 var(--font);
  font-variant-numeric: tabular-nums; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
h1, h2, h3, p, dl, dd, ul, ol { margin: 0; }
h1 { font-size: var(--huge); line-height: 1.2; }
h2 { margin-top: 1.3rem; padding-bottom: 0.2rem; border-bottom: 1px solid var(--rule);
  font-size: var(--large); }
h3 { font-size: var(--body); }
h2, h3, p:has(+ :is(.names, .table, math, .maths)) { break-after: avoid; }
section > * + *, header + section { margin-top: 0.6rem; }
.note { color: var(--muted); font-size: var(--small); }
.table, .maths { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: var(--small); }
th, td { padding: 0.14rem 0.45rem; text-align: right; }
td { border-top: 1px solid var(--rule); white-space: nowrap; }
th { color: var(--muted); }
.text { text-align: left; }
tr, figure, pre, .maths, .signatures, #stakes { break-inside: avoid; }
tr.faint { color: var(--muted); }
tr.chosen { background: var(--warn-wash); font-weight: 600; }
.maths math { display: block math; width: fit-content; margin: 0.4rem 0; }
pre { margin-bottom: 0; padding: 0.6rem; background: var(--panel); font: var(--small) / 1.5 var(--mono); }
pre span { display: inline-block; }
ol { padding-left: 1.2rem; overflow-wrap: anywhere; }
.signatures { display: flex; gap: 2rem; margin-top: 3.5rem; }
.signatures p { flex: 1; border-top: 1px solid var(--ink); }
@media print { :root { font-size: 14px; }
  body { max-width: none; margin: 0; padding: 0; } .table { overflow: visible; } }
"""


def command_line(fmt: CheckFormatter) -> str | None:
    system = fmt.quantities.system
    return command_of(fmt.check, "--lang", fmt.t.lang, *(("--units", system) if system != SYSTEMS[0] else ()))


def record_html(fmt: CheckFormatter) -> str:
    t, pipes = fmt.t, fmt.pipes
    parts = report.parts(fmt, most_rows=_MOST_ROWS, most_apart=_MOST_ROWS_APART)
    subject = (
        pipes.file.name
        if pipes and pipes.file
        else t("decision.record.pipes" if pipes else "decision.band.envelope")
    )
    title = f"{t('decision.record.title')}: {subject}"
    made = t("decision.record.made", version=__version__, date=datetime.now(UTC).date().isoformat())

    def section(name: str, *content: Node) -> str:
        heading = None if name == "verdict" else el("h2", t(f"decide.part.{name}"))
        return to_html(el("section", heading, *content, id=name)) if content else ""

    command = command_line(fmt)
    repeat = (
        [el("p", t("decision.record.repeat")), el("pre.command", *_unbroken(command))]
        if command
        else [el("p", t("decision.record.python"))]
    )
    signatures = (el("p.note", t(f"decision.record.{name}")) for name in ("prepared", "checked"))
    body = [
        to_html(el("header", el("h1", t("decision.record.title")), el("p.note", f"{subject} · {made}"))),
        *(section(name, *parts[name]) for name in ("verdict", "inputs")),
        _equations(fmt),
        *(section(name, *parts[name]) for name in ("stakes", "charts", "worst", "apart", "standings")),
        section("sources", el("ol", *(el("li", each) for each in _sources(fmt)))),
        section("repeat", *repeat, el("div.signatures", *signatures)),
    ]
    styles = style_sheet("theme") + style_sheet("decision")
    return (
        f'<!DOCTYPE html>\n<html lang="{t.lang}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"{to_html(el('title', title))}\n<style>\n{styles}{_PAPER}</style>\n</head>\n"
        f'<body><main class="decision">\n' + "\n".join(filter(None, body)) + "\n</main></body>\n</html>\n"
    )


def _unbroken(command: str) -> list[Node | str]:
    """A line that broke inside a flag would not survive being copied from paper or a PDF."""
    return [el("span", word) if word.strip() else word for word in re.split("( )", command)]


def _equations(fmt: CheckFormatter) -> str:
    """The typesetter's MathML is printed from a formula's tree, so it holds no user's markup."""
    t, rules = fmt.t, fmt.check.rules
    shown = {t("decision.record.reference"): colebrook_equation(rules.constant)}
    if rules.entry and rules.entry.has_tree:
        shown[t("decision.record.tested", name=fmt.method)] = rules.entry.formula.definition
    blocks = (
        f'{to_html(el("p", words))}<div class="maths">{"".join(to_mathml(definition, t.decimal))}</div>'
        for words, definition in shown.items()
    )
    return (
        f'<section id="equations">{to_html(el("h2", t("decide.part.equations")))}{"".join(blocks)}</section>'
    )


def _sources(fmt: CheckFormatter) -> list[str]:
    check, t = fmt.check, fmt.t
    cited = (id for id in (check.rules.method, check.cheapest) if id and id not in (COLEBROOK, OWN))
    sources = [str(COLEBROOK_1939), *(check.rules.entries[id].citation for id in cited)]
    defaults = getattr(check.subject, "defaults", None)
    materials = [*(fmt.pipes.materials.values() if fmt.pipes else ()), defaults and defaults.material]
    if tables := dict.fromkeys(source for id in materials if id for source in MATERIALS[id].sources):
        sources.append(t("decision.record.roughness", sources=", ".join(tables)))
    if fmt.pipes and fmt.pipes.network:
        sources.append(t("decision.record.epanet", engine=fmt.pipes.network.engine))
    return [*dict.fromkeys(sources), f"PipeFriction {__version__}."]
