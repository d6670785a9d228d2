"""The verdict on an envelope, a sample or the visitor's own file, of which nothing is kept."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from pipefriction.analysis.cost import DEFAULT_COST
from pipefriction.analysis.cost.models import BROWSER
from pipefriction.checking import Check, Envelope, PipeDefaults, PipeEnvelope, Pumping, Uncertainty, check
from pipefriction.checking.columns import Choices, Understanding
from pipefriction.checking.listing import Questions
from pipefriction.checking.pipes import PipeFile
from pipefriction.checking.reading import open_file, pipes_in, sample_file, sample_name, understand
from pipefriction.checking.verdict import Subject
from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.view import Results, view
from pipefriction.formula import OWN
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.numbers import ambiguous_mark
from pipefriction.inputs.tables import Table
from pipefriction.inputs.tables.table import Cells, StoredNumber
from pipefriction.physics.fluids import CUSTOM_FLUID
from pipefriction.reports.checking import report
from pipefriction.reports.checking.record import command_line
from pipefriction.reports.documents import check_formatter
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.translator import Translator

_ENVELOPE_MATERIAL = "steel"  # until another is chosen
_MOST_ROWS = 200


@dataclass(frozen=True)
class Upload:
    """A file, with the visitor's answers to the questions that it raised."""

    data: bytes
    name: str
    choices: Choices = field(default_factory=Choices)
    wants_cells: bool = False  # for the grid


def has_file(state: State) -> bool:
    return state.source in ("pipes", "network")


def sample_upload(state: State, t: Translator) -> Upload:
    kind = state.source if has_file(state) else "pipes"
    return Upload(sample_file(kind, t.lang), sample_name(kind, t.lang))


@view(
    "decide",
    *("source", "method", "formula", "tol", "constant", "laminar", "cost", "units"),
    *("re_min", "re_max", "ed_min", "ed_max", "d_min", "d_max", "v_min", "v_max", "temp_min", "temp_max"),
    *("material", "wall_typed", "wall", "wall_range", "wall_min", "wall_max"),
    *("fluid", "temp", "nu", "rho", "length"),
    *("bore_margin", "temp_margin", "wire_to_water", "hours", "price"),
)
def results(state: State, t: Translator) -> Results:
    """With the sample in place of a file."""
    return results_for(sample_upload(state, t), state, t)


def results_for(upload: Upload, state: State, t: Translator) -> Results:
    told: Results = {}
    try:
        found = run_check(upload, state, told)
        formatter = check_formatter(found, t.lang, state.units)
        told |= {"parts": report.parts(formatter, most_rows=_MOST_ROWS, most_apart=_MOST_ROWS)}
        told |= {"command": command_line(formatter), "verdict": found.verdict}
        if formatter.pipes and formatter.pipes.understanding:
            errors = np.where(np.isnan(found.error), None, found.error)  # type: ignore[call-overload]
            told["marks"] = {
                "lines": formatter.pipes.lines,
                "status": found.status.tolist(),
                "error": errors.tolist(),
                "causes": {i: formatter.cause(i) for i in formatter.pipes.problems},
                "tolerance": found.rules.tolerance,
            }
    except InputError as error:
        told |= refusal(error, t)
    return told


def refusal(error: InputError, t: Translator) -> Results:
    questions = error.questions if isinstance(error, Questions) else [error]
    return {
        "error": " ".join(_in_words(each, t) for each in questions),
        "asked": [[each.code, each.details.get("quantity")] for each in questions],
        **({"kind": "network"} if error.code == "needs_roughness" else {}),
    }


def _in_words(error: InputError, t: Translator) -> str:
    if quantity := error.details.get("quantity"):
        error.details = {**error.details, "name": t(f"decide.quantity.{quantity}")}
    for table in "refusal", "file", "input":
        if f"{table}.{error.code}" in t.phrases:
            return error_message(error, t, table)
    return str(error)


def run_check(upload: Upload, state: State, told: Results) -> Check:
    """`told` gets what was understood, even if there is then a question."""
    return check(
        _pipes(upload, state, told) if has_file(state) else _envelope(state),
        state.method,
        state.tol / 100,
        formula=state.formula if state.method == OWN else None,
        constant=state.constant,
        laminar_limit=state.laminar,
        cost=DEFAULT_COST if state.cost == BROWSER else state.cost,
        uncertainty=Uncertainty(
            (state.wall_min, state.wall_max) if state.wall_range and has_file(state) else None,
            state.bore_margin / 100,
            state.temp_margin,
        ),
        pumping=Pumping(state.wire_to_water / 100, state.hours, state.price),
    )


def _defaults(state: State) -> PipeDefaults:
    given = PipeDefaults(
        state.wall if state.wall_typed else None, state.material or None, length=state.length
    )
    if state.fluid == CUSTOM_FLUID:
        return replace(given, nu=state.nu, density=state.rho)
    return replace(given, fluid=state.fluid, temperature=state.temp)


def _envelope(state: State) -> Subject:
    if state.source == "ranges":
        return Envelope((state.re_min, state.re_max), (state.ed_min, state.ed_max))
    return PipeEnvelope(
        (state.d_min, state.d_max),
        (state.v_min, state.v_max),
        (state.wall_min, state.wall_max) if state.wall_range else None,
        None if state.fluid == CUSTOM_FLUID else (state.temp_min, state.temp_max),
        replace(_defaults(state), material=state.material or _ENVELOPE_MATERIAL),
    )


def _pipes(upload: Upload, state: State, told: Results) -> Subject:
    data, name = upload.data, upload.name
    opened, file = open_file(data, name, upload.choices.sheet), PipeFile.of(name, data)
    defaults, told["name"] = _defaults(state), name
    if not isinstance(opened, Table):  # a network states its own viscosity
        pipes = pipes_in(opened, file, PipeDefaults(defaults.roughness, defaults.material))
        told["kind"] = "network"
        return pipes
    understood = understand(opened, upload.choices)
    told |= {"kind": "pipes", "table": _understood(understood)}
    if upload.wants_cells:
        told["cells"] = _cells(understood.table, len(understood.titles))
    return pipes_in(understood, file, defaults)


def _understood(understanding: Understanding) -> dict[str, Any]:
    table = understanding.table
    columns = {
        quantity: {"index": column.index, "unit": column.unit and column.unit.symbol}
        for quantity, column in understanding.columns.items()
    }
    return {
        "titles": understanding.titles,
        "columns": columns,
        "rows": len(table.rows),
        "sheet": table.sheet,
        "sheets": table.sheets,
    }


def _cells(table: Table, width: int) -> dict[str, Any]:
    """For the grid, written so that saving them as CSV changes no reading."""

    def unmistakable(cells: Cells) -> list[str]:
        return [f"{cell}0" if type(cell) is StoredNumber and ambiguous_mark(cell) else cell for cell in cells]

    rows: list[Any] = list(map(unmistakable, table.rows) if table.sheet else table.rows)
    for row in table.misaligned:  # its cells would otherwise land in the wrong columns
        rows[row] = [(table.separator or " ").join(rows[row]), *["?"] * (width - 1)]
    head = [each for each in (table.header, table.units) if each]
    return {"rows": head + rows, "lines": [*[0] * len(head), *table.lines], "separator": table.separator}
