import json
import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.numbers import parse_number
from pipefriction.inputs.units import DISPLAY_UNITS, parse_quantity
from tests.support import DATA, close

SHORTHANDS = {"gpm": "gallon/minute", "cfs": "foot**3/second"}
REGISTRY = pint.UnitRegistry()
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


@given(st.text() | st.text("0123456789.,e-+^x× ⁵²minft/*"))
def test_any_text_is_a_finite_quantity_or_an_input_error(text):
    try:
        value = parse_quantity(text, "m")
    except InputError:
        return
    assert math.isfinite(value)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [("4 in", "m", 0.1016), ("0,1", "m", 0.1), ("1e2mm", "m", 0.1), ("32 L/s", "m^3/s", 0.032)],
)
def test_quantities_become_si(text, unit, value):
    assert parse_quantity(text, unit) == close(value, 1e-14)


@pytest.mark.parametrize("text", ["4 kg", "4 wibble", "4 m^9^9^9", "in"])
def test_a_wrong_unit_is_refused(text):
    with pytest.raises(InputError):
        parse_quantity(text, "m")


@pytest.mark.parametrize(
    ("quantity", "si"),
    list(zip(DISPLAY_UNITS, ["m", "m", "m/s", "m^3/s", "W", "Pa", "degC", "m^2/s", "kg/m^3"], strict=True)),
)
def test_the_units_on_the_pages_agree_with_pint(quantity, si):
    for symbol, size, zero in DISPLAY_UNITS[quantity]:
        assert (50 - zero) * size == close(
            REGISTRY.Quantity(50, SHORTHANDS.get(symbol, symbol)).to(si).magnitude, 1e-12
        )
