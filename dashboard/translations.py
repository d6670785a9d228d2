"""The languages: a folder each in locales/, with a file for each topic."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import flask

from pipefriction.components.words import Translator

_LOCALES = Path(__file__).parent / "locales"
DEFAULT_LANGUAGE = "en"
COMMON = "common"
LANGUAGES = tuple(sorted(file.parent.name for file in _LOCALES.glob(f"*/{COMMON}.toml")))


@cache
def translator(lang: str) -> Translator:
    return Translator(lang, phrases_of(lang, *(file.stem for file in (_LOCALES / lang).glob("*.toml"))))


def phrases_of(lang: str, *topics: str) -> dict[str, str]:
    return {key: phrase for topic in topics for key, phrase in _read(lang, topic).items()}


@cache
def _read(lang: str, topic: str) -> dict[str, str]:
    return dict(_flatten(tomllib.loads((_LOCALES / lang / f"{topic}.toml").read_text(encoding="utf-8"))))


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
