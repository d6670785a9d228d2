"""The documents that the pages, the commands and Python all write, in a language chosen by name."""

from pipefriction.checking import Check
from pipefriction.inputs.errors import check_type, unknown_name
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.record import record_html
from pipefriction.reports.checking.spreadsheets import results_csv, results_xlsx
from pipefriction.reports.locales import quantity_formatter
from pipefriction.reports.solving.printing import to_text
from pipefriction.reports.solving.worked_solution import worked_solution
from pipefriction.reports.teaching import handouts
from pipefriction.solving import PipeSolution
from pipefriction.teaching import ExerciseSheet

MEDIA_TYPES = {
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
}


def worked_text(solution: PipeSolution, *, lang: str = "en", units: str = "si") -> str:
    """Each formula, its numbers and the iteration table, as plain text."""
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    quantities = quantity_formatter(lang, units)
    return to_text(worked_solution(solution, quantities), quantities.t)


def exercise_document(sheet: ExerciseSheet, document: str, *, lang: str = "en", address: str = "") -> str:
    """`sheet`, `answers` or `key` as HTML, or `moodle` as XML. `address` adds practice links."""
    check_type("sheet", sheet, ExerciseSheet, "exercise_sheet(4821)")
    t = quantity_formatter(lang, sheet.recipe.units).t
    return "".join(piece() for piece in handouts.pieces(document, sheet, t, address))


def check_formatter(check: Check, lang: str, units: str) -> CheckFormatter:
    check_type("check", check, Check, "the result of pipefriction.check")
    return CheckFormatter(check, quantity_formatter(lang, units))


def decision_file(check: Check, kind: str = "html", *, lang: str = "en", units: str = "si") -> bytes:
    """The decision record (`html`), or the results of every pipe (`xlsx` or `csv`)."""
    formatter = check_formatter(check, lang, units)
    if kind not in tuple(MEDIA_TYPES):
        raise unknown_name("kind of file", kind, MEDIA_TYPES)
    if kind == "html":
        return record_html(formatter).encode(errors="replace")
    return results_csv(formatter) if kind == "csv" else results_xlsx(formatter)
