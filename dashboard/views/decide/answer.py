"""The parts of the page that a judgement fills, as HTML. The verdict's come first, and stay small."""

import json

from pipefriction.dashboard.views.decide import questions
from pipefriction.dashboard.views.decide.judging import Judgement
from pipefriction.reports.checking import report
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.markup import Node, el
from pipefriction.reports.rendering import render

ADVICE = "advice"
TABLES = ("stakes", "worst", "apart", "standings", "inputs")
_MOST_ROWS = 200


def as_html(nodes: list[Node]) -> str:
    """Every text and attribute is escaped."""
    return render("nodes.html", "nodes", items=nodes)


def verdict_parts(found: Judgement) -> dict[str, str]:
    t, understood = found.work.t, found.understanding
    parts = {
        "verdict": [*_subject(found), *(report.verdict(found.fmt) if found.fmt else [])],
        "questions": questions.questions(found),
        "columns": [
            *(questions.sheets(found.table, t) if found.table else []),
            *([questions.roles(understood, t)] if understood else []),
        ],
        "meanings": [questions.meanings(understood, t)] if understood else [],
    }
    return {name: as_html(nodes) for name, nodes in parts.items()}


def _subject(found: Judgement) -> list[Node]:
    """A verdict names its own file."""
    work = found.work
    if work.has_pipes and not work.file:
        return [el("p.subject.sample", work.t("decide.is_sample", name=work.name))]
    if work.has_pipes and not found.fmt:
        return [el("p.subject", work.t("decide.no_verdict", name=work.name))]
    return []


def later_parts(fmt: CheckFormatter) -> dict[str, str]:
    parts = report.parts(fmt, most_rows=_MOST_ROWS, most_apart=_MOST_ROWS, pictures=False)
    _offer_methods(parts["standings"])
    return {ADVICE: as_html(report.advice(fmt))} | {name: as_html(parts[name]) for name in TABLES}


def _offer_methods(nodes: list[Node]) -> None:
    """Each name in the ranking becomes a button that chooses that equation."""
    for node in nodes:
        if isinstance(node, str):
            continue
        if id := node[1].get("data-id"):
            name = node[3]
            name[2:] = [
                el("button.method", *name[2:], id=f"choose-{id}", data_set=json.dumps({"method": id}))
            ]
        else:
            _offer_methods(node[2:])
