"""An exercise sheet and its documents for a lecturer; one student's problems and their marking."""

from typing import Any

from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.view import view
from pipefriction.inputs.errors import InputError
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.teaching import handouts
from pipefriction.reports.teaching.sentences import instructions, statement, verdict, working_of
from pipefriction.reports.translator import Translator
from pipefriction.teaching import ExerciseSheet, exercise_sheet, practice_sheet
from pipefriction.teaching.typed_answer import read_answer

RECIPE = ("sheet", "problem_types", "regimes", "problems", "variants", "minor_losses", "solutions", "units")
RIGHT, WRONG = "right", "wrong"
UNMARKED = {"message": "", "verdict": "", "outcome": "", "working": ""}

_PROBLEMS_A_STEP = 120  # under a second of work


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


def previewed_variant(state: State) -> int:
    return min(state.variant or 1, state.variants)


@view("exercises", *RECIPE, "variant", "present")
def results(state: State, t: Translator) -> dict[str, Any]:
    """`refusals` are by field. In presenter mode there is no key."""
    try:
        sheet = sheet_of(state)
    except InputError as error:
        field = "problem_types" if error.details["field"] == "types" else "regimes"
        return {"refusals": {field: error_message(error, t)}, "practice": "", "sheet": "", "key": ""}
    variant = previewed_variant(state)
    return {
        "refusals": {},
        "practice": handouts.practice_query(sheet, t),
        "sheet": handouts.sheet_page(sheet, variant, t),
        "key": "" if state.present else handouts.key_page(sheet, variant, t),
    }


def document_step(document: str, first: int, address: str, state: State, t: Translator) -> dict[str, Any]:
    """The `text` of a document from its piece `first` to the piece `end`, of so many `pieces`."""
    sheet = sheet_of(state)
    pieces = handouts.pieces(document, sheet, t, address)
    end = min(first + _PROBLEMS_A_STEP // state.problems, len(pieces))
    return {
        "name": handouts.file_name(document, sheet),
        "text": "".join(piece() for piece in pieces[first:end]),
        "end": end,
        "pieces": len(pieces),
    }


@view("practice", "practice", "variant")
def practice(state: State, t: Translator) -> dict[str, Any]:
    """Statements only: no answer reaches a student's browser."""
    try:
        sheet = practice_sheet(state.practice)
    except InputError as error:
        return {"refusal": error_message(error, t)}
    exercises = sheet.variant(state.variant) if state.variant else []
    return {
        "refusal": "",
        "code": sheet.code,
        "units": sheet.recipe.units,
        "instructions": instructions(sheet.recipe.units, t),
        "problems": [{"statement": statement(each, t), "unit": each.unit.symbol} for each in exercises],
    }


def marking(typed: str, problem: int, state: State, t: Translator) -> dict[str, str]:
    """What a student is told of an answer, with the keys of `UNMARKED`. The code decides on the working."""
    try:
        sheet = practice_sheet(state.practice)
        exercise = sheet.exercise(state.variant, problem)
        mark = exercise.mark(read_answer(typed, exercise, t.decimal))
    except InputError as error:
        return UNMARKED | {"message": error_message(error, t)}
    return UNMARKED | {
        "verdict": verdict(mark, exercise.system, t),
        "outcome": RIGHT if mark.correct else WRONG,
        "working": working_of(exercise, t) if sheet.recipe.solutions else "",
    }
