"""The languages: one file each in locales/."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import flask

from pipefriction.components.words import Translator

_LOCALES = Path(__file__).parent / "locales"
DEFAULT_LANGUAGE = "en"
LANGUAGES = tuple(sorted(file.stem for file in _LOCALES.glob("*.toml")))


@cache
def translator(lang: str) -> Translator:
    nested = tomllib.loads((_LOCALES / f"{lang}.toml").read_text(encoding="utf-8"))
    return Translator(lang, dict(_flatten(nested)))


def _flatten(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value.replace(" = ", "\u00a0=\u00a0")  # a line never breaks at an equals sign


def browser_language() -> str:
    """The first of the visitor's languages that we have."""
    asked = flask.request.accept_languages.values() if flask.has_request_context() else ()
    primary = (tag.lower().replace("_", "-").partition("-")[0] for tag in asked)
    return next((lang for lang in primary if lang in LANGUAGES), DEFAULT_LANGUAGE)
