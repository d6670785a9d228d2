"""The result files keep format 1: they are held against files that its first release wrote."""

import io
import re

import openpyxl
import pytest

import pipefriction as pf
from tests.support import DATA

KEPT = DATA / "results"
SPOKEN = [("en", "si"), ("pt", "us")]


def nearly(value):
    """The last digits depend on the machine's logarithm; fewer than 15 digits would still show."""
    return pytest.approx(value, rel=2e-14, abs=1e-12) if isinstance(value, float) else value


def pieces(data, decimal=b"."):
    """The bytes between the decimal numbers, and those numbers."""
    parts = re.split(rb"(-?\d+%b\d+(?:e[+-]\d+)?)" % re.escape(decimal), data)
    return [float(part.replace(decimal, b".")) if place % 2 else part for place, part in enumerate(parts)]


@pytest.fixture(scope="module")
def found():
    return pf.check(pf.read_pipes(KEPT / "pipes.csv"), "swamee_jain_1976", 0.01, cost="muzzo")


@pytest.mark.parametrize(("lang", "units"), SPOKEN)
def test_the_csv_is_as_first_released(found, lang, units):
    decimal = b"," if lang == "pt" else b"."
    kept = pieces((KEPT / f"{lang}-{units}.csv").read_bytes(), decimal)
    assert pieces(pf.decision_file(found, "csv", lang=lang, units=units), decimal) == list(map(nearly, kept))


def test_an_envelopes_csv_is_as_first_released():
    point = pf.Envelope(Re=(1e5, 1e5), eD=(1e-3, 1e-3))
    written = pf.decision_file(pf.check(point, "swamee_jain_1976", 0.01, cost="muzzo"), "csv")
    new, kept = (
        {line.partition(b",")[0]: pieces(line) for line in data.splitlines(keepends=True)}
        for data in (written, (KEPT / "envelope.csv").read_bytes())
    )
    for id in "\ufeffid", "swamee_jain_1976", "moody_1947", "nikuradse_1933_rough":
        assert new[id.encode()] == list(map(nearly, kept[id.encode()]))


def looks(sheet):
    widths = {name: (each.max, each.width) for name, each in sheet.column_dimensions.items()}
    styles = [(cell.font.b, cell.alignment.wrap_text, cell.number_format) for cell in (*sheet[1], *sheet[2])]
    return sheet.title, sheet.freeze_panes, bool(sheet.auto_filter.ref), widths, styles


@pytest.mark.parametrize(("lang", "units"), SPOKEN)
def test_the_workbook_is_as_first_released(found, lang, units):
    new = openpyxl.load_workbook(io.BytesIO(pf.decision_file(found, "xlsx", lang=lang, units=units)))
    kept = openpyxl.load_workbook(KEPT / f"{lang}-{units}.xlsx")
    assert list(map(looks, new)) == list(map(looks, kept))
    new_pipes, kept_pipes = (
        [(cell.data_type, cell.value) for row in book.worksheets[0] for cell in row] for book in (new, kept)
    )
    assert new_pipes == [(kind, nearly(value)) for kind, value in kept_pipes]
    new_equations, kept_equations = (
        {row[0]: row for row in book.worksheets[1].values} for book in (new, kept)
    )
    for id in "id", "swamee_jain_1976", "moody_1947", "nikuradse_1933_rough":
        assert new_equations[id] == tuple(map(nearly, kept_equations[id]))


@pytest.mark.parametrize("name", ["en-si.csv", "pt-us.csv", "en-si.xlsx", "pt-us.xlsx"])
def test_files_of_the_first_release_read_back(name):
    pipes = pf.read_pipes(KEPT / name)
    assert pipes.ids[:3] == ["=1+1", 'Main "A"; east, old', "Estação\nnova"]
    assert pipes.diameter[:3] == pytest.approx([0.1023, 0.0273, 0.3526], rel=1e-13)
    assert pipes.flow[:3] == pytest.approx([0.013, -0.00016, 0.182], rel=1e-13)
    assert pipes.roughness[:3] == pytest.approx([0.046e-3, 0.15e-3, 0.1e-3], rel=1e-13)
    statuses = pf.check(pipes, "swamee_jain_1976", 0.01).to_frame()["status"].tolist()
    assert statuses == ["judged"] * 3 + ["laminar", "still", "unreadable", "impossible"]
