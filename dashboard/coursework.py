"""A worked solution, and the documents of a sheet, in a language chosen by name."""

from pipefriction.components.exercises import handouts
from pipefriction.components.solution.printing import to_text
from pipefriction.components.solution.worked import worked_solution
from pipefriction.dashboard.translations import measures_for
from pipefriction.errors import check_type
from pipefriction.solving import PipeSolution
from pipefriction.teaching import ExerciseSheet


def worked_text(solution: PipeSolution, lang: str, units: str) -> str:
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    measures = measures_for(lang, units)
    return to_text(worked_solution(solution, measures), measures.t)


def exercise_document(sheet: ExerciseSheet, document: str, lang: str, address: str) -> str:
    check_type("sheet", sheet, ExerciseSheet, "exercise_sheet(4821)")
    t = measures_for(lang, sheet.recipe.units).t
    return "".join(piece() for piece in handouts.pieces(document, sheet, t, address))
