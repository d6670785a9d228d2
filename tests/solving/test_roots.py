import math

import numpy as np
import pytest

from pipefriction.solving.roots import rising_roots
from tests.support import close

GRID = np.linspace(0.5, 14, 28)


def test_each_rising_root_is_found_to_rounding_and_no_falling_one():
    assert rising_roots(np.sin, GRID) == close([2 * math.pi, 4 * math.pi], 1e-15)


def test_a_tiny_root_is_found_to_as_many_digits():
    assert rising_roots(lambda x: (x / 3e-20) ** 3 - 1, np.geomspace(1e-30, 1, 40)) == close([3e-20], 1e-15)


@pytest.mark.parametrize("root", [0.5, 3.0, 14.0])
def test_a_root_on_a_point_of_the_grid_is_found_once(root):
    assert rising_roots(lambda x: x - root, GRID) == [root]


@pytest.mark.parametrize(
    "residual",
    [
        lambda x: np.where(x < math.e, -1e-6, 1e-6),
        lambda x: 1 / (x - math.e + 1e-300),
        lambda x: np.where(abs(x - math.e) < 0.1, math.nan, x - math.e),
    ],
    ids=["step", "pole", "gap"],
)
def test_a_change_of_sign_that_does_not_pass_through_zero_is_no_root(residual):
    assert rising_roots(residual, GRID) == []
