"""A worked solution, and the documents of a sheet, in a language chosen by name."""

from pipefriction.components import handouts
from pipefriction.components.measures import Measures
from pipefriction.components.worked import worked_solution
from pipefriction.components.worked_print import to_text
from pipefriction.errors import check_type, unknown_name
from pipefriction.solving import PipeSolution
from pipefriction.teaching import ExerciseSheet
from pipefriction.units import SYSTEMS


def worked_text(solution: PipeSolution, lang: str, units: str) -> str:
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    measures = measures_for(lang, units)
    return to_text(worked_solution(solution, measures), measures.t)


def exercise_document(sheet: ExerciseSheet, document: str, lang: str, address: str) -> str:
    check_type("sheet", sheet, ExerciseSheet, "exercise_sheet(4821)")
    t = measures_for(lang, sheet.recipe.units).t
    return "".join(piece() for piece in handouts.pieces(document, sheet, t, address))


def measures_for(lang: str, units: str) -> Measures:
    from pipefriction.dashboard.translations import LANGUAGES, translator  # it loads Flask

    for what, name, known in ("language", lang, LANGUAGES), ("system of units", units, SYSTEMS):
        if name not in known:
            raise unknown_name(what, name, known)
    return Measures(translator(lang), units)
