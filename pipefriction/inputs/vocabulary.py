"""Reads a name word by word, so that one known word among unknown ones is never taken for the whole."""

import re
from collections.abc import Mapping
from functools import cached_property

from pipefriction.inputs.units import folded

_LONGEST_NAME = 200


def plain_words(text: str) -> str:
    """Without case, accents or punctuation. P.V.C. is one word."""
    undotted = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)", "", folded(text[:_LONGEST_NAME]))
    return " ".join(re.findall(r"[^\W_]+", undotted))


def any_of(patterns: str) -> str:
    """A pattern for whole words, from patterns set apart by spaces. `_` is a space that may be left out."""
    return rf"(?:(?<![a-z])|(?=\d))(?:{'|'.join(patterns.split()).replace('_', ' ?')})(?![a-z])"


class Vocabulary:
    """Words by their meanings, as `any_of` takes them, and the words that change nothing.

    A key may hold several meanings. Where two entries match at one place, the first holds.
    """

    def __init__(self, words: Mapping[str, str], neutral: str) -> None:
        self._words = [*words.items(), ("", neutral)]

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return re.compile("|".join(f"({any_of(patterns)})" for _, patterns in self._words) + r"|\d+|(\S)")

    def meanings(self, name: str) -> frozenset[str] | None:
        """None if any word is unknown. A number that no entry matches means "number"."""
        if len(name) > _LONGEST_NAME:
            return None
        found: set[str] = set()
        for match in self._pattern.finditer(plain_words(name)):
            if match.lastindex is None:
                found.add("number")
            elif match.lastindex > len(self._words):
                return None
            else:
                found.update(self._words[match.lastindex - 1][0].split())
        return frozenset(found)


def first_fit(meanings: frozenset[str] | None, rules: tuple[tuple[str, str, str], ...]) -> str | None:
    """The id of the first rule (id, the meanings it needs, those it allows) that accounts for every one."""
    if meanings:
        for id, needed, allowed in rules:
            if set(needed.split()) <= meanings <= {*needed.split(), *allowed.split()}:
                return id
    return None
