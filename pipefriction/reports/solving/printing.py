"""Prints a worked solution: as HTML with MathML, and as plain text."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from pipefriction.reports.plain_text import in_columns, plain_spaces
from pipefriction.reports.solving.moody_sketch import moody_sketch
from pipefriction.reports.solving.step_writer import Equation, Step, Table
from pipefriction.reports.solving.worked_solution import Worked
from pipefriction.reports.translator import Translator


def to_html(worked: Worked, t: Translator) -> str:
    steps = "".join(map(_step, worked.steps))
    answer = f'<p class="worked-answer">{escape(t("worked.answer", answer=worked.answer))}</p>'
    figure = ""
    if worked.path:
        words = escape(path_in_words(worked, t))
        figure = f"<figure>{moody_sketch(worked, t)}<figcaption>{words}</figcaption></figure>"
    return f'<div class="worked"><ol>{steps}</ol><div class="worked-end">{figure}{answer}</div></div>'


def path_in_words(worked: Worked, t: Translator) -> str:
    solution = worked.solution
    place = {"re": t.number(solution.Re, 4), "f": t.number(solution.f, 4)}
    if not worked.passes:
        return t("worked.path_direct", **place)
    start = t.number(worked.passes[0].assumed_f)
    return t(
        "worked.path" if len(worked.passes) > 1 else "worked.path_one",
        start=start,
        passes=len(worked.passes),
        **place,
    )


def html_table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in header)
    body = "".join("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>" for row in rows)
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="figures" tabindex="0">{table}</div>'


def _step(step: Step) -> str:
    body = []
    for are_equations, parts in groupby(step.parts, lambda part: isinstance(part, tuple)):
        printed = "".join(map(_part, parts))
        style = "equations listed" if step.is_list else "equations"
        body.append(f'<div class="{style}" tabindex="0">{printed}</div>' if are_equations else printed)
    return f"<li><b>{escape(step.title)}</b>{''.join(body)}</li>"


def _part(part: str | Equation | Table) -> str:
    if isinstance(part, str):
        return f"<p>{escape(part)}</p>"
    if isinstance(part, Table):
        return html_table(part.header, part.rows)
    # A `math` for each side, so that a long equation can break at its equals signs.
    first, *rest = (side.mathml for side in part)
    sides = first, *(f'<mo form="infix">=</mo>{side}' for side in rest)
    return "<div>" + "".join(f'<math displaystyle="true">{side}</math>' for side in sides) + "</div>"


def to_text(worked: Worked, t: Translator) -> str:
    lines = []
    for n, step in enumerate(worked.steps, 1):
        lines.append(f"{n}. {step.title}")
        lines += [f"   {line}" for part in step.parts for line in _lines(part) if line]
        lines.append("")
    if worked.path:
        lines.append(path_in_words(worked, t))
    lines.append(t("worked.answer", answer=worked.answer))
    return plain_spaces("\n".join(lines))


def _lines(part: str | Equation | Table) -> Sequence[str]:
    if isinstance(part, str):
        return [part]
    if isinstance(part, Table):
        return in_columns([part.header, *part.rows])
    return [" = ".join(side.bare_text for side in part)]
