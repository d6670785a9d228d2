import pytest

from pipefriction import InputError
from pipefriction.physics.pipe_sizes import SCHEDULES, pipe_sizes
from tests.support import close

INCH = 0.0254


@pytest.mark.parametrize(
    ("schedule", "nominal", "diameter"),
    [
        ("steel_40", "NPS 2", 0.05248),
        ("steel_40", "NPS 4", 0.10226),
        ("steel_80", "NPS 4", 0.09718),
        ("pvc_40", "NPS 1¼", close(1.380 * INCH, 1e-6)),
        ("pvc_80", "NPS ½", close(0.546 * INCH, 1e-6)),
        # The dimension ratio is the outer diameter over the wall.
        ("pe_dr11", "NPS 28", close(28 * INCH * (1 - 2 / 11), 2e-4)),
        ("pe_dr17", "NPS 4", close(4.5 * INCH * (1 - 2 / 17), 2e-4)),
    ],
)
def test_check_values(schedule, nominal, diameter):
    assert {size.nominal: size.diameter for size in pipe_sizes(schedule)}[nominal] == diameter


@pytest.mark.parametrize("schedule", SCHEDULES)
def test_sizes_are_distinct_and_ascend(schedule):
    sizes = pipe_sizes(schedule)
    diameters = [size.diameter for size in sizes]
    assert diameters == sorted(set(diameters))
    assert len({size.nominal for size in sizes}) == len(sizes) > 20


def test_an_unknown_schedule_gets_the_nearest_names():
    with pytest.raises(InputError) as refusal:
        pipe_sizes("steel")
    assert refusal.value.suggestions[:2] == ("steel_40", "steel_80")
