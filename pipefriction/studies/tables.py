"""Tables that set computed values beside published ones, and judge whether the two agree."""

import csv
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeAlias

from pipefriction.inputs.errors import unknown_name
from pipefriction.studies.notes import EITHER_REFERENCE, NOTES, OTHER_REFERENCE, TIMING, UNEXPLAINED

if TYPE_CHECKING:
    import pandas as pd

Rule: TypeAlias = Callable[[str, Any], bool]  # whether a printed text and a computed value agree
Printed: TypeAlias = Mapping[str, str]

PLACE = "place"  # a computed value of the tables that rank their rows; 1 is the best
_DATA = Path(__file__).parent / "data"


def printed_rows(name: str, folder: Path = _DATA) -> list[Printed]:
    """A paper's table, digit for digit. A row lacks what the paper does not give."""
    lines = (folder / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return [{key: text for key, text in row.items() if text} for row in csv.DictReader(lines)]


def to_last_digit(printed: str, value: float) -> bool:
    """Within half a unit of the last digit printed; or under a printed bound, such as `<0.99`."""
    if printed.startswith("<"):
        return value < float(printed[1:])
    return abs(value - float(printed)) <= 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)


def within(gap: float = 0.0, *, relative: float = 0.0) -> Rule:
    return partial(_is_within, gap, relative)  # a lambda would not pickle


def _is_within(gap: float, relative: float, printed: str, value: float) -> bool:
    return abs(value - float(printed)) <= gap + relative * abs(float(printed))


def same_word(printed: str, value: str) -> bool:
    return printed == value


@dataclass(frozen=True)
class Column:
    """One quantity of a study's table.

    Attributes
    ----------
    name : str
        Its key in a row's `computed` and `published`. A unit, if it has one, ends the name.
    format : str
        How to show a computed number, as in ".5f" or ".4g". Words have none.
    rule : callable or None
        Whether a printed text and a computed value agree. With none, the values are not judged.
    """

    name: str
    format: str = ""
    rule: Rule | None = None


@dataclass(frozen=True)
class Row:
    """One row of a study's table. Values are in the paper's units: per cent where a key ends in `_pct`.

    Attributes
    ----------
    table : str
        The id of its table.
    id : str
        What the row is about: usually a correlation's id.
    computed : mapping
        The values recomputed here, by column name.
    printed : mapping of str to str
        The published values, digit for digit.
    case : str
        Tells apart the rows of one id.
    label : str
        The paper's own name for the row.
    agrees : bool or None
        Whether every judged value agrees. None where nothing printed can be repeated.
    differing : tuple of str
        The names of the columns that do not agree.
    cause : str
        A key that says why; `note` gives it in words.
    """

    table: str
    id: str
    computed: Mapping[str, Any]
    printed: Printed = field(default_factory=dict)
    case: str = ""
    label: str = ""
    agrees: bool | None = None
    differing: tuple[str, ...] = ()
    cause: str = ""

    def __post_init__(self) -> None:
        for name in "computed", "printed":  # every caller gets these same rows
            object.__setattr__(self, name, MappingProxyType(dict(getattr(self, name))))

    def __reduce__(self) -> tuple[Any, ...]:
        """A read-only view of a dict does not pickle."""
        values = (getattr(self, each.name) for each in fields(self))
        return type(self), tuple(dict(each) if isinstance(each, Mapping) else each for each in values)

    @property
    def published(self) -> dict[str, float | str]:
        """The printed values as numbers. A word, or a bound such as "<0.99", stays text."""
        return {name: _read(text) for name, text in self.printed.items()}

    @property
    def note(self) -> str:
        """Why the row differs or is not judged; empty if it agrees."""
        return NOTES.get(self.cause, "")

    def as_dict(self) -> dict[str, Any]:
        """The row as `reproduce --json` prints it."""
        return {
            **{name: getattr(self, name) for name in ("table", "id", "case", "label", "published")},
            "computed": dict(self.computed),
            "agrees": self.agrees,
            "differing": list(self.differing),
            "note": self.note,
        }


def _read(text: str) -> float | str:
    try:
        return int(text) if text.isdigit() else float(text)
    except ValueError:
        return text


def records_of(rows: Sequence[Row]) -> list[dict[str, Any]]:
    """The rows, flat and all with the same keys. A value that a row lacks is None."""
    both = [{"published": row.published, "computed": row.computed} for row in rows]
    quantities = dict.fromkeys(name for row in rows for name in (*row.printed, *row.computed))
    given = {(side, name) for sides in both for side, values in sides.items() for name in values}
    keys = [
        (side, name) for name in quantities for side in ("published", "computed") if (side, name) in given
    ]
    return [
        {name: getattr(row, name) for name in ("table", "id", "case", "label")}
        | {f"{side}_{name}": sides[side].get(name) for side, name in keys}
        | {"agrees": row.agrees, "note": row.note}
        for row, sides in zip(rows, both, strict=True)
    ]


def frame_of(rows: Sequence[Row]) -> "pd.DataFrame":
    """`records_of` as a DataFrame, in which counts stay whole numbers beside the gaps."""
    import pandas as pd

    cells = pd.DataFrame(records_of(rows), dtype=object)
    counts = [name for name in cells if pd.api.types.infer_dtype(cells[name]) == "integer"]
    types = dict.fromkeys(counts, "Int64") | {"agrees": "boolean"}
    return cells.where(cells.notna()).astype(types).infer_objects()


@dataclass(frozen=True)
class Table:
    """One table of a `Reproduction`.

    Attributes
    ----------
    id : str
        Such as "table2".
    columns : tuple of Column
    rows : tuple of Row
    """

    id: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @classmethod
    def computed(cls, id: str, columns: Sequence[Column], rows: Mapping[str, Mapping[str, Any]]) -> "Table":
        """Of values that the paper only draws, or does not give."""
        return cls(id, tuple(columns), tuple(Row(id, name, values) for name, values in rows.items()))

    @classmethod
    def compared(
        cls,
        id: str,
        columns: Sequence[Column],
        pairs: Iterable[tuple[Printed, Mapping[str, Any]]],
        causes: Mapping[str, str] = MappingProxyType({}),
    ) -> "Table":
        """Judge each pair of printed and computed values. `causes` are used only where a row does differ."""

        def row(line: Printed, computed: Mapping[str, Any]) -> Row:
            printed = {each.name: line[each.name] for each in columns if each.name in line}
            verdicts = {
                each.name: each.rule(printed[each.name], computed[each.name])
                for each in columns
                if each.rule and each.name in printed
            }
            differing = tuple(name for name, agrees in verdicts.items() if not agrees)
            cause = causes.get(line["id"], UNEXPLAINED) if differing else "" if verdicts else TIMING
            names = line.get("case", ""), line.get("label", "")
            agrees = not differing if verdicts else None
            return Row(id, line["id"], computed, printed, *names, agrees, differing, cause)

        return cls(id, tuple(columns), tuple(row(*pair) for pair in pairs))

    def row(self, id: str, case: str = "") -> Row:
        """The row with this `id` and, where an id has several rows, this `case`."""
        for row in self.rows:
            if (row.id, row.case) == (id, case):
                return row
        raise unknown_name("row", f"{id} {case}", (f"{row.id} {row.case}".strip() for row in self.rows))

    def values(self, name: str) -> dict[str, Any]:
        """One computed column, by id."""
        return {row.id: row.computed[name] for row in self.rows}

    def to_frame(self) -> "pd.DataFrame":
        """This table as a DataFrame, with the columns that `Reproduction.to_frame` describes."""
        return frame_of(self.rows)

    def sides(self, column: Column) -> list[str]:
        """Which of "published" and "computed" are worth showing. A printed setting is not repeated."""
        published = any(column.name in row.printed for row in self.rows)
        computed = not published or column.rule or column.format
        return [side for side, shown in (("published", published), ("computed", computed)) if shown]

    @property
    def agreeing(self) -> int:
        """How many rows agree with the paper."""
        return sum(row.agrees is True for row in self.rows)

    @property
    def judged(self) -> int:
        """How many rows have a printed value that can be repeated."""
        return sum(row.agrees is not None for row in self.rows)

    def ranked(self, key: Callable[[Row], float]) -> "Table":
        """Least `key` first, each row with its place."""
        rows = enumerate(sorted(self.rows, key=key), 1)
        return replace(self, rows=tuple(replace(row, computed={**row.computed, PLACE: n}) for n, row in rows))

    def explained_by(self, as_published: "Table") -> "Table":
        """A row that agrees under the paper's own reference, and not here, differs for that reason."""

        def explained(row: Row) -> Row:
            if not row.differing:
                return row
            return replace(
                row, cause=OTHER_REFERENCE if as_published.row(row.id, row.case).agrees else EITHER_REFERENCE
            )

        return replace(self, rows=tuple(map(explained, self.rows)))
