import io
import re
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
    user.shows("#local-only", "Students cannot open this link")
    user.click("#action-present").shows("#projected-link", link)
    shown = user["main"].inner_text() + str(user.link())
    assert ("987654" in shown, "Accept" in shown, user["#input-sheet"].is_visible()) == (False,) * 3
    user.click("#action-present")

    user.type("problems", "12")
    expect(user["#student-link"]).not_to_have_value(link)
    link = user["#student-link"].input_value()
    user.page.evaluate(NOTE_PRINTING)
    user["#print-sheet"].click()
    assert user.page.wait_for_function("() => window.printedFrom").json_value() == link
    pages = [
        page.extract_text() for page in PdfReader(io.BytesIO(user.page.pdf(prefer_css_page_size=True))).pages
    ]
    assert [re.search(r"Variant (\d)", text)[1] for text in pages] == list("112233")
    assert not re.search("Accept|127.0.0.1", "".join(pages))
    assert user.link()["sheet"] == "987654"
    assert "987654" not in link + "".join(
        user["a[data-route]"].evaluate_all("(all) => all.map((a) => a.href)")
    )

    user.go(link.removeprefix(user.address)).shows("#practice", "number of your variant")
    user["#input-variant"].fill("2")
    user.click("#open-variant")
    expect(user[".exercises > li"]).to_have_count(12)
    expect(user["#practice-moody"]).to_have_attribute("href", re.compile(r"/\?.*units=us"))
    words = user[".exercises > li > p:first-child"].all_text_contents()
    user.type("answer-1", f"{student.work(words[0], student.laminar):.3g}")
    user.shows("#verdict-1", "laminar formula")
    user.type("answer-3", f"{25.4 * student.work(words[2], student.swamee_jain):.1f} mm")
    user.shows("#score", "1 of 12")
    user[".exercises summary"].first.click()
    expect(user[".worked-answer"].first).to_be_visible()
    user.click("#lang-pt").shows("#verdict-3", "Correto")
    user.type("practice", "abcd-efgh-jkmn")
    user.shows("#message-practice", "não é um código")
