import json

import pytest

import pipefriction as pf
from pipefriction.dashboard.state.url_state import read_query
from pipefriction.dashboard.views.solve import results
from pipefriction.reports.plain_text import plain_spaces

STEEL = "--length 100 --material steel"
LONG_AIR_LINE = "solve head-loss --fluid air --flow 0.3 --diameter 0.05 --length 500 --material steel"


def on_the_page(query):
    link = read_query(query)
    return results(link.state, link.t)


@pytest.mark.parametrize(
    ("line", "flag", "words"),
    [
        (f"solve head-loss --flow 32 --diameter 0.1 {STEEL}", "velocity_high", "a flow of 32 L/s?"),
        (f"solve head-loss --flow 900L/s --diameter 100mm {STEEL}", "velocity_high", "a flow of 900 L/min?"),
        ("solve head-loss --flow 0.02 --diameter 0.1mm --length 9 --roughness 0", "bore_low", "mean 0.1 m?"),
        (f"solve flow --head-loss 3000 --diameter 0.1 {STEEL}", "velocity_high", "Check the values"),
        (f"solve head-loss --flow 0.02 --diameter 100 {STEEL}", "bore_high", "Did you mean 100 mm?"),
        (f"solve head-loss --flow 0.02 --diameter 0.1 --nu 1 {STEEL}", "viscosity_high", "1 mm²/s?"),
        (f"solve head-loss --flow 0.02 --diameter 0.1 --density 1 {STEEL}", "not_a_gas", "1 g/cm³?"),
        (
            "solve flow --head-loss 1 --diameter 1 --length 99 --roughness 0.046",
            "roughness_high",
            "0.046 mm?",
        ),
        (LONG_AIR_LINE, "compressible", "The pressure drop, 2794 kPa, is over 10 % of the absolute pressure"),
        (LONG_AIR_LINE, "mach_high", "Mach 0.45"),
        ("friction --re 1e12 --ed 0", "re_high", "higher than in any real pipe"),
        ("friction --re 1e5 --ed 0 --diameter 150", "bore_high", "Did you mean 150 mm?"),
    ],
)
def test_the_commands_give_the_answer_with_a_caution(command, line, flag, words):
    status, out, _ = command(*line.split())
    assert status == 0
    assert words in out
    answer = json.loads(command(*line.split(), "--json")[1])
    assert flag in answer["flags"]
    assert words in " ".join(answer["warnings"])


@pytest.mark.parametrize("given", ["--flow 0.032", "--flow 0.2 --fluid air --temperature 60"])
def test_an_ordinary_pipe_gets_none(command, given):
    answer = json.loads(command(*f"solve head-loss {given} --diameter 0.1 {STEEL} --json".split())[1])
    assert (answer["flags"], answer["warnings"]) == ([], [])


def test_in_python_the_result_and_its_working_carry_the_caution():
    pipe = {"length": 10, "diameter": 0.1, "roughness": 0, "flow": 0.2}  # 25 m/s
    water = pf.solve_pipe("head_loss", **pipe)
    assert water.flags == ("velocity_high",)
    assert "very high for a liquid" in pf.worked_text(water).splitlines()[-1]
    assert pf.solve_pipe("head_loss", **pipe, nu=1.5e-5, density=1.2).flags == ()


def test_the_page_takes_the_number_as_its_box_showed_it():
    shown = on_the_page("find=head_loss&flow=0.6&d=0.1")  # 600 in a box of L/s
    assert "a flow of 600 L/min?" in plain_spaces(shown["warnings"][0])
    assert "600\u00a0L/min" in shown["working"]
    assert on_the_page("")["warnings"] == []


def test_the_page_knows_any_gas_by_its_density():
    methane = "find=head_loss&flow=0.05&d=0.05&length=500&fluid=custom&rho=0.67&nu=1.65e-5"
    (warning,) = on_the_page(methane)["warnings"]
    assert "absolute pressure" in warning
