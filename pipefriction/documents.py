"""What the commands write in words, for a script. The phrases are the pages', and load on first use."""

from pipefriction.checking import Check
from pipefriction.solving import PipeSolution
from pipefriction.teaching import ExerciseSheet


def worked_text(solution: PipeSolution, *, lang: str = "en", units: str = "si") -> str:
    """Each formula, its numbers and the iteration table, as plain text."""
    from pipefriction.dashboard import coursework

    return coursework.worked_text(solution, lang, units)


def exercise_document(sheet: ExerciseSheet, document: str, *, lang: str = "en", address: str = "") -> str:
    """`sheet`, `answers` or `key` as HTML, or `moodle` as XML. `address` adds practice links."""
    from pipefriction.dashboard import coursework

    return coursework.exercise_document(sheet, document, lang, address)


def decision_file(check: Check, kind: str = "html", *, lang: str = "en", units: str = "si") -> bytes:
    """The decision record (`html`), or the results of every pipe (`xlsx` or `csv`)."""
    from pipefriction.dashboard import decision_files

    return decision_files.decision_file(check, kind, lang=lang, units=units)
