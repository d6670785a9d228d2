"""The guard, around callbacks of the kinds that any Dash application has."""

import base64
import json

import dash
import pytest
from dash import ALL, MATCH, Input, Output, State, ctx, dcc, html
from hypothesis import given, settings
from hypothesis import strategies as st

import pipefriction as pf
from benchmarks.callbacks import ROUTE
from pipefriction.dashboard import shell  # noqa: F401 - the first application takes the pages' callbacks
from pipefriction.dashboard.server.guard import guard_callbacks
from pipefriction.inputs.tables import MAX_BYTES
from tests.untrusted import request_for, with_a_part_replaced

app = dash.Dash(__name__, suppress_callback_exceptions=True, use_pages=False)
app.layout = html.Div()
guard_callbacks(app)


@app.callback(Output("sum", "children"), Input("a", "value"), State("b", "value"))
def add(a: float, b: float):
    return a + b


@app.callback(Output("named", "children"), inputs={"pair": [Input("a", "value"), State("b", "value")]})
def add_by_name(pair: list[float]):
    return sum(pair)


@app.callback(Output({"row": ALL}, "children"), Input({"box": ALL}, "value"))
def double_each(values: list[float]):
    assert ctx.triggered_id is None or "box" in ctx.triggered_id
    return [2 * value for value in values]


@app.callback(Output({"row": MATCH, "kind": "out"}, "title"), Input({"row": MATCH, "kind": "in"}, "value"))
def negate(value: float):
    return -value


@app.callback(Output("file", "data"), Input("upload", "contents"))
def count_bytes(contents: str):
    return dcc.send_string(str(len(contents.partition(",")[2]) * 3 // 4), "size.txt")


@app.callback(Output("faulty", "children"), Input("a", "value"))
def faulty(value: float):
    raise RuntimeError


@app.callback(Output("loose", "children"), Input("button", "n_clicks"))
def loosely_annotated(clicks: int):
    return clicks or 0


@app.callback(Output("f", "children"), Input("re", "value"))
def friction(Re: float):
    return pf.friction_factor(Re)


def post(body):
    return app.server.test_client().post(ROUTE, data=json.dumps(body), content_type="application/json")


def request(name, value):
    [output] = [key for key, each in app.callback_map.items() if each["callback"].__name__ == name]
    return request_for(app, output, lambda: value)


def answer(name, value):
    [properties] = post(request(name, value)).json["response"].values()
    return next(iter(properties.values()))


ARITHMETIC = {"add": 6, "add_by_name": 6, "double_each": 6, "negate": -3}


@pytest.mark.parametrize("name", ARITHMETIC)
def test_state_and_pattern_ids_work_and_a_value_of_the_wrong_type_is_refused(name):
    assert answer(name, 3) == ARITHMETIC[name]
    assert post(request(name, {"not": "a number"})).status_code == 400


def test_the_largest_upload_arrives_and_a_download_leaves():
    size = MAX_BYTES // 3 * 3
    contents = f"data:text/csv;base64,{base64.b64encode(bytes(size)).decode()}"
    assert answer("count_bytes", contents)["content"] == str(size)


def test_a_value_that_the_library_refuses_gets_its_reason():
    refusal = post(request("friction", -1))
    assert (refusal.status_code, "must be above zero" in refusal.text) == (400, True)


def test_a_fault_of_our_own_is_not_blamed_on_the_sender():
    assert post(request("faulty", 3)).status_code == 500


def test_a_callback_that_copes_with_a_value_is_not_held_to_its_annotation():
    assert answer("loosely_annotated", None) == 0


@pytest.mark.slow
@settings(max_examples=400)
@given(st.sampled_from(list(ARITHMETIC)), st.data())
def test_a_request_with_any_part_replaced_is_answered_or_refused(name, data):
    assert post(with_a_part_replaced(request(name, 3), data)).status_code in (200, 204, 400)
