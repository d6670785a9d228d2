"""What several test files need."""

import csv
import json
import subprocess
from pathlib import Path

import mpmath
import pytest

from tests.programs import require_node

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
SHARED = ROOT.parent / "shared"


def table(name):
    return list(csv.DictReader((DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()))


def shared_file(path):
    """Other people's files are not in the repository; tests that read them skip without them."""
    if not (SHARED / path).exists():
        pytest.skip(f"third-party data not present: {path}")
    return SHARED / path


def run_node(source):
    """Run a script that prints JSON."""
    done = subprocess.run(
        [require_node(), "-"], input=source, capture_output=True, encoding="utf-8", check=False
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def exact_f(Re, eD, constant="3.7"):
    """Colebrook's root by the Lambert W function, with digits to spare for its cancellation."""
    with mpmath.workdps(700):
        k = 2 / mpmath.log(10)
        a, b = mpmath.mpf(eD) / mpmath.mpf(constant), mpmath.mpf("2.51") / mpmath.mpf(Re)
        x = k * mpmath.lambertw(mpmath.exp(a / (b * k)) / (b * k)).real - a / b
        return float(1 / x**2)


def close(expected, rel):
    """Relative only: pytest.approx alone also accepts anything within 1e-12."""
    return pytest.approx(expected, rel=rel, abs=0)


def as_printed(text):
    """Equal to half a unit of the last digit printed."""
    digits, _, exponent = text.lower().partition("e")
    place = int(exponent or 0) - len(digits.partition(".")[2])
    return pytest.approx(float(text), abs=0.5 * 10.0**place, rel=0)


def slow_except(cases, *quick):
    """Parameters of which only `quick` run under --quick."""
    assert set(quick) <= set(cases)
    return [each if each in quick else pytest.param(each, marks=pytest.mark.slow) for each in cases]
