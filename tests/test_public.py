import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import pipefriction as pf
from tests.public_surface import recorded, surface
from tests.support import ROOT


@pytest.fixture(scope="module")
def today():
    return surface()


def test_nothing_that_was_released_has_gone_or_changed(today):
    assert len(recorded()) > 500
    assert sorted(recorded() - today) == []


def test_every_public_name_is_on_record(today):
    assert sorted(today - recorded()) == [], "run: python -m tests.public_surface"


def test_the_citation_names_this_version():
    assert f"\nversion: {pf.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_each_dependency_has_an_upper_bound_and_a_locked_version_within_it():
    lines = (ROOT / "requirements.lock").read_text("utf-8").splitlines()
    locked = dict(line.split()[0].split("==") for line in lines if not line.startswith("#"))
    for text in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]:
        needed = Requirement(text)
        assert {each.operator for each in needed.specifier} & {"<", "=="}, text
        assert locked[canonicalize_name(needed.name)] in needed.specifier
