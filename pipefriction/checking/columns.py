"""Which column of a table holds what, in which unit; and the questions that only its author can answer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from pipefriction.inputs.column_names import DOUBTFUL, NOMINAL, QUANTITIES, full_titles, meaning_of
from pipefriction.inputs.errors import InputError, excerpt, unknown_name
from pipefriction.inputs.tables import Table
from pipefriction.inputs.tables.edits import Edit
from pipefriction.inputs.units import FILE_UNITS, Unit, find_unit, folded

NO_COLUMN = "none"


@dataclass(frozen=True)
class Choices:
    """The reader's answers. A column is given by its title, by its number from 1, or as `none`."""

    columns: Mapping[str, str | int] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    sheet: str | None = None
    edits: tuple[Edit, ...] = ()


def answers(texts: Iterable[str]) -> dict[str, str]:
    """From texts such as `diameter=3`, as flags and the page give them."""
    pairs = [text.partition("=") for text in texts]
    for text, sign, _ in pairs:
        if not sign:
            raise InputError(f"Write {excerpt(text)!r} as in diameter=3, or flow=L/s.", "answer")
    return {quantity.strip().lower(): answer.strip() for quantity, _, answer in pairs}


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    unit: Unit | None  # None if the quantity has none, or if the cells must bring their own
    is_nominal: bool = False


@dataclass(frozen=True, eq=False)
class Understanding:
    table: Table
    choices: Choices
    titles: tuple[str, ...]  # one for each column, "" where there is none
    columns: Mapping[str, Column]  # by quantity
    questions: tuple[InputError, ...]

    @property
    def roles(self) -> tuple[str, ...]:
        """For each column: used, irrelevant or unknown."""
        used = {column.index for column in self.columns.values()}
        return tuple("used" if index in used else "unknown" for index in range(len(self.titles)))


def find_columns(table: Table, choices: Choices) -> Understanding:
    named = full_titles(table.header, table.units)
    titles = (*named, *[""] * (table.width - len(named)))
    for quantity in (*choices.columns, *choices.units):
        if quantity not in QUANTITIES:
            raise unknown_name("quantity", quantity, QUANTITIES)
    places = {quantity: _place(asked, titles, table) for quantity, asked in choices.columns.items()}
    meanings = [meaning_of(title) for title in titles]
    rivals: dict[str, list[int]] = {}
    for quantity in QUANTITIES:
        ranks = {
            index: meaning.rank
            for index, meaning in enumerate(meanings)
            if meaning and meaning.quantity == quantity and index not in places.values()
            if any(table.column(index))
        }
        if ranks and quantity not in choices.columns:
            rivals[quantity] = [index for index, rank in ranks.items() if rank == max(ranks.values())]
    if "flow" in rivals or places.get("flow") is not None:
        rivals = _without_idle_velocity(rivals, table, places)
    if places.get("velocity") is not None:
        rivals.pop("flow", None)

    columns, questions = {}, []
    for quantity in QUANTITIES:
        index, *others = rivals.get(quantity, [places.get(quantity)])
        if index is None:
            continue
        meaning = meanings[index]
        is_doubtful = quantity in rivals and meaning and meaning.rank == DOUBTFUL and "material" in rivals
        if (others and quantity != "id") or is_doubtful:
            questions.append(_which_column(quantity, [titles[each] for each in rivals[quantity]]))
            continue
        # A column that the reader gave to another quantity keeps its unit, if that is of the right kind.
        same_kind = meaning and QUANTITIES[meaning.quantity] == QUANTITIES[quantity]
        unit = meaning.unit if meaning and same_kind else None
        if quantity in choices.units:
            unit = _unit(quantity, choices.units[quantity])
        is_nominal = bool(meaning and meaning.quantity == "diameter" and meaning.rank <= NOMINAL)
        columns[quantity] = Column(index, titles[index], unit, is_nominal and quantity == "diameter")
    return Understanding(table, choices, titles, columns, tuple(questions))


def _without_idle_velocity(
    rivals: dict[str, list[int]], table: Table, places: Mapping[str, int | None]
) -> dict[str, list[int]]:
    """Beside a flow on every row a velocity is not used, so nothing is asked about it."""
    flow = rivals["flow"][0] if "flow" in rivals else places["flow"]
    if "velocity" in rivals and flow is not None and all(table.column(flow)):
        return {quantity: each for quantity, each in rivals.items() if quantity != "velocity"}
    return rivals


def _place(asked: str | int, titles: tuple[str, ...], table: Table) -> int | None:
    text = folded(str(asked)[:200]).strip()
    if text == NO_COLUMN:
        return None
    if text.isdecimal() and 1 <= int(text) <= len(titles):
        return int(text) - 1
    for names in titles, table.header:
        if text in (plain := [folded(name) for name in names]):
            return plain.index(text)
    found = list_titles(titles)
    message = f"There is no column {excerpt(asked)!r}. The columns are: {found}."
    raise InputError(message, "no_such_column", details={"value": excerpt(asked), "titles": found})


def _unit(quantity: str, text: str) -> Unit:
    kind = QUANTITIES[quantity]
    if kind and (unit := find_unit(excerpt(text), kind)):
        return unit
    known = ", ".join(unit.symbol for unit in FILE_UNITS[kind]) if kind else "none"
    message = f"{excerpt(text)!r} is not a unit of {quantity}. Its units are: {known}."
    raise InputError(message, "no_such_unit", details={"value": excerpt(text), "quantity": quantity})


def _which_column(quantity: str, titles: list[str]) -> InputError:
    listed = ", ".join(excerpt(title) for title in titles[:5])
    message = f"It is not clear which column, if any, is the {quantity}: {listed}."
    return InputError(message, "which_column", details={"quantity": quantity, "value": listed})


def list_titles(titles: tuple[str, ...]) -> str:
    return excerpt(", ".join(f"{i} {excerpt(title)}".strip() for i, title in enumerate(titles[:40], 1)), 300)
