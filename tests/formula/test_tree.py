import json
import xml.etree.ElementTree as xml

import numpy as np
import pytest

import pipefriction as pf
from pipefriction import formula
from pipefriction.formula.reader import read_function
from pipefriction.physics.colebrook import colebrook_root
from tests.support import close, run_node, table


def read(expression, **scope):
    return read_function(f"def f(a, b):\n    return {expression}", scope)


def test_the_javascript_of_every_formula_agrees_with_python():
    points = [[float(row[key]) for key in ("re", "rr", "d")] for row in table("check_points")]
    points += [[Re, eD, 0.1] for Re in np.geomspace(1000, 1e9, 25) for eD in (0, 1e-7, 1e-3, 0.05, 0.5)]
    points = [point for point in points if point[0] >= 1000]  # JavaScript has Colebrook's fixed steps only
    source = formula.to_javascript(*(entry.guarded for entry in pf.CORRELATIONS.values()))
    calls = ", ".join(f"{id}: points.map((point) => {id}(...point))" for id in pf.CORRELATIONS)
    found = run_node(
        f"{source}\nconst points = {json.dumps(points)};\nconsole.log(JSON.stringify({{{calls}}}))"
    )
    for id, entry in pf.CORRELATIONS.items():
        expected = entry.unchecked(*np.transpose(points))
        np.testing.assert_allclose(np.array(found[id], dtype=float), expected, rtol=1e-12, err_msg=id)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-a**2", -4),
        ("(-a)**2", 4),
        ("a**b**2", 512),
        ("(a**b)**2", 64),
        ("a**-b", 0.125),
        ("a - (b - 1)", 0),
        ("a / (b * 2)", 1 / 3),
        ("a - -b", 5),
        ("-(-a)", 2),
        ("-(a + b)", -5),
        ("1 / 3 * b", 1),
        ("K**2 * a", 18),
        ("1 + where(a < b, 1, 2)", 2),
        ("where(a >= b, 1, where(a <= 2, 3, 4))", 3),
        ("abs(a - b) * sqrt(4)", 2),
    ],
)
def test_printers_keep_the_meaning_of_awkward_expressions(expression, value):
    definition = read(expression, K=-3)
    assert formula.compile_for_scalars(definition)(2, 3) == close(value, 1e-15)
    assert formula.compile_for_arrays(definition)(2.0, 3.0) == close(value, 1e-15)
    assert run_node(formula.to_javascript(definition) + ";console.log(f(2, 3))") == close(value, 1e-15)


@pytest.mark.parametrize(
    "body",
    [
        "return a.real",
        "return a[0]",
        "return a // b",
        "return 'a'",
        "return True",
        "return c",
        "return sin(a)",
        "return log(a, b)",
        "return a < b",
        "return where(a == b, 1, 2)",
        "return __import__('os')",
        "return",
        "return a if b else 1",
        "a = 1; return a",
        "x = y = 1; return x",
        "x = 1",
        "'only a docstring'",
    ],
)
def test_anything_outside_the_grammar_is_refused_by_position(body):
    with pytest.raises(formula.GrammarError, match=r"line \d, column \d+"):
        read_function(f"def f(a, b):\n    {body}", {})


def test_operations_are_counted_as_written():
    assert pf.CORRELATIONS["haaland_1983"].operations == {
        "divide": 3,
        "power": 1,
        "add": 1,
        "log": 1,
        "multiply": 2,
    }
    assert pf.CORRELATIONS["moody_1947"].operations == {"multiply": 2, "divide": 1, "add": 2, "power": 1}
    assert formula.count_operations(read("a * (2 / log(10))")) == {"multiply": 1}
    assert formula.count_operations(colebrook_root.definition)["log"] == 3


def test_latex_reads_as_the_paper_prints_it():
    assert pf.CORRELATIONS["haaland_1983"].latex == [
        r"\frac{1}{\sqrt{f}} =  - 1.8 \, \mathrm{log}_{10}"
        r"\left({\left(\frac{\varepsilon/D}{3.7}\right)}^{1.11} + \frac{6.9}{\mathrm{Re}}\right)"
    ]


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        ("a * 2", r"a \cdot 2"),
        ("a - (b - 1)", r"a - \left(b - 1\right)"),
        ("a + -b * 2", r"a + \left( - b \cdot 2\right)"),
        ("log(a)**2", r"{\left(\mathrm{ln}\left(a\right)\right)}^{2}"),
        ("1.5e-5**a", r"{\left(1{,}5 \times {10}^{ - 5}\right)}^{a}"),
    ],
)
def test_typesetting_is_never_ambiguous(expression, latex):
    assert formula.to_latex(read(expression), decimal=",") == [f"f = {latex}"]


@pytest.mark.parametrize("id", pf.CORRELATIONS)
def test_mathml_is_well_formed(id):
    for line in formula.to_mathml(pf.CORRELATIONS[id].formula.definition):
        pairs = [each for each in xml.fromstring(line).iter() if each.tag in ("mfrac", "msup", "msub")]
        assert all(len(each) == 2 for each in pairs)
        assert "<mo>=</mo>" in line
