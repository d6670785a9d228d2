"""A caller can work from the docstring of anything public."""

import dataclasses
import inspect
import re
from functools import cached_property

import pytest

import pipefriction as pf
from pipefriction import plot

PUBLIC = {name: getattr(module, name) for module in (pf, plot) for name in module.__all__}
FUNCTIONS = [name for name, thing in PUBLIC.items() if inspect.isfunction(thing)]
CLASSES = [name for name, thing in PUBLIC.items() if inspect.isclass(thing)]
UNITS = {
    r"\[m[] ]|metres": ("diameter", "D", "length", "roughness", "head_loss", "lift"),
    "m³/s": ("flow",),
    "m/s": ("velocity",),
    "m²/s": ("nu",),
    "kg/m³": ("density",),
    "°C": ("temperature",),
    "fraction": ("tolerance", "efficiency"),
}


def section(thing, title):
    """The text of each entry under a NumPy-style heading, by name."""
    body = re.search(rf"^{title}\n-+\n(.*?)(?=^\w+\n-+$|\Z)", inspect.getdoc(thing), re.MULTILINE | re.DOTALL)
    entries = re.findall(r"^(\S.*?)(?: : .*)?$((?:\n {4}.*)*)", body[1] if body else "", re.MULTILINE)
    return {name.strip(" *"): text for names, text in entries for name in names.split(",")}


def assert_describes(entries, names):
    assert sorted(entries) == sorted(names)
    assert [name for name, text in entries.items() if not text.strip()] == []
    for unit, measured in UNITS.items():
        assert [name for name in entries if name in measured and not re.search(unit, entries[name])] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_describes_each_parameter_with_its_unit_and_its_result(name):
    assert_describes(section(PUBLIC[name], "Parameters"), inspect.signature(PUBLIC[name]).parameters)
    assert section(PUBLIC[name], "Returns")


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_describes_each_field_and_each_method(name):
    thing = PUBLIC[name]
    assert "\n\n" in thing.__doc__
    if dataclasses.is_dataclass(thing):
        fields = [each.name for each in dataclasses.fields(thing) if not each.name.startswith("_")]
        assert_describes(section(thing, "Attributes"), fields)
    members = {
        name: member
        for name, member in vars(thing).items()
        if inspect.isfunction(member) or isinstance(member, property | cached_property | classmethod)
    }
    assert [name for name, member in members.items() if not (name.startswith("_") or member.__doc__)] == []
