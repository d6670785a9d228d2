"""A missing or incomplete program skips its tests, with the reason; in CI it fails them."""

import os
import subprocess
import sys
import xml.etree.ElementTree as xml

import pytest

from tests.exports.runners import RUNNERS, Job
from tests.programs import required_program, requirement
from tests.support import ROOT

STOPS = pytest.skip.Exception, pytest.fail.Exception  # both are caught, or a wrong skip would go unseen


@pytest.fixture(params=["", "false", "true"])
def stop(request, monkeypatch):
    """What should be raised, for each value of CI."""
    monkeypatch.setenv("CI", request.param)
    return STOPS[request.param == "true"]


def test_a_missing_program_is_named(stop):
    with pytest.raises(STOPS, match="no-such-program is not installed") as caught:
        requirement("it")(lambda folder: required_program("no-such-program"))()
    assert caught.type is stop


def test_a_failed_trial_gives_its_reason_to_every_test_and_runs_once(stop):
    trials = []

    @requirement("a whole compiler")
    def require(folder):
        trials.append(folder)
        raise OSError("no math.h")

    for _ in range(2):
        with pytest.raises(STOPS, match=r"needs a whole compiler.*no math\.h") as caught:
            require()
        assert caught.type is stop
    assert len(trials) == 1


@pytest.mark.slow
def test_a_fault_in_an_export_is_never_a_skip(tmp_path):
    sound = Job("half", "double half(double x) { return x / 2; }\n", [(3.0,)])
    assert RUNNERS["c"]([sound], tmp_path) == [1.5]
    with pytest.raises((AssertionError, *STOPS), match="nowhere") as caught:
        RUNNERS["c"]([sound._replace(code="#include <nowhere.h>\n")], tmp_path)
    assert caught.type is AssertionError


BROKEN = "cc gcc gfortran octave-cli soffice pdflatex bibtex git geckodriver"
USERS = {
    "tests/exports/test_real_programs.py": "(check_points and not python and not js) or latex_and_bibtex",
    "tests/analysis/test_solver_costs.py": "timed_loops",
    "tests/test_packaging.py": "wheel_holds",
    "tests/checking/test_networks.py": "time_limit",
    "tests/browser/test_firefox.py": "is_heard and console",
}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")
@pytest.mark.parametrize(("ci", "outcomes"), [("", {"skipped"}), ("true", {"error", "failure"})])
def test_programs_that_are_installed_but_do_not_work(ci, outcomes, tmp_path):
    for name in BROKEN.split():
        (tmp_path / name).write_text("#!/bin/sh\necho a part is missing; exit 1\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "epanet_plus.py").write_text("raise OSError('a part is missing')")
    variables = {"CI": ci, "CC": "cc", "PATH": str(tmp_path), "PYTHONPATH": str(tmp_path)}
    chosen = *USERS, "-k", " or ".join(f"({each})" for each in USERS.values())
    options = f"--junit-xml={tmp_path}/report.xml", f"--basetemp={tmp_path}/work", "-pno:cacheprovider"
    command = sys.executable, "-m", "pytest", *options, *chosen
    subprocess.run(command, cwd=ROOT, env=os.environ | variables, capture_output=True, check=False)
    tests = xml.parse(tmp_path / "report.xml").findall(".//testcase")
    assert len(tests) == 11
    assert {test[0].tag for test in tests} == outcomes
    assert all("failed a trial" in test[0].get("message") for test in tests)
