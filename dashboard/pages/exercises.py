"""Exercise sheets for a lecturer; with a practice code, one student's problems."""

from dataclasses import replace
from typing import Any

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.exercises.handouts import key_page, practice_query, sheet_page
from pipefriction.components.exercises.words import instructions, statement
from pipefriction.components.words import Translator
from pipefriction.dashboard.api.exercises import sheet_of
from pipefriction.dashboard.frame import ROUTES, explorer, page_frame, results_of
from pipefriction.dashboard.link import read_link
from pipefriction.dashboard.state import State
from pipefriction.errors import InputError
from pipefriction.teaching import practice_sheet
from pipefriction.teaching.recipe import PROBLEM_TYPES, SHEET_REGIMES
from pipefriction.teaching.sheet import EXAMPLE_SHEET

NAME, PRACTICE = "exercises", "practice"
_TOPICS = (NAME, "solve")


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    if link.state.practice:
        link = replace(link, state=replace(link.state, sheet=EXAMPLE_SHEET))  # so that it leaves the address
        body = html.Div([html.H1(t("page.practice.title")), html.Div(id="practice")], className="document")
        return page_frame(PRACTICE, link, body, tab=NAME, topics=_TOPICS)
    side = [c.switch("minor_losses"), c.switch("solutions")]
    content = explorer(NAME, t, side, html.Div(id="preview"))
    return page_frame(NAME, link, content, topics=_TOPICS, types=PROBLEM_TYPES, regimes=SHEET_REGIMES)


@results_of(NAME, shared=True)
def preview(state: State, t: Translator) -> dict[str, Any]:
    try:
        sheet = sheet_of(state)
    except InputError as error:
        field = "problem_types" if error.details["field"] == "types" else "regimes"
        return {"refusal": {"field": field, "words": t(f"input.{error.code}")}}
    variant = min(state.variant or 1, sheet.variants)
    return {
        "code": sheet.code,
        "practice": practice_query(sheet, t),
        "sheet": sheet_page(sheet, variant, t),
        "key": key_page(sheet, variant, t),
    }


@results_of(PRACTICE)
def problems(state: State, t: Translator) -> dict[str, Any]:
    """Statements only: no answer reaches a student's browser."""
    try:
        sheet = practice_sheet(state.practice)
    except InputError as error:
        return {"refusal": t(f"input.{error.code}")}
    exercises = sheet.variant(state.variant) if state.variant else []
    return {
        "code": sheet.code,
        "variant": state.variant,
        "units": sheet.recipe.units,
        "instructions": instructions(sheet.recipe.units, t),
        "problems": [{"statement": statement(each, t), "unit": each.unit.symbol} for each in exercises],
    }


register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
