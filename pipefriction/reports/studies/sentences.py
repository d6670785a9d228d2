"""The words that a study's page and `pipefriction reproduce` share."""

import numpy as np

from pipefriction.correlations import CORRELATIONS
from pipefriction.correlations.friction import relative_error
from pipefriction.physics.colebrook import COLEBROOK
from pipefriction.reports.translator import Translator
from pipefriction.studies import Reproduction, pimenta, scenarios, souza
from pipefriction.studies.record import EXACT, PUBLISHED
from pipefriction.studies.tables import PLACE, Row, Table


def name_of(id: str, t: Translator) -> str:
    """Of an equation, a solver or a contrast; empty for a row that is only numbered."""
    if id in CORRELATIONS:
        return t.name(CORRELATIONS[id])
    keys = f"study.row.{id}", f"solver.{id}", f"label.{id}"
    return next(filter(None, map(t.phrases.get, keys)), "")


def note_of(row: Row, t: Translator) -> str:
    return t.phrases.get(f"study_note.{row.cause}", row.note)


def tally(table: Table, t: Translator) -> str:
    return t("study.tally", agreeing=table.agreeing, judged=table.judged) if table.judged else ""


def _ordinal(place: int, t: Translator) -> str:
    words = t("study.ordinals").split(", ")
    return words[place - 1] if place <= len(words) else t("study.ordinal", place=place)


def _move(id: str, before: Table, after: Table, t: Translator) -> str:
    old, new = (table.values(PLACE)[id] for table in (before, after))
    way = "rises" if new < old else "falls" if new > old else "stays"
    return t(f"study.{way}", name=name_of(id, t), old=_ordinal(old, t), new=_ordinal(new, t))


def what_changes(published: Reproduction, exact: Reproduction, t: Translator) -> str:
    """What the switch to exact Colebrook-White does to the study's order of merit."""
    id = published.study.id
    ranked = [table.id for table in published.tables if PLACE in table.rows[0].computed]
    if not ranked:
        pairs = zip(published.rows, exact.rows, strict=True)
        changed = sum(one.computed != other.computed for one, other in pairs)
        return t(f"study.{id}.changes", changed=changed, rows=len(exact.rows))
    before, after = published[ranked[0]], exact[ranked[0]]
    if id == "muzzo":
        old, new = before.values(PLACE), after.values(PLACE)
        faller, *_, riser = sorted(old, key=lambda id: old[id] - new[id])
        facts = {}
    else:
        faller, riser = before.rows[0].id, after.rows[0].id
        if id == "souza":
            gap = scenarios.error_of(souza.SMOOTH_LAW, COLEBROOK)
        else:
            gap = np.asarray(relative_error(pimenta.reference(PUBLISHED), pimenta.reference(EXACT)))
        facts = {"mean": t.percent(np.abs(gap).mean()), "most": t.percent(np.abs(gap).max())}
    moves = {"rise": _move(riser, before, after, t), "fall": _move(faller, before, after, t)}
    return t(f"study.{id.partition('-')[0]}.changes", **facts, **moves)
