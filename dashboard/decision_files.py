"""The files of a check, as the page, the command and Python all write them."""

from pipefriction.checking import Check
from pipefriction.components.decision.record import record_html
from pipefriction.components.decision.sheets import results_csv, results_xlsx
from pipefriction.components.decision.voice import Voice
from pipefriction.dashboard.translations import DEFAULT_LANGUAGE, measures_for
from pipefriction.errors import check_type, unknown_name

MEDIA_TYPES = {
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
}


def voice_of(check: Check, lang: str, units: str) -> Voice:
    check_type("check", check, Check, "the result of pipefriction.check")
    return Voice(check, measures_for(lang, units))


def decision_file(
    check: Check, kind: str = "html", *, lang: str = DEFAULT_LANGUAGE, units: str = "si"
) -> bytes:
    """The decision record (`html`), or the results of every pipe (`xlsx` or `csv`)."""
    voice = voice_of(check, lang, units)
    if kind not in tuple(MEDIA_TYPES):
        raise unknown_name("kind of file", kind, MEDIA_TYPES)
    if kind == "html":
        return record_html(voice).encode(errors="replace")
    return results_csv(voice) if kind == "csv" else results_xlsx(voice)
