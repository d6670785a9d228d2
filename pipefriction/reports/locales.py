"""The languages: a folder each in phrases/, with a file for each topic."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pipefriction.inputs.errors import unknown_name
from pipefriction.inputs.units import SYSTEMS
from pipefriction.reports.quantities import QuantityFormatter
from pipefriction.reports.translator import Translator

_PHRASES = Path(__file__).parent / "phrases"
DEFAULT_LOCALE = "en"
COMMON = "common"
LOCALES = tuple(sorted(file.parent.name for file in _PHRASES.glob(f"*/{COMMON}.toml")))


def translator(lang: str) -> Translator:
    if lang not in LOCALES:
        raise unknown_name("language", lang, LOCALES)
    return _translator(lang)


@cache
def _translator(lang: str) -> Translator:
    return Translator(lang, phrases_of(lang, *(file.stem for file in (_PHRASES / lang).glob("*.toml"))))


def phrases_of(lang: str, *topics: str) -> dict[str, str]:
    return {key: phrase for topic in topics for key, phrase in _read(lang, topic).items()}


@cache
def _read(lang: str, topic: str) -> dict[str, str]:
    return dict(_flatten(tomllib.loads((_PHRASES / lang / f"{topic}.toml").read_text(encoding="utf-8"))))


def _flatten(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value.replace(" = ", "\u00a0=\u00a0")  # a line never breaks at an equals sign


def quantity_formatter(lang: str, units: str) -> QuantityFormatter:
    """From names that a caller gave, which may be unknown."""
    t = translator(lang)
    if units not in SYSTEMS:
        raise unknown_name("system of units", units, SYSTEMS)
    return QuantityFormatter(t, units)
