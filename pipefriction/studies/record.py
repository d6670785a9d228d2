"""A study, and what comes of repeating it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from pipefriction.analysis.grids import Domain
from pipefriction.inputs.errors import unknown_name
from pipefriction.studies.steps import Steps
from pipefriction.studies.tables import Row, Table

PUBLISHED, EXACT = AGAINST = ("published", "exact")

Tables: TypeAlias = Mapping[str, Iterable[Table]]  # for each of `AGAINST`


@dataclass(frozen=True)
class Study:
    id: str
    label: str  # authors and year
    citation: str
    doi: str
    methods: tuple[str, ...]  # the correlations that it compares
    recommended: tuple[str, ...]  # in the paper's order of preference, if it has one
    domain: Domain
    points: int
    cost: str | None  # the cost model of its timings, if it has any
    steps: Callable[[], Steps[Tables]] = field(repr=False)


@dataclass(frozen=True, repr=False)
class Reproduction:
    study: Study
    against: str  # one of `AGAINST`
    tables: tuple[Table, ...]

    def __repr__(self) -> str:
        tallies = (f"{each.id} {each.agreeing}/{each.judged}" for each in self.tables if each.judged)
        return f"<Reproduction of {self.study.label}, against {self.against}: {', '.join(tallies)} agree>"

    def __getitem__(self, id: str) -> Table:
        for table in self.tables:
            if table.id == id:
                return table
        raise unknown_name("table", id, (table.id for table in self.tables))

    @property
    def rows(self) -> tuple[Row, ...]:
        return tuple(row for table in self.tables for row in table.rows)

    def only(self, table: str) -> "Reproduction":
        return Reproduction(self.study, self.against, (self[table],))

    def as_dict(self) -> dict[str, Any]:
        return {
            "study": self.study.id,
            "citation": self.study.citation,
            "against": self.against,
            "tables": [
                {"id": each.id, "agreeing": each.agreeing, "judged": each.judged} for each in self.tables
            ],
            "rows": [row.as_dict() for row in self.rows],
        }

    def records(self) -> list[dict[str, Any]]:
        """The rows, flat and all with the same keys: for a CSV file or a DataFrame."""
        rows = [(row, {"published": row.published, "computed": row.computed}) for row in self.rows]
        quantities = dict.fromkeys(name for row in self.rows for name in (*row.printed, *row.computed))
        given = {(side, name) for _, sides in rows for side, values in sides.items() for name in values}
        keys = [
            (side, name) for name in quantities for side in ("published", "computed") if (side, name) in given
        ]
        return [
            {name: getattr(row, name) for name in ("table", "id", "case", "label")}
            | {f"{side}_{name}": sides[side].get(name) for side, name in keys}
            | {"agrees": row.agrees, "note": row.note}
            for row, sides in rows
        ]


def under_both(tables: Callable[[str], list[Table]]) -> Steps[Tables]:
    """The steps of a quick study whose reference is not the exact root. `tables` takes one of `AGAINST`."""
    published = tables(PUBLISHED)
    yield 0.5
    pairs = zip(tables(EXACT), published, strict=True)
    return {PUBLISHED: published, EXACT: [exact.explained_by(before) for exact, before in pairs]}
