"""What `pipefriction check` prints."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from pipefriction.checking import Check, PipeList
from pipefriction.checking.pipes import Assumption
from pipefriction.checking.sensitivity import Effect
from pipefriction.checking.verdict import STATUSES
from pipefriction.cli.output import print_json, print_table
from pipefriction.inputs.tables.edits import last_edits
from pipefriction.inputs.units import as_percent
from pipefriction.reports.checking import accounting, network_notes, report, sentences
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.record import command_line
from pipefriction.reports.markup import Node
from pipefriction.version import __version__

_MOST_ROWS = 10
_PRINTED = "verdict", "stakes", "worst", "apart", "standings", "inputs"


def print_check(fmt: CheckFormatter, *, as_json: bool) -> None:
    if as_json:
        print_json(_keys(fmt))
        return
    parts = report.parts(fmt, most_rows=_MOST_ROWS, most_apart=2 * _MOST_ROWS, pictures=False)
    for name in filter(parts.get, _PRINTED):
        if name != "verdict":
            print(f"\n== {fmt.t(f'decide.part.{name}')}")
        for node in parts[name]:
            _print(node)


def _print(node: Node) -> None:
    """The page's own elements, as lines and columns."""
    tag, attributes, *children = node
    if tag == "table":
        (_, _, head), (_, _, *rows) = children
        print_table([*map(_words, head[2:])], ([*map(_words, each[2:])] for each in rows))
    elif attributes.get("class") == "pipe-counts":
        print("; ".join(map(_words, children)))
    elif tag == "dl":
        for _, _, label, words in children:
            print(f"{_words(label)}: {_words(words)}")
    elif tag in ("div", "ul"):
        for child in children:
            _print(child)
    else:
        print(_words(node))


def _words(node: Node | str) -> str:
    """A name from a file must not be able to steer the terminal."""
    if isinstance(node, str):
        return "".join(letter if letter.isprintable() else " " for letter in node)
    return "".join(map(_words, node[2:]))


def _keys(fmt: CheckFormatter) -> dict[str, Any]:
    check, pipes, rules = fmt.check, fmt.pipes, fmt.check.rules
    worst = check.worst_position
    left_out = [f"{fmt.t('decision.account.left_out')}: {each}" for each in accounting.left_out(fmt)]
    return {
        "verdict": check.verdict,
        "sentence": _words(sentences.verdict(fmt)),
        "method": rules.method,
        "tolerance_pct": as_percent(rules.tolerance),
        "constant": rules.constant,
        "worst_error_pct": 100 * abs(check.worst_error),
        "worst": None
        if worst is None
        else _point(check, worst) | {"id": pipes.ids[worst] if pipes else None},
        "pole": check.pole and dict(zip(("re", "ed"), check.pole, strict=True)),
        "counts": check.counts,
        "cheapest": check.cheapest,
        "cost": rules.cost.id,
        "stakes": _stakes(check),
        "warnings": [_words(each) for each in (*sentences.cautions(fmt), *left_out)],
        "doubts": check.doubts,
        "assumptions": [_assumption(each) for each in (pipes.assumptions if pipes else ())],
        "notes": [_words(f"{label}: {words}") for label, words in accounting.accounts(fmt)],
        **_source(check),
        "command": command_line(fmt),
        "version": __version__,
        "ranking": [
            {"id": each.id, "worst_error_pct": 100 * abs(each.worst), "mean_error_pct": 100 * each.mean}
            | {"over_tolerance": each.over, "undefined": each.undefined, "has_pole": each.has_pole}
            | {"passes": each.passes, "t_star": rules.cost.t_star(each.id)}
            for each in check.ranking
        ],
        "pipes": list(_pipes(fmt, pipes)) if pipes else [],
    }


def _assumption(assumption: Assumption) -> dict[str, Any]:
    keys = {"quantity": assumption.quantity, "value": assumption.value, "pipes": len(assumption.positions)}
    return keys | ({"material": assumption.material} if assumption.material else {})


def _point(check: Check, position: int) -> dict[str, Any]:
    return {
        "re": float(check.Re[position]),
        "ed": float(check.eD[position]),
        "error_pct": 100 * float(check.error[position]),
    }


def _source(check: Check) -> dict[str, Any]:
    subject = check.subject
    if not isinstance(subject, PipeList):
        return {"envelope": {"re": subject.Re, "ed": subject.eD, "grid": subject.shape}}
    keys: dict[str, Any] = {"file": subject.file and asdict(subject.file)}
    if understanding := subject.understanding:
        keys["columns"] = {
            quantity: {
                "number": column.index + 1,
                "title": column.title,
                "unit": column.unit and column.unit.symbol,
            }
            for quantity, column in understanding.columns.items()
        }
        keys |= {"sheet": understanding.table.sheet, "skipped_lines": dict(understanding.table.skipped)}
        keys["other_sheets"] = understanding.table.other_sheets
        keys["column_roles"] = [
            {"number": number, "title": title, "role": role}
            for number, (title, role) in enumerate(
                zip(understanding.titles, understanding.roles, strict=True), 1
            )
        ]
        keys["edits"] = [
            {"line": each.line, "column": each.column + 1, "text": each.text}
            for each in last_edits(understanding.choices.edits)
        ]
    if subject.network:
        keys["network"] = network_notes.notes_data(subject.network)
    return keys


def _stakes(check: Check) -> dict[str, Any] | None:
    def keys(effect: Effect) -> dict[str, float]:
        return {
            "share_pct": 100 * effect.share,
            "head_m": effect.head,
            "power_w": effect.power,
            "yearly_cost": effect.cost,
        }

    stakes = check.stakes
    if stakes is None:
        return None
    effects = {"total": stakes.total, "net": stakes.net, **stakes.effects}
    return {"larger": stakes.larger} | {name: keys(effect) for name, effect in effects.items()}


def _pipes(fmt: CheckFormatter, pipes: PipeList) -> Iterator[dict[str, Any]]:
    check = fmt.check
    columns = {
        "id": pipes.ids,
        "line": pipes.lines,
        "status": [STATUSES[each] for each in check.status.tolist()],
        "re": check.Re.tolist(),
        "ed": check.eD.tolist(),
        "error_pct": (100 * check.error).tolist(),
        "f_colebrook": check.reference.tolist(),
        "diameter_m": pipes.diameter.tolist(),
        "flow_m3s": pipes.flow.tolist(),
        "cause": [fmt.cause(position) or None for position in range(len(pipes))],
    }
    return (dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True))
