"""Answers to the exercises' buttons: write a document, and mark an answer. The query is the page's link."""

import re

import flask

from pipefriction.dashboard.server.api import api_route
from pipefriction.dashboard.state.kinds import Whole
from pipefriction.dashboard.state.url_state import Link, read_link
from pipefriction.dashboard.views.exercises import sheet_of
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.numbers import MAX_LENGTH, parse_number
from pipefriction.inputs.units import DISPLAY_UNITS
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.teaching import handouts
from pipefriction.reports.teaching.sentences import verdict, working_of
from pipefriction.reports.translator import Translator
from pipefriction.teaching import Exercise, practice_sheet
from pipefriction.teaching.recipe import MAX_PROBLEMS
from pipefriction.teaching.stock import QUANTITIES

_PROBLEMS_A_STEP = 120  # under a second of work
_MOST_PIECES = 1000
# As students write an answer: "hf = 15,6 m.c.a."
_NAMED = re.compile(r"^\s*[^\W\d]{1,3}\s*[=≈]")
_METRES_OF_WATER = re.compile(r"m\.?c\.?a\.?$", re.IGNORECASE)
_WITH_A_UNIT = re.compile(r"[\d.,]+\s*[a-zµ]+([³3]?/[a-z]+)?", re.IGNORECASE)


def _link() -> Link:
    """Unlike a page, a document is never made from a default in place of what was asked."""
    link = read_link(flask.request.args.to_dict())
    if link.refused:
        raise link.refused[0][1]
    return link


def _refusal(error: InputError) -> flask.Response:
    t = read_link({"lang": flask.request.args.get("lang", "")}).t
    return flask.jsonify(error=error_message(error, t))


@api_route("handout")
def handout_route() -> flask.Response:
    """The text of `document` from the piece `piece` on, and the piece to ask for `next`."""
    asked = flask.request.args
    try:
        link, document = _link(), asked.get("document", "")
        sheet, first = sheet_of(link.state), Whole(0, _MOST_PIECES).read(asked.get("piece", "0"))
        pieces = handouts.pieces(document, sheet, link.t, asked.get("address", ""))
    except InputError as error:
        return _refusal(error)
    end = first + _PROBLEMS_A_STEP // sheet.recipe.problems
    return flask.jsonify(
        text="".join(piece() for piece in pieces[first:end]),
        next=end if end < len(pieces) else None,
        pieces=len(pieces),
        name=handouts.file_name(document, sheet),
    )


@api_route("mark")
def mark_route() -> flask.Response:
    """The body is a student's answer to `problem`. The right one is told only if the code allows it."""
    try:
        link = _link()
        t, sheet = link.t, practice_sheet(link.state.practice)
        problem = Whole(1, MAX_PROBLEMS).read(flask.request.args.get("problem", ""))
        exercise = sheet.exercise(link.state.variant, problem)
        typed = flask.request.stream.read(4 * MAX_LENGTH + 1).decode(errors="replace")
        mark = exercise.mark(_read_answer(typed, exercise, t))
    except InputError as error:
        return _refusal(error)
    told = {"correct": mark.correct, "slip": mark.slip, "words": verdict(mark, exercise.system, t)}
    if sheet.recipe.solutions:
        told["working"] = working_of(exercise, t)
    return flask.jsonify(told)


def _read_answer(typed: str, exercise: Exercise, t: Translator) -> float:
    """In the unit that was asked for, unless the student names another."""
    typed = _METRES_OF_WATER.sub("m", _NAMED.sub("", typed).strip())
    if not typed:
        raise InputError("No answer.", "no_answer")
    for unit in DISPLAY_UNITS[QUANTITIES[exercise.unknown]]:
        symbol = re.escape(unit.symbol).replace("³", "[³3]")
        if named := re.fullmatch(rf"(.*[\d\s.,⁰¹²³⁴⁵⁶⁷⁸⁹]){symbol}", typed, re.IGNORECASE):
            return parse_number(named[1], t.decimal) * (unit.size / exercise.unit.size)
    if _WITH_A_UNIT.fullmatch(typed):
        raise InputError("Not a unit of the answer.", "answer_unit", details={"unit": exercise.unit.symbol})
    return parse_number(typed, t.decimal)
