"""A study's tables and figures, worded, for one side of the switch."""

from pipefriction.components.studies import gama, muzzo, pimenta, souza
from pipefriction.components.studies.sections import Section, Supplement
from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.view import Results, view
from pipefriction.reports.studies.sentences import what_changes
from pipefriction.reports.translator import Translator
from pipefriction.studies import study
from pipefriction.studies.catalogue import JOBS
from pipefriction.studies.record import EXACT, PUBLISHED
from pipefriction.studies.steps import Steps, part

_SECTIONS = {
    "muzzo": muzzo.SECTIONS,
    "gama": gama.SECTIONS,
    "pimenta-a": pimenta.SECTIONS_A,
    "pimenta-b": pimenta.SECTIONS_B,
    "souza": souza.SECTIONS,
}
_POINTS_WORTH_THE_WORDS = 400_000  # about as long to compute as a page's figures take to make


@view("study", "against")
def reference(state: State, _: Translator) -> Results:
    """All that a study takes from the link. The study itself takes too long for one request."""
    return {"against": state.against}


def write_study(id: str, against: str, t: Translator) -> Steps[tuple[str, list[Section]]]:
    """In short steps: what the switch changes, and the sections of the page."""
    computing = study(id).points / (study(id).points + _POINTS_WORTH_THE_WORDS)
    results = yield from part(JOBS[id].remainder(), 0, computing)
    supplement, sections = Supplement(results[against], results[PUBLISHED], t), []
    for writer in _SECTIONS[id]:
        sections.append(writer(supplement))
        yield computing + (1 - computing) * len(sections) / len(_SECTIONS[id])
    return what_changes(results[PUBLISHED], results[EXACT], t), sections
