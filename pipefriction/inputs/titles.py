"""A column's title as a name and a unit, whatever the name means."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from pipefriction.inputs.units import Unit, find_unit, folded

LONGEST_TITLE = 120
SCALED = re.compile(r"10|%|\b(?:log|ln|thousands?|millions?|mil)\b|\de[+-]?\d")

_CAMEL_CASE = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")
_BRACKET = re.compile(r"[(\[{（]((?:[^()\[\]{}（）]|\([^()]*\))*)[)\]}）]")
_BREAK = re.compile(r"[\s_,:-]+")
_NO_UNIT = re.compile(r"\b(?:adim\w*|dimensionless|unitless|(mm|m|in|ft)/\1)\b|[(\[]1[)\]]", re.IGNORECASE)
# What stands just before a unit, and may change it: "0.3 ft", "Imp gpm", or anything within its brackets.
_QUALIFIER = re.compile(
    r"(?:\d[.,]\d+|[(\[{][^)\]},;]+|(?<![a-z])(?:imp|imperial|uk|kilo|mega|miles|milhares|milhoes|std))[\s_.:-]*$"
)


def full_titles(header: Sequence[str], units: Sequence[str]) -> list[str]:
    return [f"{name} {unit}".strip() for name, unit in zip_longest(header, units, fillvalue="")]


def plain_title(title: str) -> str:
    """Without case or accents, and without the words that say that there is no unit."""
    plain = folded(_spaced(title)).replace("ɛ", "ε")
    # Saving as Windows-1252 turns ε into a question mark.
    return re.sub(r"^\?(?=\s*/)|\?(?=/d)", "ε", plain)


def split_title(title: str, kind: str | None) -> tuple[str, Unit | None]:
    """The name, as `plain_title` has it, and the unit if the title holds one of that kind."""
    for name, text in _splits(_spaced(title)) if kind else ():
        if kind and (unit := find_unit(text, kind)):
            name = plain_title(name)
            return name, None if SCALED.search(name) or _QUALIFIER.search(name) else unit
    return plain_title(title), None


def _spaced(title: str) -> str:
    return _NO_UNIT.sub("", _CAMEL_CASE.sub(" ", title[:LONGEST_TITLE]))


def _splits(title: str) -> Iterator[tuple[str, str]]:
    """The ways to part a title into a name and what may be its unit. Case is kept, for mL and ML."""
    for bracket in _BRACKET.finditer(title):
        yield f"{title[: bracket.start()]} {title[bracket.end() :]}", bracket[1]
    starts = {each.end() for each in _BREAK.finditer(title)}
    if re.match(r"\s*[^\s(\[_]+\s*/", title):  # as in D/mm, but not "Loss (m/km)"
        starts.add(title.find("/") + 1)
    for start in sorted(starts):
        yield title[:start], title[start:]
