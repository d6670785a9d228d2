"""From an understood table to its pipes."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from pipefriction.checking.assembly import assemble, lacks
from pipefriction.checking.columns import Column, Understanding, list_titles
from pipefriction.checking.csv_text import GUARD, unguarded
from pipefriction.checking.frames import refuse_outdated
from pipefriction.checking.pipes import PipeDefaults, PipeList, RowFault
from pipefriction.inputs.column_names import QUANTITIES
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.tables import Table, read_cells
from pipefriction.inputs.units import Unit, find_unit, folded
from pipefriction.inputs.validation import Array
from pipefriction.physics.materials import find_material

_WITH_UNIT = re.compile(r"(.*?[\d¼½¾⅛⅜⅝⅞.])\s*([^\d\s.,+\-−×x*^eE/¼½¾⅛⅜⅝⅞].{0,15})")
_FRACTION = re.compile(r"(?:([0-9]{1,3})[ .-])?([0-9]{1,2})/(2|4|8|16)")
_NOMINAL = re.compile(r"^(?:dn|nps|[øØφ⌀])\s*", re.IGNORECASE)
_SMOOTH = frozenset({"smooth", "liso", "lisa"})
_BLANK = frozenset({"-", "–", "—"})
_WORDS = ("id", "material")
_LONGEST_CELL = 60


class Questions(InputError):
    """What must be answered before a table can be read. Its code and details are those of the first."""

    def __init__(self, questions: list[InputError]) -> None:
        super().__init__(" ".join(map(str, questions)), questions[0].code, details=questions[0].details)
        self.questions = tuple(questions)


def pipes_of(understanding: Understanding, defaults: PipeDefaults) -> PipeList:
    table, columns = understanding.table, understanding.columns
    questions = list(understanding.questions)
    in_doubt = [str(question.details["quantity"]) for question in questions]
    questions += [_missing(quantity, understanding) for quantity in lacks([*columns, *in_doubt], defaults)]
    problems = {
        row: RowFault(
            "unreadable", "misaligned", None, excerpt((table.separator or " ").join(table.row(row)))
        )
        for row in table.misaligned
    }
    given = {}
    for quantity in columns:
        if quantity not in _WORDS:
            try:
                given[quantity] = _numbers(understanding, quantity, problems)
            except InputError as question:
                if question.code == "needs_unit" or all(each.code != question.code for each in questions):
                    questions.append(question)
    if questions:
        raise Questions(questions)
    refuse_outdated(understanding, given)
    materials, named = _materials(table, columns.get("material"), given, problems)
    pipes = assemble(_names(table, columns.get("id")), table.lines, given, problems, defaults, materials)
    return replace(pipes, understanding=understanding, materials=named)


def _missing(quantity: str, understanding: Understanding) -> InputError:
    if quantity == "roughness":
        return InputError("No column gives a roughness or a material, and there is no default.", "needs_wall")
    titles = list_titles(understanding.titles)
    what = "the inside diameter" if quantity == "diameter" else "a flow, a velocity or Re"
    message = f"No column is known to hold {what}. The columns are: {titles}."
    return InputError(message, "needs_column", details={"quantity": quantity, "titles": titles})


def _names(table: Table, column: Column | None) -> list[str]:
    if column is None:
        return list(map(str, table.lines))
    names = table.column(column.index)
    if all(names) and GUARD not in "".join(names):
        return names
    return [unguarded(name) or str(line) for name, line in zip(names, table.lines, strict=True)]


def _numbers(understanding: Understanding, quantity: str, problems: dict[int, RowFault]) -> Array:
    """In SI; NaN for an empty cell. A cell that cannot be read adds to `problems`."""
    table, column, decimal = (
        understanding.table,
        understanding.columns[quantity],
        understanding.choices.decimal,
    )
    numeric = [each.index for name, each in understanding.columns.items() if name not in _WORDS]
    kind, cells = QUANTITIES[quantity], table.column(column.index)
    read = read_cells(table, cells, decimal, numeric)
    units: dict[int, Unit] = {}
    if wordy := [row for row, code in read.problems.items() if code == "not_a_number"]:
        bare = list(cells)
        parted = {cell: _part(cell, quantity) for cell in {cells[row] for row in wordy}}
        for row in wordy:
            bare[row], unit = parted[cells[row]]
            if unit:
                units[row] = unit
        read = read_cells(table, bare, decimal, numeric)
    size, zero = np.full(len(cells), np.nan if kind else 1.0), np.zeros(len(cells))
    if column.unit:
        size[:], zero[:] = column.unit.size, column.unit.zero
    size[list(units)], zero[list(units)] = [u.size for u in units.values()], [u.zero for u in units.values()]
    if quantity != "temperature":
        size[read.values == 0] = 1  # nought needs no unit
    unitless = np.flatnonzero(np.isnan(size) & ~np.isnan(read.values))
    if unitless.size:
        title, line = excerpt(column.title or column.index + 1), table.lines[unitless[0]]
        value = excerpt(cells[unitless[0]])
        message = (
            f"The column {title!r} gives no unit that is known for the {quantity} (line {line}: {value})."
        )
        details: dict[str, str | float] = {"quantity": quantity, "title": title, "line": line, "value": value}
        raise InputError(message, "needs_unit", details=details)
    for row, code in read.problems.items():
        if code != "missing":
            problems.setdefault(row, RowFault("unreadable", code, quantity, excerpt(cells[row])))
    with np.errstate(over="ignore"):
        return np.asarray((read.values - zero) * size)


def _part(cell: str, quantity: str) -> tuple[str, Unit | None]:
    """A cell's number and its own unit: `150 mm`, `DN 150`, `1 1/2"`. Failing that, the cell as it was."""
    kind = QUANTITIES[quantity]
    if cell in _BLANK:
        return "", None
    if quantity in ("roughness", "ed") and cell.lower() in _SMOOTH:
        return "0", None
    if not kind or len(cell) > _LONGEST_CELL:
        return cell, None
    number, unit = _NOMINAL.sub("", cell) if quantity == "diameter" else cell, None
    if quantity == "diameter" and cell[:2].lower() in ("dn", "np"):
        unit = find_unit("mm" if cell[0] in "dD" else "in", kind)
    if parts := _WITH_UNIT.fullmatch(number):
        number, unit = parts[1], find_unit(parts[2], kind)
        if not unit:
            return cell, None
    spelt = unicodedata.normalize("NFKD", re.sub("(?<=[0-9])(?=[¼½¾⅛⅜⅝⅞])", " ", number)).replace("⁄", "/")
    if quantity == "diameter" and (fraction := _FRACTION.fullmatch(spelt)):
        number = f"{(int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])) * 1e4:.0f}e-4"
    return number, unit


def _materials(
    table: Table, column: Column | None, given: dict[str, Array], problems: dict[int, RowFault]
) -> tuple[list[str], dict[str, str]]:
    """Ids by row, and by name. An unknown name spoils only a row that has no roughness of its own."""
    if column is None:
        return [], {}
    cells = table.column(column.index)
    ids = {
        cell: found.id if (found := find_material(folded(cell[:100]))) else ""
        for cell in dict.fromkeys(cells)
    }
    unknown = {cell for cell, id in ids.items() if cell and not id and cell not in _BLANK}
    if unknown:
        needs_one = np.ones(len(cells), dtype=bool)
        for quantity in given.keys() & {"roughness", "ed"}:
            needs_one &= np.isnan(given[quantity])
        for row in np.flatnonzero(needs_one).tolist():
            if cells[row] in unknown:
                problem = RowFault("unreadable", "unknown_material", "material", excerpt(cells[row]))
                problems.setdefault(row, problem)
    return [ids[cell] for cell in cells], {name: id for name, id in ids.items() if id}
