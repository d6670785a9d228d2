import pytest

import pipefriction as pf
from pipefriction.correlations import Source


def test_a_journal_reference_is_split_into_fields():
    assert pf.CORRELATIONS["romeo_2002"].source.bibtex("romeo").splitlines() == [
        "@article{romeo,",
        r"  author = {Romeo, E. and Royo, C. and Monz{\'{o}}n, A.},",
        "  title = {{Improved explicit equations for estimation of the friction factor in rough and smooth "
        "pipes}},",
        "  journal = {Chemical Engineering Journal},",
        "  volume = {86},",
        "  number = {3},",
        "  pages = {369--374},",
        "  year = {2002},",
        "  doi = {10.1016/S1385-8947(01)00254-6},",
        "}",
    ]


def test_a_second_hand_reference_is_not_credited_to_the_journal_that_lists_it():
    entry = pf.CORRELATIONS["altshul_1952"].source.bibtex("altshul")
    assert entry.startswith("@misc")
    assert "note = {As listed by Winning" in entry
    assert "title" not in entry


def test_special_characters_are_escaped_and_a_bad_key_is_refused():
    source = Source("Ž, A.", 2000, 'On "f_D" & 5 % {')
    assert r"{{On ``f\_D'' \& 5 \% \textbraceleft{}}}" in source.bibtex("key")
    assert r"{\v{Z}}, A." in source.bibtex("key")
    with pytest.raises(pf.InputError, match="key"):
        source.bibtex("a, b")
