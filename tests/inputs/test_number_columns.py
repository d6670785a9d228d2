import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction import InputError
from pipefriction.inputs.numbers import ambiguous_mark, parse_number
from pipefriction.inputs.tables import read_cells, read_numbers, read_table


def first_column(text, decimal=None):
    return read_numbers(read_table(text), 0, decimal)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("a;b\n1.500;1\n2.25;1", [1.5, 2.25]),
        ("a;b\n1.500;1\n2,25;1", [1500, 2.25]),
        ("a;b\n1.500;1\n1.200.000;1", [1500, 1_200_000]),
        ("a;b\n1,500;1\n1,234.5;1", [1500, 1234.5]),
        ("a;b\n-1.500;0,031", [-1500]),
        ("a;b\n1,500;0,031", [1.5]),
        ("a;b\n1.500;0,5\n0.25;0,5", [1.5, 0.25]),  # its own column comes first
        ("a,b\n1.500,1", [1.5]),
        ('a,b\n"1,500",0.5', [1500]),
        ("a;b\n1 500;1\n2\u00a0500,5;1\n3'500;1", [1500, 2500.5, 3500]),
        ("a;b\n2,5×10⁵;1\n1,5E+03;1\n８５０;1\n'7;1", [250_000, 1500, 850, 7]),
    ],
)
def test_the_file_shows_its_own_decimal_mark(text, values):
    assert first_column(text).values.tolist() == values


@pytest.mark.parametrize(
    "text",
    [
        "a;b\n7;1\n1.500;2",
        "a;b;c\n7;0,5;0.5\n1.500;2;2",
        "a;b\n7;01.02.2024\n1.500;01.02.2024",
        "a;b\n7;1.\n1.500;2.",
    ],
)
def test_a_number_with_two_readings_is_refused_until_the_mark_is_given(text):
    with pytest.raises(InputError, match=r"Line 3: '1\.500'") as caught:
        first_column(text)
    assert (caught.value.code, caught.value.details) == ("ambiguous", {"line": 3, "value": "1.500"})
    assert [first_column(text, mark).values[1] for mark in ".,"] == [1.5, 1500]


def test_bad_cells_are_told_apart():
    column = first_column("a;b\n1;1\n;1\nnan;1\ninf;1\n1_0;1\n1e999;1\n1e-999;1\n#N/A;1")
    assert list(column.problems.values()) == (
        ["missing"] + 3 * ["not_a_number"] + ["too_large", "too_small", "not_a_number"]
    )
    assert list(column.problems) == [1, 2, 3, 4, 5, 6, 7]


def test_only_a_point_or_a_comma_is_a_decimal_mark():
    with pytest.raises(InputError) as caught:
        first_column("a;b\n1;2", ";")
    assert caught.value.code == "decimal"


@given(st.from_regex(r"-?[0-9]{1,22}([.,][0-9]{1,27})?([eE][+-]?[0-9]{1,2})?", fullmatch=True))
def test_the_quick_path_agrees_with_typed_numbers(cell):
    mark = "," if "," in cell else "."
    assert first_column(f"a;b\n{cell};1", mark).values[0] == parse_number(cell, mark)


@given(
    st.lists(st.text("0123456789.,eE+-_ \n", min_size=1, max_size=8), min_size=1, max_size=6),
    st.sampled_from(".,"),
)
def test_a_column_read_at_once_agrees_with_its_cells_read_one_by_one(cells, decimal):
    def alone(cell):
        mark = ambiguous_mark(cell)
        try:
            return parse_number(cell.replace(mark, "." * (mark == decimal)) if mark else cell)
        except pf.InputError:
            return math.nan

    column = read_cells(read_table("a,b\n1,2"), cells, decimal)
    np.testing.assert_array_equal(column.values, list(map(alone, cells)))
