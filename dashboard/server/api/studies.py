"""A study's results, which the browser draws out of a worker in short steps.

A request works for a moment and says how far the worker has got. Only one thread of a worker does so at
a time. The others answer at once, with the seconds to wait, so a class that opens a study together stalls
no other page. What is finished is kept, as text. Nothing belongs to a visitor, so any worker can take
the next request.
"""

import threading
import time
from functools import partial
from itertools import product
from typing import Any

import flask
from plotly.io.json import to_json_plotly

from pipefriction.components.studies import gama, muzzo, pimenta, souza
from pipefriction.components.studies.sections import Supplement
from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.inputs.errors import InputError
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.locales import LOCALES, translator
from pipefriction.reports.studies.sentences import what_changes
from pipefriction.studies import STUDIES, reproduce, study
from pipefriction.studies.catalogue import JOBS
from pipefriction.studies.record import AGAINST, EXACT, PUBLISHED
from pipefriction.studies.steps import Job, Steps, part

STEP_SECONDS = 0.2

_SECTIONS = {
    "muzzo": muzzo.SECTIONS,
    "gama": gama.SECTIONS,
    "pimenta-a": pimenta.SECTIONS_A,
    "pimenta-b": pimenta.SECTIONS_B,
    "souza": souza.SECTIONS,
}
_POINTS_WORTH_THE_WORDS = 400_000  # about as long to compute as a page's figures take to make
_TURN = threading.Lock()


class _Appointments:
    """Spaces out those who wait, since a class that asked at its own pace would starve the work."""

    SOONEST, LATEST, APART = 0.25, 4.0, 0.015  # seconds

    def __init__(self) -> None:
        self._last = 0.0  # two threads may take one slot, which does no harm

    def next(self) -> float:
        now = time.monotonic()
        self._last = min(max(now + self.SOONEST, self._last + self.APART), now + self.LATEST)
        return round(self._last - now, 3)


_APPOINTMENTS = _Appointments()


def _write(id: str, against: str, lang: str) -> Steps[bytes]:
    computing = study(id).points / (study(id).points + _POINTS_WORTH_THE_WORDS)
    results = yield from part(JOBS[id].remainder(), 0, computing)
    t, sections = translator(lang), []
    supplement = Supplement(results[against], results[PUBLISHED], t)
    for writer in _SECTIONS[id]:
        sections.append(writer(supplement))
        yield computing + (1 - computing) * len(sections) / len(_SECTIONS[id])
    page = {"changes": what_changes(results[PUBLISHED], results[EXACT], t), "sections": sections}
    return str(to_json_plotly(page)).encode()


PAGES = {key: Job(partial(_write, *key)) for key in product(STUDIES, AGAINST, LOCALES)}  # under 3 MB in all


def _progress(job: Job[Any]) -> flask.Response | None:
    """Work on `job` for a moment, unless another thread has the turn. None once it is finished."""
    has_turn = job.result is None and _TURN.acquire(blocking=False)
    if has_turn:
        try:
            until = time.monotonic() + STEP_SECONDS
            job.step()
            while job.result is None and time.monotonic() < until:
                job.step()
        finally:
            _TURN.release()
    if job.result is not None:
        return None
    return flask.jsonify(done=job.done, wait=0 if has_turn else _APPOINTMENTS.next())


@api_route("study")
def study_route() -> flask.Response:
    """The page of `study`; or with `table`, that table's numbers as rows for a CSV file."""
    asked = flask.request.args
    link = read_link({name: asked[name] for name in ("against", "lang") if name in asked})
    try:
        id, against = study(asked.get("study", "")).id, link.state.against
        if "table" not in asked:
            page = PAGES[id, against, link.t.lang]
            return _progress(page) or flask.Response(page.result, mimetype="application/json")
        if unfinished := _progress(JOBS[id]):
            return unfinished
        records = reproduce(id, against).only(asked["table"]).records()
        return flask.jsonify(rows=[[*records[0]], *([*record.values()] for record in records)])
    except InputError as error:
        return flask.make_response(flask.jsonify(error=error_message(error, link.t)), 400)
