"""A study, and what comes of repeating it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from pipefriction.analysis.grids import Domain
from pipefriction.inputs.errors import unknown_name
from pipefriction.studies.steps import Steps
from pipefriction.studies.tables import Row, Table, frame_of, records_of

if TYPE_CHECKING:
    import pandas as pd

PUBLISHED, EXACT = AGAINST = ("published", "exact")

Tables: TypeAlias = Mapping[str, Iterable[Table]]  # for each of `AGAINST`


@dataclass(frozen=True)
class Study:
    """A published comparison of friction formulas, from `study`.

    Attributes
    ----------
    id : str
        One of `STUDIES`.
    label : str
        Authors and year.
    citation : str
        The full reference.
    doi : str
        Empty if the paper has none.
    methods : tuple of str
        The ids of the correlations that it compares.
    recommended : tuple of str
        The ids that it recommends, in the paper's order of preference if it has one.
    domain : Domain
        Its ranges of Re and ε/D.
    points : int
        How many points it evaluates.
    cost : str or None
        The id of the cost model that holds its timings, if it has any.
    steps : callable
        The computation itself. Run it with `reproduce`.
    """

    id: str
    label: str
    citation: str
    doi: str
    methods: tuple[str, ...]
    recommended: tuple[str, ...]
    domain: Domain
    points: int
    cost: str | None
    steps: Callable[[], Steps[Tables]] = field(repr=False)


@dataclass(frozen=True, repr=False)
class Reproduction:
    """A study's tables, recomputed beside the published values. `reproduction[id]` gives one table.

    Attributes
    ----------
    study : Study
        The paper that was repeated.
    against : {"published", "exact"}
        The reference for errors: the one that the paper's numbers fit, or Colebrook's root.
    tables : tuple of Table
        Each has an `id`, its `rows`, and the counts `agreeing` and `judged`.
    """

    study: Study
    against: str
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
        """The rows of every table, in order."""
        return tuple(row for table in self.tables for row in table.rows)

    def only(self, table: str) -> "Reproduction":
        """The same reproduction with one table alone.

        Parameters
        ----------
        table : str
            The table's id, such as "table2".

        Returns
        -------
        Reproduction
        """
        return Reproduction(self.study, self.against, (self[table],))

    def as_dict(self) -> dict[str, Any]:
        """What `reproduce --json` prints: `study`, `citation`, `against`, `tables` and `rows`."""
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
        """The rows of `to_frame` as dicts that all have the same keys. A missing value is None."""
        return records_of(self.rows)

    def to_frame(self) -> "pd.DataFrame":
        """Every table's rows in one DataFrame. `only(id).to_frame()` gives one table's.

        Returns
        -------
        pandas.DataFrame
            The values keep the paper's units, so that they can be held against the printed page. The
            unit ends the name: `_pct` is per cent and `_mm` is millimetres. The columns are:

            - `table`, `id`, `case`: which row it is. `case` tells apart the rows of one id.
            - `label`: the paper's own name for the row.
            - `published_X`, `computed_X`, for each quantity X. A value that a row lacks is missing
              (`isna`). A printed bound, such as "<0.99", stays text.
            - `agrees`: a nullable boolean, missing where nothing printed can be repeated.
            - `note`: why a row differs or is not judged.
        """
        return frame_of(self.rows)


def under_both(tables: Callable[[str], list[Table]]) -> Steps[Tables]:
    """The steps of a quick study whose reference is not the exact root. `tables` takes one of `AGAINST`."""
    published = tables(PUBLISHED)
    yield 0.5
    pairs = zip(tables(EXACT), published, strict=True)
    return {PUBLISHED: published, EXACT: [exact.explained_by(before) for exact, before in pairs]}
