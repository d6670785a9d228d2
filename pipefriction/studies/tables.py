"""Tables that set computed values beside published ones, and judge whether the two agree."""

import csv
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeAlias

from pipefriction.inputs.errors import unknown_name
from pipefriction.studies.notes import EITHER_REFERENCE, NOTES, OTHER_REFERENCE, TIMING, UNEXPLAINED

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
    return lambda printed, value: abs(value - float(printed)) <= gap + relative * abs(float(printed))


def same_word(printed: str, value: str) -> bool:
    return printed == value


@dataclass(frozen=True)
class Column:
    name: str
    format: str = ""  # of a computed number, as in ".5f" or ".4g"; words have none
    rule: Rule | None = None  # with none, the values are shown but not judged


@dataclass(frozen=True)
class Row:
    """Values are in the paper's units, and in per cent where a key ends in `_pct`."""

    table: str
    id: str
    computed: Mapping[str, Any]
    printed: Printed = field(default_factory=dict)  # the published values, digit for digit
    case: str = ""  # tells apart the rows of one id
    label: str = ""  # the paper's own
    agrees: bool | None = None  # None where nothing printed can be repeated
    differing: tuple[str, ...] = ()
    cause: str = ""  # a key of `NOTES`

    def __post_init__(self) -> None:
        for name in "computed", "printed":  # every caller gets these same rows
            object.__setattr__(self, name, MappingProxyType(dict(getattr(self, name))))

    @property
    def published(self) -> dict[str, float | str]:
        return {name: _read(text) for name, text in self.printed.items()}

    @property
    def note(self) -> str:
        return NOTES.get(self.cause, "")

    def as_dict(self) -> dict[str, Any]:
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


@dataclass(frozen=True)
class Table:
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
        for row in self.rows:
            if (row.id, row.case) == (id, case):
                return row
        raise unknown_name("row", f"{id} {case}", (f"{row.id} {row.case}".strip() for row in self.rows))

    def values(self, name: str) -> dict[str, Any]:
        """One computed column, by id."""
        return {row.id: row.computed[name] for row in self.rows}

    def sides(self, column: Column) -> list[str]:
        """Which of "published" and "computed" are worth showing. A printed setting is not repeated."""
        published = any(column.name in row.printed for row in self.rows)
        computed = not published or column.rule or column.format
        return [side for side, shown in (("published", published), ("computed", computed)) if shown]

    @property
    def agreeing(self) -> int:
        return sum(row.agrees is True for row in self.rows)

    @property
    def judged(self) -> int:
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
