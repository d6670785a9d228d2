import json
import xml.etree.ElementTree as xml

import pipefriction as pf
from pipefriction import exercise_document
from tests.teaching import student

SHEET = pf.exercise_sheet(
    987654, types=pf.UNKNOWNS, regimes=["transitional", "rough"], problems=4, variants=6
)
ADDRESS = "https://example.edu/friction/exercises"


def graded(question, value):
    """As Moodle's numerical question does: the first answer within its absolute tolerance."""
    for answer in question.findall("answer"):
        text = answer.findtext("text")
        if text == "*" or abs(value - float(text)) <= float(answer.findtext("tolerance")):
            return answer.get("fraction"), answer.findtext("feedback/text")


def test_moodle_gets_a_category_for_each_problem_and_marks_a_student_as_practice_does():
    text = exercise_document(SHEET, "moodle")
    quiz = xml.fromstring(text.encode())
    assert (text.partition("\n")[0], quiz.tag) == ('<?xml version="1.0" encoding="UTF-8"?>', "quiz")
    assert [each.get("type") for each in quiz] == (["category"] + ["numerical"] * 6) * 4
    assert quiz[7].findtext("category/text") == f"top/PipeFriction {SHEET.code}/Problem 02"
    questions = quiz.findall("question[@type='numerical']")
    assert len({each.findtext("name/text") for each in questions}) == 24
    for i, question in enumerate(questions):
        assert (question.find("questiontext").get("format"), question.findtext("showunits")) == ("html", "3")
        words = xml.fromstring(f"<div>{question.findtext('questiontext/text')}</div>")[0].text
        assert graded(question, student.work(words, student.haaland)) == ("100", "<p>Correct.</p>")
        exercise = SHEET.exercise(i % 6 + 1, i // 6 + 1)
        for factor in 0.001, 0.25, 0.5, 0.9, 0.98, 1.03, 1.2, 2, 4:
            value = exercise.answer * factor
            assert (graded(question, value)[0] == "100") == exercise.mark(value).correct
        if exercise.unknown == "head_loss":
            assert "Fanning" in graded(question, exercise.answer / 4)[1]


def test_moodle_numbers_keep_a_point_in_portuguese():
    question = xml.fromstring(exercise_document(SHEET, "moodle", lang="pt").encode())[1]
    assert float(question.findtext("answer/text")) == SHEET.exercise(1, 1).answer
    assert "Calcule a perda de carga" in question.findtext("questiontext/text")


def test_the_commands_json_holds_each_answer_and_its_band(command):
    printed = json.loads(
        command("exercises", "--sheet", 5, "--types", "head-loss", "--regimes", "rough", "--json")[1]
    )
    assert [len(variant) for variant in printed["variants"]] == [4] * 30
    problem = printed["variants"][29][3]
    assert problem["low"] < student.work(problem["statement"], student.swamee_jain) < problem["high"]
    assert command("exercises", "--sheet", 5, "--variants", 201)[0] == 2


def test_the_key_works_every_problem_and_the_sheet_holds_no_way_to_it():
    sheet, key = (exercise_document(SHEET, name, address=ADDRESS) for name in ("sheet", "key"))
    assert (key.count('class="worked"'), key.count('class="picture"'), "987654" in key) == (24, 24, True)
    assert f"{ADDRESS}?practice={SHEET.code}&amp;lang=en&amp;variant=6" in sheet
    answer = f"{SHEET.exercise(1, 1).answer:g}"
    given = sheet.partition("<main")[2]
    assert (answer in key, answer in given, "987654" in given) == (True, False, False)
