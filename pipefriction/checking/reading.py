"""From a file, or pasted cells, to pipes."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files

from pipefriction.checking.columns import Choices, Understanding, understand
from pipefriction.checking.inp import is_inp
from pipefriction.checking.listing import pipes_of, without_totals
from pipefriction.checking.network import network_pipes
from pipefriction.checking.pipes import NO_DEFAULTS, PipeDefaults, PipeFile, PipeList
from pipefriction.inputs.column_names import names_pipes
from pipefriction.inputs.errors import check_type, unknown_name
from pipefriction.inputs.tables import read_table
from pipefriction.inputs.tables.number_columns import check_decimal
from pipefriction.inputs.tables.reading import as_text, check_size
from pipefriction.inputs.tables.workbook import is_workbook

SAMPLES = {"pipes": "sample-pipes.csv", "network": "sample-network.inp", "template": "template.csv"}
_SMALL = 200_000  # bytes
_TRANSLATED = {("pipes", "pt"): "exemplo-tubos.csv", ("template", "pt"): "modelo.csv"}


def sample_name(kind: str, lang: str) -> str:
    if not isinstance(kind, str) or kind not in SAMPLES:
        raise unknown_name("sample", kind, SAMPLES)
    return _TRANSLATED.get((kind, str(lang)), SAMPLES[kind])


def sample_file(kind: str, lang: str = "en") -> bytes:
    """A made-up `pipes` list or EPANET `network`, or the `template` of a list."""
    return (files("pipefriction.checking") / "data" / sample_name(kind, lang)).read_bytes()


def read_pipes(
    data: bytes | str,
    *,
    name: str = "pipes.csv",
    defaults: PipeDefaults = NO_DEFAULTS,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> PipeList:
    """The pipes in the bytes of a list or of an EPANET file, or in pasted text. `name` is for the record.

    A bad row is kept, with its cause in `problems`. What is ambiguous is refused with a question, which
    `columns={"diameter": "DI"}`, `units={"flow": "L/s"}`, `decimal` or `sheet` answers.
    """
    for argument, value in ("columns", columns), ("units", units):
        check_type(argument, {} if value is None else value, Mapping, '{"diameter": ...}')
    check_type("defaults", defaults, PipeDefaults, "PipeDefaults(material='steel')")
    opened = open_pipes(data, name, Choices(columns or {}, units or {}, decimal, sheet))
    return pipes_in(opened, data, name, defaults)


def is_light(data: bytes, name: str) -> bool:
    """Sure to be read in a moment. A small workbook may unpack large, and a small network solve slowly."""
    return len(data) < _SMALL and not is_workbook(data) and not _is_network(as_text(data), name)


def _is_network(text: str, name: str) -> bool:
    return is_inp(text) or name.lower().endswith(".inp")


def open_pipes(data: bytes | str, name: str, choices: Choices) -> Understanding | str:
    """The first step, which a page shows even when the second has questions: a table, or a network's text."""
    check_size(data)
    check_decimal(choices.decimal)
    check_type("name", name, str, '"pipes.csv"')
    if not (isinstance(data, bytes) and is_workbook(data)):
        data = as_text(data)
        if _is_network(data, name):
            return data
    return without_totals(understand(read_table(data, is_header=names_pipes, sheet=choices.sheet), choices))


def pipes_in(opened: Understanding | str, data: bytes | str, name: str, defaults: PipeDefaults) -> PipeList:
    pipes = network_pipes(opened, defaults) if isinstance(opened, str) else pipes_of(opened, defaults)
    digest = hashlib.sha256(data if isinstance(data, bytes) else data.encode(errors="replace"))
    return replace(pipes, file=PipeFile(name, digest.hexdigest()))
