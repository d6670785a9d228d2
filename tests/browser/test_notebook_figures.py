"""The figures of pipefriction.plot, saved as HTML files and opened with no server."""

import math
import re
from itertools import combinations

import plotly.io as pio
import pytest
from playwright.sync_api import expect

from pipefriction import plot
from pipefriction.reports.locales import translator
from tests.support import exact_f

BOXES = """(selector) => [...document.querySelectorAll(selector)].map((node) => {
  const { left, right, top, bottom } = node.getBoundingClientRect();
  return { text: node.textContent, left, right, top, bottom };
})"""
WORDS = ".gtitle, .gtitle-subtitle, .xtitle, .ytitle, .xtick text, .ytick text, .annotation-text, .legend .bg"
PLACE = """([Re, y]) => {
  const { xaxis, yaxis } = document.querySelector(".js-plotly-plot")._fullLayout;
  const { left, top } = document.querySelector(".js-plotly-plot").getBoundingClientRect();
  return [left + xaxis._offset + xaxis.d2p(Re), top + yaxis._offset + yaxis.d2p(y)];
}"""


@pytest.fixture
def show(browser, tmp_path):
    page, trouble = browser.new_page(), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda request: request.url.startswith("http") and trouble.append(request.url))

    def open_figure(figure, width=900):
        file = tmp_path / "figure.html"
        figure.write_html(file, post_script="document.title = 'drawn'")
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(file.as_uri())
        expect(page).to_have_title("drawn")
        return page

    yield open_figure
    page.close()
    assert trouble == []


def overlap(one, other):
    """By more than the blank above and below a line's letters."""
    across = min(one["right"], other["right"]) - max(one["left"], other["left"])
    return across > 0 and min(one["bottom"], other["bottom"]) - max(one["top"], other["top"]) > 4


@pytest.mark.parametrize(("width", "lang"), [(900, "en"), (500, "pt")])
@pytest.mark.parametrize(
    "draw",
    [
        lambda lang: plot.moody(1e5, 1e-3, "haaland_1983", lang=lang),
        lambda lang: plot.surface(flat=True, lang=lang),
        lambda lang: plot.pareto(cost="muzzo", measure="mean", lang=lang),
        lambda lang: plot.zones(0.001, lang=lang),
    ],
    ids=["moody", "contours", "pareto", "zones"],
)
def test_no_words_overlap_or_are_cut_off_and_the_key_covers_no_data(show, draw, width, lang):
    page = show(draw(lang), width)
    words = page.evaluate(BOXES, WORDS)
    assert len(words) > 12
    assert [
        (one["text"], other["text"]) for one, other in combinations(words, 2) if overlap(one, other)
    ] == []
    [whole], [chart] = page.evaluate(BOXES, ".svg-container"), page.evaluate(BOXES, ".nsewdrag")
    assert [
        each["text"] for each in words if each["left"] < whole["left"] or each["right"] > whole["right"]
    ] == []
    assert page.evaluate(BOXES, ".legend .bg")[0]["top"] > chart["bottom"] > chart["top"] + 200


def hover_lines(page, x, y):
    page.mouse.move(x, y, steps=3)
    # Plotly holds the last move back for 50 ms; the page's own clock keeps that order.
    page.evaluate("new Promise((done) => setTimeout(() => requestAnimationFrame(done), 200))")
    expect(page.locator(".hovertext")).to_have_count(1)
    return [re.sub(r"\s", " ", line) for line in page.locator(".hovertext .line").all_text_contents()]


def test_a_curve_of_the_moody_diagram_gives_its_values(show):
    page = show(plot.moody(lang="pt"))
    lines = hover_lines(page, *page.evaluate(PLACE, [1e7, exact_f(1e7, 0.002)]))
    assert lines[1::2] == ["ε/D = 0,002", f"f = {exact_f(1e7, 0.002):.4g}".replace(".", ",")]


def test_a_zone_names_its_equation(show):
    page = show(plot.zones())
    name, Re, eD, error = hover_lines(page, *page.evaluate(PLACE, [5e7, 1e-3]))
    assert name.startswith("Nikuradse (1933)")
    Re, eD = (float(line.partition("=")[2].replace(" ", "")) for line in (Re, eD))
    assert (Re, eD) == pytest.approx((5e7, 1e-3), rel=0.1)
    expected = 100 * ((2 * math.log10(3.7 / eD)) ** -2 / exact_f(Re, eD) - 1)
    assert float(error.split()[1].replace("−", "-")) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("flat", [False, True])
def test_the_surface_gives_the_values_of_the_point_under_the_pointer(show, flat):
    page = show(pio.from_json(plot.surface(flat=flat).to_json()))
    page.evaluate(
        "document.querySelector('.js-plotly-plot').on('plotly_hover', ({ points: [{ x, y }] }) => {"
        "window.place = [x, y] })"
    )
    Re, eD, _ = hover_lines(page, 500, 300)
    t = translator("en")
    assert [Re, eD] == [
        re.sub(r"\s", " ", f"{symbol} = {t.number(value if flat else 10**value, 4)}")
        for symbol, value in zip(("Re", "ε/D"), page.evaluate("place"), strict=True)
    ]
