import json
import re
import string

import pytest

import pipefriction as pf
from pipefriction.analysis.agreement import INDEX_CLASSES
from pipefriction.analysis.grids import PAPERS
from pipefriction.dashboard.state.fields import KINDS
from pipefriction.formula import MISTAKES
from pipefriction.reports.locales import LOCALES, translator
from tests.support import DATA, ROOT

ENGLISH = translator("en").phrases
OTHERS = [lang for lang in LOCALES if lang != "en"]
FROM_THE_CATALOGUE = ("variant.", "misprint.", "study_note.")


def blanks(phrase):
    return {name for _, name, _, _ in string.Formatter().parse(phrase) if name}


@pytest.mark.parametrize("lang", OTHERS)
def test_each_language_has_the_same_phrases_with_the_same_blanks(lang):
    phrases = {
        key: text for key, text in translator(lang).phrases.items() if not key.startswith(FROM_THE_CATALOGUE)
    }
    assert {key: blanks(text) for key, text in phrases.items()} == {
        key: blanks(text) for key, text in ENGLISH.items()
    }


@pytest.mark.parametrize("lang", OTHERS)
def test_the_catalogues_own_words_are_translated(lang):
    phrases = translator(lang).phrases
    for id, entry in pf.CORRELATIONS.items():
        assert not entry.variant or f"variant.{entry.variant}" in phrases
        assert len(phrases.get(f"misprint.{id}", "").splitlines()) == len(entry.misprints)


def test_every_phrase_that_the_source_names_exists():
    files = [
        file
        for folder in ("assets", "components", "dashboard", "pipefriction/reports")
        for file in (ROOT / folder).rglob("*.[jp][sy]")
    ]
    tables = "|".join({key.partition(".")[0] for key in ENGLISH})
    named = {
        key for file in files for key in re.findall(rf'"((?:{tables})\.[\w.]+)"', file.read_text("utf-8"))
    }
    assert len(named) > 150
    assert {key for key in named - ENGLISH.keys() if not key.endswith(".js")} <= {"label.switch"}


def test_every_code_of_the_science_has_its_words():
    tables = {
        "regime": pf.REGIMES,
        "tip.regime": pf.REGIMES,
        "fluid": pf.FLUIDS,
        "material": pf.MATERIALS,
        "schedule": pf.SCHEDULES,
        "mistake": MISTAKES,
        "index_class": INDEX_CLASSES,
        "sampling": PAPERS,
        "basis": PAPERS,
        "cost": KINDS["cost"].options,
        "basis.cost": KINDS["cost"].options,
        "kind": {entry.kind for entry in pf.CORRELATIONS.values()},
        "operation": {kind for entry in pf.CORRELATIONS.values() for kind in entry.operations},
    }
    assert {f"{table}.{code}" for table, codes in tables.items() for code in codes} <= ENGLISH.keys()


@pytest.mark.parametrize(("value", "digits", "text"), json.loads((DATA / "shown_numbers.json").read_bytes()))
def test_numbers_are_shown_with_real_symbols_and_the_languages_mark(value, digits, text):
    assert translator("en").number(value, digits) == text
    assert translator("pt").number(value, digits) == text.replace(".", ",")
