"""The catalogue, and a formula of the user's own."""

import pytest
from playwright.sync_api import expect

HAALAND = "A = (eD/3.7)^1.11 + 6.9/Re\n1/sqrt(f) = -1.8*log10(A)"


def test_search_filter_and_an_equations_page(visit):
    user = visit("/equations")
    rows = user["#catalogue tbody tr"]
    expect(rows).to_have_count(71)
    user["#filter-built_on"].select_option("3.71")
    expect(rows).to_have_count(20)
    user["#search"].fill("cojbasic buzz")
    expect(rows).to_have_count(1)
    user["#search"].fill("zzz")
    user.shows("#count", "None of the 71")
    user["#filter-built_on"].select_option("")
    user["#search"].fill("wood")
    user.click("#catalogue a").ready("equation")
    for fact in (
        "Re from 4000 to 5×10⁷",
        "coded as 0.4",
        "Undefined for a smooth pipe",
        "not from the original",
        "6.24",
    ):
        user.shows("main", fact)
    assert user["#formula math"].count() == 2
    user.shows("#bibtex-text", "@article{wood_1966")
    user.choose("code", "excel-pt").click("#code-text-copy")
    assert "=SE(" in user.page.evaluate("navigator.clipboard.readText()")
    user.click("main a:text('Surfaces')").ready("surfaces").shows("#caption", "Wood (1966)")


def test_a_typed_formula_joins_every_view_and_travels_in_the_link(visit):
    user = visit("/?re=1e5&ed=1e-4")
    haalands = user.text("#readout-method-f")
    user.unfold("more-formula")
    user["#input-formula"].fill(HAALAND)
    user["#apply-formula"].click()
    user.shows("#stage .legend", "Your formula")
    user.shows("#ranking [data-id=own]", haalands)
    assert user.link()["formula"] == HAALAND
    user.page.reload()
    assert (user.ready().text("#readout-method-f"), user["#select-method"].input_value()) == (haalands, "own")
    user.open_tab("surfaces").shows("#caption", "Your formula is −1.42\u00a0%")
    user.shows("#statistics [data-id=own]", "1.42\u00a0%")
    user.open_tab("pareto").click("#count-operations")
    expect(user["#stage circle.chosen"]).to_be_visible()
    user.open_tab("map").click("#count-operations").shows("#shares", "Your formula")
    user.unfold("more-formula")
    user.click("#remove-formula")
    assert "formula" not in user.link()
    expect(user["#shares"]).not_to_contain_text("Your formula")


@pytest.mark.parametrize("path", ["/", "/surfaces", "/pareto", "/map", "/equations/own"])
def test_a_formula_with_no_value_anywhere_breaks_no_view(visit, path):
    user = visit(
        f"{path}?formula=f=1/sqrt(-Re)&method=own&overlay=1&plane=1&cost=operations&methods=eck_1966"
    )
    user.shows("main", "no value")


def test_a_draft_outlives_a_change_of_language(visit):
    user = visit()
    user.unfold("more-formula")
    user["#input-formula"].fill("f = 0.3164 /")
    user.click("#lang-pt").shows("h1", "Diagrama")
    expect(user["#input-formula"]).to_have_value("f = 0.3164 /")


def test_a_mistake_is_pointed_at_and_the_text_is_kept(visit):
    user = visit("/?lang=pt")
    user.unfold("more-formula")
    box = user["#input-formula"]
    for text, place, token in [
        ("A = 1\nf = 2*log(Re)", "Linha 2, coluna 7", "log"),
        ("f = __import__('os')", "Linha 1, coluna 5", "_"),
        ("f = <img src=x onerror=alert(1)>", "Linha 1, coluna 5", "<"),
    ]:
        box.fill(text)
        user["#apply-formula"].click()
        user.shows("#message-formula", place)
        assert box.evaluate(
            "(box) => [box.value, box.value.slice(box.selectionStart, box.selectionEnd)]"
        ) == [text, token]
    assert user["#select-method"].input_value() == "haaland_1983"
