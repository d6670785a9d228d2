"""The documents of an exercise sheet. Each is a list of pieces, so that a long one can be made in steps."""

import re
from collections.abc import Callable
from functools import partial
from html import escape
from typing import TypeAlias

from pipefriction.inputs.errors import InputError, unknown_name
from pipefriction.reports.styles import style_sheet
from pipefriction.reports.teaching import moodle
from pipefriction.reports.teaching.sentences import answer_of, band_of, instructions, statement, working_of
from pipefriction.reports.translator import Translator
from pipefriction.teaching import ExerciseSheet
from pipefriction.teaching.attempts import CHART_READING
from pipefriction.teaching.exercise import ROUNDING
from pipefriction.version import __version__

Piece: TypeAlias = Callable[[], str]

DOCUMENTS = {"sheet": "html", "answers": "html", "key": "html", "moodle": "xml"}
_ADDRESS = re.compile(r"https?://[!$-;=@-~]{1,200}")  # printable, with no quotes, brackets or query
_SHEETS = ("theme", "layout", "controls", "results", "worked", "handout")


def file_name(document: str, sheet: ExerciseSheet) -> str:
    """By the code, not the number: a sheet's file goes to the students."""
    return f"pipefriction-{sheet.code}-{document}.{DOCUMENTS[document]}"


def practice_query(sheet: ExerciseSheet, t: Translator) -> str:
    return f"practice={sheet.code}&lang={t.lang}"


def pieces(document: str, sheet: ExerciseSheet, t: Translator, address: str = "") -> list[Piece]:
    """`address` is that of the exercises' page, for the practice link that a sheet carries."""
    if document not in tuple(DOCUMENTS):
        raise unknown_name("document", document, DOCUMENTS)
    if address and not _ADDRESS.fullmatch(str(address)):
        raise InputError("The address must be like https://example.edu/exercises, with no query.", "address")
    if document == "moodle":
        return moodle.pieces(sheet, t)

    def each(part: Callable[[ExerciseSheet, int, Translator], str]) -> list[Piece]:
        return [partial(part, sheet, variant, t) for variant in range(1, sheet.variants + 1)]

    if document == "sheet":
        body = each(partial(sheet_page, address=address))
    else:
        body = [partial(_answers_head, sheet, t), *each(_answers_row), lambda: "</section>\n"]
        body += each(key_page) if document == "key" else []
    title = f"{t(f'handout.{document}')} · {sheet.code}"
    return [partial(_head, title, t), *body, lambda: "</main></body></html>\n"]


def sheet_page(sheet: ExerciseSheet, variant: int, t: Translator, address: str = "") -> str:
    problems = "".join(
        f'<li><p>{escape(statement(exercise, t))}</p><p class="blank">{escape(t("handout.blank"))} '
        f"<span></span> {escape(exercise.unit.symbol)}</p></li>"
        for exercise in sheet.variant(variant)
    )
    practice = escape(t("handout.practise", code=sheet.code, variant=variant))
    if address:
        link = escape(f"{address}?{practice_query(sheet, t)}&variant={variant}")
        practice += f' <a href="{link}">{link}</a>'
    heading = _heading(t("handout.sheet"), t("handout.variant", variant=variant))
    return (
        f'<section class="handout"><div class="running">{heading}'
        f'<p class="blank name">{escape(t("handout.name"))} <span></span></p></div>'
        f'<div><p>{escape(instructions(sheet.recipe.units, t))}</p><ol class="exercises">{problems}</ol>'
        f'<p class="note">{practice}</p></div></section>\n'
    )


def key_page(sheet: ExerciseSheet, variant: int, t: Translator) -> str:
    problems = []
    for n, exercise in enumerate(sheet.variant(variant), 1):
        name = t("handout.problem_of", variant=variant, problem=n)
        marking = t("handout.accept", answer=answer_of(exercise, t), band=band_of(exercise, t))
        problems.append(
            f'<article><div class="set"><h3>{escape(name)}</h3><p>{escape(statement(exercise, t))}</p>'
            f"<p><b>{escape(marking)}</b></p></div>{working_of(exercise, t)}</article>"
        )
    heading = _heading(t("handout.key"), t("handout.variant", variant=variant))
    return f'<section class="handout">{heading}{"".join(problems)}</section>\n'


def _answers_head(sheet: ExerciseSheet, t: Translator) -> str:
    about = t(
        "handout.about_bands",
        chart=t.percent(CHART_READING),
        rounding=t.percent(ROUNDING),
        code=sheet.code,
        version=__version__,
    )
    heading = _heading(t("handout.answers"), t("handout.number", number=sheet.number or sheet.code))
    return f'<section class="handout">{heading}<p class="note">{escape(about)}</p>\n'


def _answers_row(sheet: ExerciseSheet, variant: int, t: Translator) -> str:
    cells = "".join(
        f"<li><b>{escape(answer_of(exercise, t))}</b><br>{escape(band_of(exercise, t))}</li>"
        for exercise in sheet.variant(variant)
    )
    name = escape(t("handout.variant", variant=variant))
    return f'<div class="answers"><h3>{name}</h3><ol>{cells}</ol></div>\n'


def _heading(title: str, aside: str) -> str:
    return f"<h2><span>{escape(title)}</span> <span>{escape(aside)}</span></h2>"


def _head(title: str, t: Translator) -> str:
    return (
        f'<!DOCTYPE html>\n<html lang="{t.lang}" data-theme="light"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(title)}</title><style>{_styles()}</style></head><body><main class="paper saved">\n'
    )


def _styles() -> str:
    return "".join(map(style_sheet, _SHEETS))
