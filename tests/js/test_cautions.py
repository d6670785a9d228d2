import json
import random

from pipefriction.physics.plausibility import CAUTIONS, find_cautions
from tests.js.test_modules import in_modules


def test_the_browser_gives_the_cautions_that_python_gives():
    dice = random.Random(0)
    decades = {"v": (-1, 3), "d": (-4, 2), "eps": (-8, -1), "nu": (-8, -1), "rho": (-3, 5), "length": (0, 3)}
    states = [{name: 10 ** dice.uniform(*limits) for name, limits in decades.items()} for _ in range(400)]
    found = in_modules(
        ["friction", "../controls/cautions"],
        f"{json.dumps(states)}.map((own) => ({{ ...sent.state, ...own }}))"
        ".map((state) => [m.flowAt(state).pressure, m.cautionsAt(state).map(([code]) => code)])",
    )
    for state, (drop, codes) in zip(states, found, strict=True):
        pipe = {"velocity": state["v"], "diameter": state["d"], "roughness": state["eps"]}
        expected = find_cautions(**pipe, nu=state["nu"], density=state["rho"], pressure_drop=drop)
        assert codes == [each.code for each in expected]
    assert {code for _, codes in found for code in codes} == set(CAUTIONS) - {"re_high"}
