import json
import re
from dataclasses import fields

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipefriction.dashboard.shell import server
from pipefriction.dashboard.state.fields import KINDS
from pipefriction.dashboard.state.kinds import Number
from pipefriction.dashboard.state.parameters.decide import DecideParameters
from pipefriction.reports.locales import translator
from tests.support import ROOT
from tests.untrusted import BAD_TEXTS

client = server.test_client()
NUMBERS = [each.name for each in fields(DecideParameters)] + [
    "tol",
    "length",
    "nu",
    "re_max",
    "ed_min",
    "ed_max",
]
EDGES = [
    (name, repr(edge))
    for name in NUMBERS
    if isinstance(KINDS[name], Number)
    for edge in (KINDS[name].low, KINDS[name].high)
]
CHOICES = [
    ("wall_range", "1"),
    ("wall_typed", "1"),
    ("lang", "pt"),
    ("units", "us"),
    ("cost", "gama"),
    ("fluid", "air"),
]
METHODS = ["wood_1966", "clamond_2009", "sousa_dantas_neto_2014", "serghides_1984_short", "own"]
FORMULAS = ["f = 1e300*Re", "f = 1e-300", "f = -1", "f = where(Re < 2e4, 0.03, -1)"]
BODIES = [
    "Re,e/D\n4000,0",
    "Re,e/D\n1e15,0.5\n1e-300,1e-300\n0,0\n-1,0\n3000,0.5",
    "D (m),V (m/s),ks (m),L (m)\n1e-9,1e12,0,1e9\n1e4,1,1e-300,0\n1e308,1e308,1e308,1e308",
]


def ask(query, body="", route="decide"):
    answer = client.post(f"/api/{route}", query_string=query, data=body)
    assert answer.status_code == 200
    return json.loads(answer.text, parse_constant=pytest.fail) if answer.is_json else answer.text


def assert_sound(source, body, method, formula, more, route="decide"):
    answer = ask({"source": source, "method": method, "formula": formula, **dict(more)}, body, route)
    assert isinstance(answer, str) or ("error" in answer) != ("parts" in answer)
    assert not re.search(r"\b(?:nan|inf)\b|[ML]nan", json.dumps(answer))


SETTINGS = (
    st.sampled_from(METHODS),
    st.sampled_from(FORMULAS),
    st.lists(st.sampled_from(EDGES + CHOICES * 3), max_size=5),
)


@pytest.mark.slow
@settings(max_examples=25)
@given(st.sampled_from(BODIES), *SETTINGS, st.sampled_from(["decide", "decide-file"]))
def test_awkward_pipes_and_settings_get_an_answer_or_a_reason(body, method, formula, more, route):
    assert_sound("pipes", body, method, formula, more, route)


@pytest.mark.slow
@settings(max_examples=5)
@given(st.sampled_from(["envelope", "ranges"]), *SETTINGS)
def test_awkward_envelopes_get_an_answer_or_a_reason(source, method, formula, more):
    assert_sound(source, "", method, formula, more)


def test_any_answer_about_a_file_is_taken_or_refused():
    for text in BAD_TEXTS:
        for name in "name", "column", "column_unit", "decimal", "sheet":
            value = f"flow={text}" if "column" in name else text
            assert len(ask({name: value}, "D (mm),Q (L/s)\n1,1")["error"]) < 600


def test_the_grid_gets_cells_that_read_the_same_when_sent_back():
    answer = ask({"cells": ""}, "Pipe  D (mm)  V (m/s)  k (mm)\nMain road  100  1  0.1\nB  1  0.1\n")
    again = ask({}, "\n".join(map(";".join, answer["cells"]["rows"])))
    assert answer["marks"]["status"] == again["marks"]["status"] == [0, 1]


def test_every_question_and_refusal_of_a_file_has_its_words():
    sources = (ROOT / "pipefriction" / "checking" / f"{name}.py" for name in ("listing", "network", "inp"))
    raised = r'InputError\(\s*(?:message|f?"[^"]*"),\s*"(\w+)"'
    codes = {code for source in sources for code in re.findall(raised, source.read_text("utf-8"))}
    assert len(codes) > 8
    assert {f"refusal.{code}" for code in codes} <= translator("pt").phrases.keys()
