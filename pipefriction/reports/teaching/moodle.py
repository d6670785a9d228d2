"""An exercise sheet as Moodle XML: a category for each problem, with a numerical question for each variant.

Moodle takes a tolerance as absolute, and gives the feedback of the first answer that matches.
"""

import xml.etree.ElementTree as xml
from collections.abc import Callable
from functools import partial
from html import escape

from pipefriction.reports.teaching.sentences import answer_of, band_of, instructions, statement, verdict
from pipefriction.reports.translator import Translator
from pipefriction.teaching import ExerciseSheet, Mark

_NO_UNITS = "3"  # qtype_numerical::UNITNONE


def pieces(sheet: ExerciseSheet, t: Translator) -> list[Callable[[], str]]:
    """Each holds about as many questions as a variant has problems."""

    def questions(problem: int, first: int) -> str:
        variants = range(first, min(first + size, sheet.variants + 1))
        category = [_category(sheet, problem, t)] if first == 1 else []
        elements = category + [_question(sheet, variant, problem, t) for variant in variants]
        return "".join(f"{xml.tostring(each, encoding='unicode')}\n" for each in elements)

    size = sheet.recipe.problems
    starts = [
        (problem, first) for problem in range(1, size + 1) for first in range(1, sheet.variants + 1, size)
    ]
    body = [partial(questions, *start) for start in starts]
    return [lambda: '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', *body, lambda: "</quiz>\n"]


def _text(parent: xml.Element, tag: str, text: str, **attributes: str) -> xml.Element:
    element = xml.SubElement(parent, tag, attributes)
    xml.SubElement(element, "text").text = text
    return element


def _paragraphs(parent: xml.Element, tag: str, *paragraphs: str) -> None:
    _text(parent, tag, "".join(f"<p>{escape(each)}</p>" for each in paragraphs), format="html")


def _category(sheet: ExerciseSheet, problem: int, t: Translator) -> xml.Element:
    question = xml.Element("question", type="category")
    name = t("handout.problem", problem=f"{problem:02}")
    # With no context, such as $course$, which Moodle 5 would turn to a bank other than the lecturer's own.
    _text(question, "category", f"top/PipeFriction {sheet.code}/{name}")
    return question


def _question(sheet: ExerciseSheet, variant: int, problem: int, t: Translator) -> xml.Element:
    exercise, question = sheet.exercise(variant, problem), xml.Element("question", type="numerical")
    solution = exercise.solution

    def answer(fraction: int, value: str, tolerance: float, mark: Mark) -> None:
        element = _text(question, "answer", value, fraction=str(fraction), format="moodle_auto_format")
        _paragraphs(element, "feedback", verdict(mark, exercise.system, t))
        xml.SubElement(element, "tolerance").text = f"{tolerance:.9g}"

    _text(question, "name", t("handout.problem_of", variant=f"{variant:03}", problem=f"{problem:02}"))
    how = f"{instructions(exercise.system, t)} {t('handout.number_only')}"
    _paragraphs(question, "questiontext", statement(exercise, t), how)
    found = t("handout.found", re=t.number(solution.Re, 4), f=t.number(solution.f, 4))
    marking = t("handout.accept", answer=answer_of(exercise, t), band=band_of(exercise, t))
    _paragraphs(question, "generalfeedback", found, marking)
    for tag, value in ("defaultgrade", "1"), ("penalty", "0.3333333"), ("hidden", "0"):
        xml.SubElement(question, tag).text = value
    answer(100, f"{exercise.answer:.9g}", exercise.tolerance, Mark(True))
    for mark, low, high in exercise.slips:
        answer(0, f"{(low + high) / 2:.9g}", (high - low) / 2, mark)
    answer(0, "*", 0, Mark(False))
    for tag, value in ("unitgradingtype", "0"), ("showunits", _NO_UNITS), ("unitsleft", "0"):
        xml.SubElement(question, tag).text = value
    return question
