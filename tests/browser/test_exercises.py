import io
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

import pipefriction as pf
from pipefriction import exercise_document
from tests.teaching import student

NOTE_PRINTING = "() => { window.print = () => (window.printedFrom = location.href); }"


def test_a_lecturer_sets_homework_and_a_student_has_it_marked(visit):
    user = visit("/exercises?regimes=laminar&units=us")
    user.type("variants", "2.5")
    user.shows("#message-variants", "whole number from 1 to 200")
    expect(user["#print-sheet"]).to_be_hidden()
    user.type("variants", "3")
    user.type("sheet", "987654")
    user.click("#problem_types-roughness").shows("#message-regimes", "only in transitional")
    user.click("#regimes-rough").click("#regimes-laminar").click("#switch-solutions")
    sheet = pf.exercise_sheet(
        987654, types=pf.UNKNOWNS, regimes=["rough"], variants=3, units="us", solutions=True
    )
    user.click("#preview-key").shows("#preview", f"Answer: {sheet.exercise(1, 1).answer:g}")
    with user.page.expect_download() as started:
        user["#save-moodle"].click()
    assert Path(started.value.path()).read_text("utf-8") == exercise_document(sheet, "moodle")

    link = user["#student-link"].input_value()
    user.page.evaluate(NOTE_PRINTING)
    user["#print-sheet"].click()
    assert user.page.wait_for_function("() => window.printedFrom").json_value() == link
    pages = [
        page.extract_text() for page in PdfReader(io.BytesIO(user.page.pdf(prefer_css_page_size=True))).pages
    ]
    assert [f"Variant {n}" in text and "Accept" not in text for n, text in enumerate(pages, 1)] == [True] * 3
    assert user.link()["sheet"] == "987654"
    assert "987654" not in link + "".join(
        user["a[data-route]"].evaluate_all("(all) => all.map((a) => a.href)")
    )

    user.go(link.removeprefix(user.address)).shows("#practice", "number of your variant")
    user.type("variant", "2")
    expect(user[".exercises > li"]).to_have_count(4)
    words = user[".exercises > li > p:first-child"].all_text_contents()
    user.type("answer-1", f"{student.work(words[0], student.laminar):.3g}")
    user.shows("#verdict-1", "laminar formula")
    user.type("answer-3", f"{25.4 * student.work(words[2], student.swamee_jain):.1f} mm")
    user.shows("#score", "1 of 4")
    user[".exercises summary"].first.click()
    expect(user[".worked-answer"].first).to_be_visible()
    user.click("#lang-pt").shows("#verdict-3", "Correto")
    user.type("practice", "abcd-efgh-jkmn")
    user.shows("#message-practice", "não é um código")
