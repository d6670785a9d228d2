import json
import xml.etree.ElementTree as xml

import pytest

import pipefriction as pf
from benchmarks.callbacks import results_request
from pipefriction import exercise_document
from pipefriction.dashboard.shell import server
from pipefriction.reports.teaching.handouts import DOCUMENTS
from tests.teaching import student

SHEET = pf.exercise_sheet(
    987654, types=pf.UNKNOWNS, regimes=["transitional", "rough"], problems=4, variants=6
)
ADDRESS = "https://example.edu/friction/exercises"


def post(route, body="", **query):
    response = server.test_client().post(f"/api/{route}", query_string={"lang": "en"} | query, data=body)
    assert response.status_code == 200
    return response.json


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


def test_the_command_writes_what_the_page_saves(command, tmp_path):
    choices = {
        "sheet": 987654,
        "problems": 20,
        "variants": 3,
        "units": "us",
        "lang": "pt",
        "address": ADDRESS,
    }
    status, out, _ = command(
        "exercises", *(f"--{name}={value}" for name, value in choices.items()), "--out", tmp_path
    )
    assert (status, len(list(tmp_path.iterdir()))) == (0, 4)
    for document in DOCUMENTS:
        steps = [post("handout", document=document, **choices)]
        while steps[-1]["next"]:
            steps.append(post("handout", document=document, piece=steps[-1]["next"], **choices))
        assert "".join(step["text"] for step in steps) == (tmp_path / steps[0]["name"]).read_text("utf-8")
        assert steps[0]["name"] in out
    assert len(steps) > 1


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
    request = results_request("practice", f"practice={SHEET.code}&variant=1&solutions=1&sheet=987654&lang=en")
    sent = server.test_client().post("/_dash-update-component", json=request).json["response"]
    shown = json.dumps(sent["practice-results"]["data"] | {"query": ""})
    marked = json.dumps(post("mark", "1", practice=SHEET.code, variant=1, problem=1, solutions=1))
    answer = f"{SHEET.exercise(1, 1).answer:g}"
    assert (answer in key, "Find the" in shown, "Not right" in marked) == (True, True, True)
    for given in sheet.partition("<main")[2], shown, marked:
        assert "987654" not in given
        assert answer not in given


@pytest.mark.parametrize("written", ["{} m", "hf = {} m", "h≈{}", "{} mca", "{} m.c.a."])
def test_an_answer_is_read_as_a_student_writes_it(written):
    typed = written.format(f"{SHEET.exercise(1, 1).answer:.2f}".replace(".", ","))
    assert post("mark", typed, practice=SHEET.code, variant=1, problem=1, lang="pt")["correct"]


@pytest.mark.parametrize(
    ("route", "body", "query", "words"),
    [
        ("mark", " ", {}, "Type your answer"),
        ("mark", "about 3", {}, "not a number"),
        ("mark", "3 L/s", {}, "number alone, in m."),
        ("mark", "9" * 5000, {}, "not a number"),
        ("mark", "1,234", {}, "two ways"),
        ("mark", "1", {"problem": 5}, "1 to 4"),
        ("mark", "1", {"variant": 0}, "1 to 200"),
        ("mark", "1", {"practice": "<b>"}, "not a practice code"),
        ("handout", "", {"variants": 500}, "1 to 200"),
        ("handout", "", {"regimes": "none"}, "at least one"),
        ("handout", "", {"document": "pdf"}, "Did you mean"),
        ("handout", "", {"address": "javascript:alert(1)"}, "http"),
    ],
)
def test_a_bad_request_is_told_why(route, body, query, words):
    usual = {"practice": SHEET.code, "variant": 1, "problem": 1, "document": "sheet"}
    assert words in post(route, body, **usual | query)["error"]
