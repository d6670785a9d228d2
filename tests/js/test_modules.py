"""Runs the JavaScript modules' own tests in Node.js, with what the server would have sent them."""

import itertools
import json
import math
import os
import subprocess
from dataclasses import asdict
from urllib.parse import parse_qs

import pytest

import pipefriction as pf
from pipefriction.dashboard.server.physics_script import physics_script
from pipefriction.dashboard.state.fields import State, describe_fields
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.reports.locales import LOCALES, translator
from tests.programs import require_node
from tests.support import ROOT, close, run_node

SENT = {
    "state": asdict(State()),
    "fields": describe_fields(),
    "phrases": {lang: translator(lang).phrases for lang in LOCALES},
}
PRELUDE = f"{physics_script()}\nglobalThis.sent = {json.dumps(SENT)};"


def in_modules(names, expression):
    imports = ", ".join(f'import("{(ROOT / "assets" / "core" / name).as_uri()}.js")' for name in names)
    return run_node(
        f"{PRELUDE}\nPromise.all([{imports}]).then((all) => {{ const m = Object.assign({{}}, ...all);"
        f"console.log(JSON.stringify({expression})); }});"
    )


@pytest.mark.parametrize(
    "file", sorted((ROOT / "tests" / "js").glob("*.test.mjs")), ids=lambda file: file.name
)
def test_module(file, tmp_path):
    (tmp_path / "prelude.cjs").write_text(PRELUDE, encoding="utf-8")
    command = require_node(), "--require", tmp_path / "prelude.cjs", "--test-reporter=tap", file
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "# pass 0" not in done.stdout


def test_the_browser_reports_a_point_as_python_does():
    points = list(itertools.product([900, 2300, 3999, 5000, 2e5, 3e8], [0, 1e-5, 0.02, 0.2], pf.CORRELATIONS))
    found = in_modules(
        ["friction"],
        f"""{json.dumps(points)}.map(([re, ed, id]) => {{
          const state = {{ ...sent.state, re, ed }}, flow = m.flowAt(state);
          const other = m.compareAt(id, state, flow);
          return [flow.regime, flow.f, other.f, [...flow.flags, ...other.flags]];
        }})""",
    )
    for (Re, eD, id), (regime, exact, f, flags) in zip(points, found, strict=True):
        point = pf.friction_point(Re, eD, id, D=0.1)
        assert (regime, exact, tuple(flags)) == (point.regime, close(point.reference_f, 1e-13), point.flags)
        assert f == (None if math.isnan(point.f) or "laminar_law" in flags else close(point.f, 1e-12))


def test_the_browser_is_sent_the_fluids_to_the_last_digit():
    sent = in_modules(["maths"], "PipeFriction.FLUIDS")
    for id, fluid in pf.FLUIDS.items():
        assert (sent[id]["rho"], sent[id]["nu"]) == (fluid.densities, fluid.nus)


def test_the_browser_interpolates_fluids_as_python_does():
    cases = [(id, t) for id, fluid in pf.FLUIDS.items() for t in (*fluid.temperature_range, 20, 37.3)]
    found = in_modules(
        ["coupling"], f"{json.dumps(cases)}.map(([id, t]) => m.propertiesAt(PipeFriction.FLUIDS[id], t))"
    )
    for case, browser in zip(cases, found, strict=True):
        expected = pf.fluid_properties(*case)
        assert browser == close({"nu": expected.nu, "rho": expected.density}, 1e-13)


PIN = {"re": 2e4, "ed": 0, "d": 0.1, "v": -2, "fluid": "custom", "temp": 20, "nu": 1e-5, "rho": 900}


@pytest.mark.parametrize(
    "changes",
    [
        [{"re": 123456}, {"ed": 0.003957867699665771}],
        [{"v": 0}, {"d": 0.25}],
        [{"v": -1.5}, {"fluid": "air"}, {"temp": -12.5}],
        [{"fluid": "custom"}, {"nu": 3e-5}, {"rho": 870}, {"material": "concrete"}, {"ed": 0}],
        [{"methods": list(pf.CORRELATIONS), "compare": ["eck_1966"], "constant": 3.71, "equations": 2}],
        [{"methods": [], "lang": "pt", "units": "us", "theme": "dark", "present": True, "tol": 0.123}],
        [{"formula": "A = ε/D + 1e+2 # 50 % & more\nf = A^2", "method": "own", "also": ["own"]}],
        [{"pin": [PIN | {"name": "a&b=c, #1+é"}]}],
    ],
)
def test_a_link_that_the_browser_writes_reads_back_whole(changes):
    state, query = in_modules(
        ["coupling", "link"],
        f"""((state) => [state, m.writeLink(state, sent.fields)])({json.dumps(changes)}.reduce(
          (state, change) => m.couple(state, change, sent.fields), {{ ...sent.state, eps: 4.6e-5 }}))""",
    )
    found = read_link(parse_qs(query))
    assert found.notices == []
    for name, value in json.loads(json.dumps(asdict(found.state))).items():
        assert value == (close(state[name], 1e-11) if name in ("v", "nu", "rho") else state[name]), name
