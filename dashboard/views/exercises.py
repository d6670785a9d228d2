"""An exercise sheet for a lecturer, and one student's problems."""

from typing import Any

from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.view import view
from pipefriction.inputs.errors import InputError
from pipefriction.reports.teaching.handouts import key_page, practice_query, sheet_page
from pipefriction.reports.teaching.sentences import instructions, statement
from pipefriction.reports.translator import Translator
from pipefriction.teaching import ExerciseSheet, exercise_sheet, practice_sheet

RECIPE = ("sheet", "problem_types", "regimes", "problems", "variants", "minor_losses", "solutions", "units")


def sheet_of(state: State) -> ExerciseSheet:
    return exercise_sheet(
        state.sheet,
        types=state.problem_types,
        regimes=state.regimes,
        problems=state.problems,
        variants=state.variants,
        units=state.units,
        minor_losses=state.minor_losses,
        solutions=state.solutions,
    )


@view("exercises", *RECIPE, "variant")
def results(state: State, t: Translator) -> dict[str, Any]:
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


@view("practice", "practice", "variant")
def practice(state: State, t: Translator) -> dict[str, Any]:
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
