"""A list may state its fluid, temperature or roughness once, in a line above or below the table."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import PurePath

from pipefriction.checking.columns import Understanding
from pipefriction.checking.pipes import NO_DEFAULTS, PipeDefaults, PipeList
from pipefriction.inputs.column_hints import has_hint
from pipefriction.inputs.column_names import NAMESAKES, OF_ANOTHER_THING, QUANTITIES, Meaning, meaning_of
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.fluid_names import names_a_fluid
from pipefriction.inputs.numbers import ambiguous_mark
from pipefriction.inputs.quantities import read_quantity, split_quantity
from pipefriction.inputs.units import folded
from pipefriction.physics.fluids import find_fluid, fluid_properties

_PARTS = re.compile(r"\s*(?:[\t;:=|]|, | [-–] )\s*")
_LABEL_AND_VALUE = re.compile(r"(\D{1,60}?)\s+(?:(?:at|of|de|a)\s+)?(\d.*)")
_DEGREES = re.compile(r"(-?\d+(?:[.,]\d+)?)\s*(?:[°º]\s?([CF])\b|(?:deg\w* ?)?([CF])\b|gra(?:us|dos)\b)")
_SYMBOLS = {"t": "temperature", "k": "roughness", "e": "roughness"}  # these need a unit to mean anything
_WATER = re.compile(r"(?<!sea )\b(?:(?!sea)\w*water|aguas?(?! d[eo]l? mar)|h2o|liquid[oa]?)\b")
_MOST_NOTES, _LONGEST_NOTE = 100, 200  # cells of a column, and characters
_SAME = 0.03  # relative: offices round water's properties
_SAME_TEMPERATURE = 0.5  # °C


def stated_questions(understanding: Understanding, pipes: PipeList) -> Iterator[InputError]:
    """For each default that the user did not choose, the first line that says otherwise."""
    defaults, table = pipes.defaults, understanding.table
    is_unchosen = {
        "fluid": defaults.fluid == NO_DEFAULTS.fluid,
        "temperature": defaults.temperature == NO_DEFAULTS.temperature,
        "roughness": bool(pipes.defaulted["material"]),
    }
    open_to = {each.quantity for each in pipes.assumptions if is_unchosen.get(each.quantity)}
    open_to -= understanding.choices.columns.keys()
    for sheet, remarks in ("", table.remarks), *table.sheet_remarks.items():
        for line, text in remarks.items():
            for quantity, value in _statements(text) if open_to else ():
                default = quantity if quantity in is_unchosen else "fluid"
                if default in open_to and _differs(quantity, value, defaults):
                    open_to.remove(default)
                    yield _question(default, sheet, line, text)


def _question(quantity: str, sheet: str, line: int, text: str) -> InputError:
    said, where = excerpt(text.replace("\t", " "), 80), f" of the sheet {excerpt(sheet)!r}" if sheet else ""
    message = f"Line {line}{where} may state the {quantity}, which would otherwise be assumed: {said!r}."
    place = f"{line} (“{excerpt(sheet)}”)" if sheet else line
    return InputError(message, "stated_value", details={"quantity": quantity, "line": place, "value": said})


def other_fluid_named(pipes: PipeList) -> str | None:
    """A title, a note, or the name of the sheet or the file, that speaks of a fluid other than water."""
    if not pipes.understanding or not any(each.value == NO_DEFAULTS.fluid for each in pipes.assumptions):
        return None
    table = pipes.understanding.table
    texts = [*table.remarks.values(), table.sheet or "", PurePath(pipes.file.name).stem if pipes.file else ""]
    for index in pipes.understanding.unnamed:
        texts += islice(
            (cell for cell in dict.fromkeys(table.column(index)) if not cell[-1:].isdigit()), _MOST_NOTES
        )
    return next((text for text in texts if _names_another_fluid(text[:_LONGEST_NOTE])), None)


def _names_another_fluid(text: str) -> bool:
    return names_a_fluid(_WATER.sub("", folded(text)))


def _statements(text: str) -> Iterator[tuple[str, float | str]]:
    """Quantities with their values, from texts such as "Fluid: Diesel; temperature 60 °C"."""
    parts = [part for part in _PARTS.split(text.lstrip("#%/ ")) if part]
    for label, *after in (parts[at : at + 3] for at in range(len(parts))):
        if both := _LABEL_AND_VALUE.fullmatch(label):
            label, after = both[1], [both[2], *after]
        if not after or meaning_of(after[0]):  # two titles, and no value
            continue
        if meaning := meaning_of(label) or _of_symbol(label):
            yield from _values(meaning, after)
        elif " " not in label and has_hint(label, "fluid"):
            yield "fluid", after[0]
    if names_a_fluid(text) or "°" in text or "º" in text:
        yield from () if OF_ANOTHER_THING["temperature"].search(folded(text)) else _degrees(text)


def _of_symbol(label: str) -> Meaning | None:
    return Meaning(_SYMBOLS[label.lower()], 0, None) if label.lower() in _SYMBOLS else None


def _degrees(text: str) -> Iterator[tuple[str, float]]:
    for number, *scales in _DEGREES.findall(text):
        with suppress(InputError):
            yield "temperature", read_quantity(f"{number} °{''.join(scales) or 'C'}", "temperature")


def _values(meaning: Meaning, after: list[str]) -> Iterator[tuple[str, float | str]]:
    """The unit may stand in the label, beside the number, or in the next cell."""
    if meaning.quantity == "fluid":
        yield meaning.quantity, after[0]
    for quantity in next((pair for pair in NAMESAKES if meaning.quantity in pair), [meaning.quantity]):
        if kind := QUANTITIES[quantity]:
            unit = meaning.unit if quantity == meaning.quantity else None
            for text in " ".join(after), after[0]:
                with suppress(InputError):
                    number, own_unit = split_quantity(text, kind)
                    if not (own_unit or meaning.rank):
                        continue
                    mark = ambiguous_mark(number) or "."
                    yield quantity, read_quantity(text, kind, decimal=mark, unit=unit)
                    return


def _differs(quantity: str, value: float | str, defaults: PipeDefaults) -> bool:
    if isinstance(value, str):
        return find_fluid(value) != defaults.fluid and (
            _names_another_fluid(value) or not names_a_fluid(value)
        )
    if quantity == "temperature":
        return abs(value - defaults.temperature) > _SAME_TEMPERATURE
    usual = fluid_properties(defaults.fluid, defaults.temperature)
    figures = {"viscosity": usual.nu, "dynamic_viscosity": usual.mu, "density": usual.density}
    if quantity in figures:
        return not math.isclose(value, figures[quantity], rel_tol=_SAME)
    return quantity == "roughness"
