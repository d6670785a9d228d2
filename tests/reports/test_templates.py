"""Whatever a template is given stays text."""

import re
import xml.etree.ElementTree as xml
from html.parser import HTMLParser

import jinja2
import pytest

import pipefriction as pf
from pipefriction.reports.locales import translator
from pipefriction.reports.markup import el
from pipefriction.reports.rendering import render
from pipefriction.reports.solving import maths
from pipefriction.reports.teaching import handouts
from pipefriction.reports.translator import Translator
from tests.support import ROOT

HOSTILE = [
    "</title><script>x</script>",
    '"><img src=x onerror=y>',
    "' onload='y",
    "</pre></svg><!--",
    "&lt;b&gt; &amp",
    "{{ 7 * 7 }}{% if %}",
]
MARK = "<script>&amp;]]>"


class Parsed(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, [name for name, _ in attributes]))

    def handle_data(self, text):
        self.texts.append(text)


def record(pipe, file):
    quoted = pipe.replace('"', '""')
    pipes = pf.read_pipes(f'Pipe,Re,e/D\n"{quoted}",1e5,0.001\nB,1000,0\n', name=file)
    return Parsed(pf.decision_file(pf.check(pipes, "haaland_1983", 0.01)).decode())


def without_command_words(page):
    return [element for element in page.elements if element != ("span", [])]


@pytest.mark.parametrize("name", HOSTILE)
def test_the_name_of_a_pipe_or_a_file_adds_no_element_to_the_record(name):
    page = record(name, f"{name}.csv")
    assert without_command_words(page) == without_command_words(record("A", "a.csv"))
    assert {name, f"{name}.csv", f"Decision record: {name}.csv"} <= set(page.texts)
    assert any(text.startswith(f"{name}: ") for text in page.texts)  # the hover label of its mark


@pytest.mark.parametrize("name", HOSTILE)
def test_a_node_keeps_its_text_and_its_attributes(name):
    node = el("g", el("text", name, " ", el("tspan", "b")), aria_label=name, data_tip=name)
    group = xml.fromstring(render("nodes.html", "nodes", items=[node]))
    assert group.attrib == {"aria-label": name}
    assert [(each.tag, "".join(each.itertext())) for each in group] == [
        ("title", name),
        ("text", f"{name} b"),
    ]


def test_a_number_and_its_unit_stay_text_in_mathml():
    fraction = maths.number(MARK, MARK) / maths.symbol(MARK, MARK)
    assert "".join(xml.fromstring(str(fraction.mathml)).itertext()) == 4 * MARK


def written(document, t):
    sheet = pf.exercise_sheet(4821, variants=1)
    return "".join(piece() for piece in handouts.pieces(document, sheet, t, "https://example.edu/a&amp;b'"))


@pytest.fixture(scope="module")
def marked():
    """English, with markup at the end of each phrase."""
    phrases = translator("en").phrases
    words = {key: phrase + MARK for key, phrase in phrases.items() if not key.startswith("language.")}
    return Translator("en", {**phrases, **words})


@pytest.mark.parametrize("document", ["sheet", "answers", "key"])
def test_a_phrase_adds_no_element_to_a_handout(document, marked):
    page = Parsed(written(document, marked))
    assert page.elements == Parsed(written(document, translator("en"))).elements
    assert f"Variant 1{MARK}" in page.texts


def test_moodle_gets_a_phrase_as_text_inside_html_inside_xml(marked):
    question = xml.fromstring(written("moodle", marked).encode())[1]
    feedback = Parsed(question.findtext("answer/feedback/text"))
    assert (feedback.elements, feedback.texts) == ([("p", [])], [f"Correct.{MARK}"])
    assert question.findtext("name/text").endswith(MARK)


def test_a_missing_value_is_an_error_and_not_a_blank():
    with pytest.raises(jinja2.UndefinedError, match="name"):
        render("moodle.xml", "category", code="abc")


def test_every_phrase_that_a_template_names_exists():
    files = (ROOT / "pipefriction" / "reports" / "templates").iterdir()
    named = {key for file in files for key in re.findall(r'\bt\("([\w.]+\w)"', file.read_text("utf-8"))}
    assert len(named) > 10
    assert named <= translator("en").phrases.keys()
