import builtins
import math

import numpy as np
import pytest

import pipefriction as pf
from pipefriction.correlations.own import own_correlation
from pipefriction.exports import LANGUAGES, export_code
from tests.support import close, table

HAALAND = "1/sqrt(f) = -1.8 * log10((eD/3.7)^1.11 + 6.9/Re)"
ROWS = [row for row in table("check_points") if row["id"] == "haaland_1983"]
RE, ED, F = (np.array([float(row[key]) for row in ROWS]) for key in ("re", "rr", "f"))


def on_arrays(Re, eD):
    return (-1.8 * np.log10((eD / 3.7) ** 1.11 + 6.9 / Re)) ** -2


def on_floats(Re, eD):
    return (-1.8 * math.log10((eD / 3.7) ** 1.11 + 6.9 / Re)) ** -2


def only_arrays_and_in_place(Re, eD):
    eD[:] = eD / 3.7
    return (-1.8 * np.log10(eD**1.11 + 6.9 / Re)) ** -2


@pytest.mark.parametrize("formula", [HAALAND, on_arrays, on_floats, only_arrays_and_in_place])
def test_text_and_functions_evaluate_as_a_catalogue_entry_does(formula):
    entry = own_correlation(formula, name="Mine")
    assert (entry.id, entry.name, entry.has_tree) == ("own", "Mine", formula is HAALAND)
    assert entry(RE, ED) == close(F, 1e-12)
    assert [entry(*point) for point in np.c_[RE, ED].tolist()] == close(F, 1e-12)
    assert type(entry(1e5, 0)) is float
    assert np.diag(entry.unchecked(RE[:, None], ED)) == close(F, 1e-12)
    assert "own" not in pf.CORRELATIONS
    with pytest.raises(pf.InputError, match="above zero"):
        entry(-1, 0)


def test_typed_haaland_is_counted_and_typeset_as_the_catalogues():
    mine, theirs = own_correlation(HAALAND), pf.CORRELATIONS["haaland_1983"]
    assert (mine.operations, mine.latex) == (theirs.operations, theirs.latex)


@pytest.mark.parametrize(
    "formula",
    [
        "1/sqrt(f) = -3",
        "f = -0.02",
        "f = 0",
        "f = 1 / eD",
        "9^9^9",
        lambda Re, eD: math.log(eD),
        lambda Re, eD: 1 / eD,
        lambda Re, eD: (eD - 1) ** 0.5,
        lambda Re, eD: -0.02,
    ],
)
@pytest.mark.parametrize("Re", [1e5, [1e4, 1e5]])
def test_no_value_is_nan_with_a_warning(formula, Re):
    with pytest.warns(pf.UndefinedWarning):
        assert np.isnan(own_correlation(formula)(Re, 0.0)).all()


def test_a_helper_that_is_squared_may_be_negative():
    assert own_correlation("A = 2 * log10(eD); f = 1 / A^2")(1e5, 0.01) == close(1 / 16, 1e-15)


def test_a_constant_fills_the_array():
    for formula in "0.02", lambda Re, eD: 0.02:
        assert own_correlation(formula)([1e4, 1e5], 0).tolist() == [0.02, 0.02]


def test_typed_text_is_never_compiled_to_code(monkeypatch):
    compile_ = builtins.compile

    def only_to_a_tree(source, *arguments, **options):
        tree = compile_(source, *arguments, **options)
        assert not hasattr(tree, "co_code")
        return tree

    with monkeypatch.context() as patch:
        patch.setattr(builtins, "compile", only_to_a_tree)
        patch.setattr(builtins, "exec", None)
        patch.setattr(builtins, "eval", None)
        entry = own_correlation(HAALAND)
        values = [entry(float(RE[0]), float(ED[0])), entry(RE, ED)[0]]
        exports = [export_code(entry, lang) for lang in LANGUAGES]
    assert values == close([F[0]] * 2, 1e-12)
    assert all("Your formula" in each for each in exports)


def test_a_function_has_no_tree_to_print():
    entry = own_correlation(on_floats)
    for use in lambda: entry.latex, lambda: entry.operations, lambda: export_code(entry, "c"):
        with pytest.raises(pf.InputError) as refused:
            use()
        assert refused.value.code == "no_tree"


@pytest.mark.parametrize("formula", [None, 0.02, lambda Re: 0.02, lambda Re, eD: None, lambda Re, eD: "0.02"])
def test_what_is_not_a_formula_is_refused(formula):
    with pytest.raises(pf.InputError) as refused:
        own_correlation(formula)([1e4, 1e5], 0)
    assert refused.value.code == "not_a_formula"


def test_a_bug_in_the_users_function_is_not_hidden():
    with pytest.raises(KeyError):
        own_correlation(lambda Re, eD: {}["missing"])([1e4, 1e5], 0)
