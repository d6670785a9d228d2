import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.numbers import parse_number
from tests.support import DATA

CASES = json.loads((DATA / "typed_numbers.json").read_bytes())


@pytest.mark.parametrize(("text", "decimal", "value"), CASES["read"])
def test_numbers_arrive_as_typed(text, decimal, value):
    assert parse_number(text, decimal) == value


@pytest.mark.parametrize(("text", "decimal", "code"), CASES["refused"])
def test_anything_else_is_refused(text, decimal, code):
    with pytest.raises(InputError) as refusal:
        parse_number(text, decimal)
    assert refusal.value.code == code


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_double_survives_in_either_language(value, decimal):
    assert parse_number(repr(value).replace(".", decimal), decimal) == value
