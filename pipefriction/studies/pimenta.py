"""Pimenta et al. (2018a, 2018b): 11 and then 29 correlations, on the same 160 points.

The points, the reference and the form of Willmott's index are all inferred from the printed numbers.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pipefriction.analysis.accuracy import DEFAULT_DIAMETER, ErrorField
from pipefriction.analysis.agreement import MRE_CLASSES, Agreement, agreement, mre_class
from pipefriction.analysis.grids import Domain, Grid
from pipefriction.correlations import CORRELATIONS
from pipefriction.correlations.friction import relative_error
from pipefriction.inputs.validation import Array
from pipefriction.physics.colebrook import DEFAULT_CONSTANT
from pipefriction.physics.solver_steps import colebrook_side
from pipefriction.studies.record import EXACT, Study, under_both
from pipefriction.studies.tables import Column, Printed, Row, Table, printed_rows, same_word, to_last_digit

DOMAIN = Domain.of_paper("pimenta")
GRID = DOMAIN.grid()
FIGURE_1 = {
    "A": "chen_1979",
    "B": "shacham_1980",
    "C": "sonnad_goudar_2006",
    "D": "buzzelli_2008",
    "E": "vatankhah_kouchakzadeh_2008",
    "F": "fang_2011",
    "G": "offor_alabi_2016",
}
BEST_CLASS = "very_good"
OUTCOMES = ("fails_index", "fails_error", "fails_range", "recommended")  # of the three steps, in turn

_FIRST_GUESS, _SHORTCUT_CONSTANT = 0.02, 3.72
_CAUSES = {"buzzelli_2008": "rounded_constant"}
_CAUSES_OF_CLASSES = dict.fromkeys(("barr_1981", "romeo_2002"), "misprinted_form")
_MRE = Column("mre_pct", ".4f", to_last_digit)
_INDEX = Column("performance_index", ".5f", to_last_digit)
_TABLE_2 = (
    _MRE,
    Column("ic", ".5f", to_last_digit),
    Column("ip", ".5f", to_last_digit),
    _INDEX,
    Column("index_class", rule=same_word),
)
_QUOTED = (_MRE, Column("r", ".5f", to_last_digit), _INDEX)


def _study(
    letter: str, rest: str, doi: str, table: str, best: list[str], tables: Callable[[str], list[Table]]
) -> Study:
    return Study(
        f"pimenta-{letter}",
        f"Pimenta et al. (2018{letter})",
        f"Pimenta, B. D.; Robaina, A. D.; Peiter, M. X.; {rest}",
        doi,
        methods=tuple(row["id"] for row in printed_rows(table)),
        recommended=tuple(best),
        domain=DOMAIN,
        points=math.prod(GRID.size),
        cost=None,
        steps=partial(under_both, tables),
    )


def describe_a() -> Study:
    rest = (
        "Pereira, A. C.; Rodrigues, S. A.; Loregian, M. V. (2018). Desempenho e precisão de equações "
        "explícitas do coeficiente de perda de carga em regime de fluxo turbulento. "
        "Revista Brasileira de Agricultura Irrigada 12(2), 2443."
    )
    errors = {row["id"]: float(row["mre_pct"]) / 100 for row in printed_rows("pimenta_2018a_table2")}
    best = [id for id in sorted(errors, key=errors.__getitem__) if is_accurate(errors[id])]
    return _study("a", rest, "10.7127/rbai.v12n200743", "pimenta_2018a_table2", best, _tables_a)


def describe_b() -> Study:
    rest = (
        "Mezzomo, W.; Kirchner, J. H.; Ben, L. H. B. (2018). Performance of explicit approximations of the "
        "coefficient of head loss for pressurized conduits. "
        "Revista Brasileira de Engenharia Agrícola e Ambiental 22(5), 301-307."
    )
    *others, first = FIGURE_1.values()
    doi = "10.1590/1807-1929/agriambi.v22n5p301-307"
    return _study("b", rest, doi, "pimenta_2018b_mre_classes", [first, *others], _tables_b)


def is_accurate(mean: float) -> bool:
    """Both papers recommend only from their best class of mean error."""
    return mre_class(mean) == BEST_CLASS


def reference(against: str, grid: Grid = GRID) -> Array:
    """The exact root, or the two substitutions that the papers' numbers fit."""
    if against == EXACT:
        return grid.reference(DEFAULT_CONSTANT)
    Re, eD = grid.points
    f: Any = _FIRST_GUESS
    for _ in range(2):
        f = colebrook_side(f, Re, eD * DEFAULT_CONSTANT / _SHORTCUT_CONSTANT) ** -2
    return np.asarray(f)


def errors(id: str, against: str, grid: Grid = GRID) -> ErrorField:
    """Read only its `error`: its own `statistics` would take the exact root, whatever `against` is."""
    entry = CORRELATIONS[id]
    error = relative_error(entry.unchecked(*grid.points), reference(against, grid))
    return ErrorField(entry, grid, DEFAULT_CONSTANT, DEFAULT_DIAMETER, np.asarray(error))


def _measures(id: str, against: str) -> Agreement:
    error, f = errors(id, against).error.ravel(), reference(against).ravel()
    found = agreement(error, f)
    if against == EXACT:
        return found
    # The printed indices square the sum in Willmott's denominator, where he sums the squares.
    potential = np.abs(f * (1 + error) - f.mean()) + np.abs(f - f.mean())
    return replace(found, willmott=float(1 - f.size * found.rmse**2 / potential.sum() ** 2))


def _by_error(row: Row) -> float:
    return float(row.computed["mre_pct"])


def _tables_a(against: str) -> list[Table]:
    def computed(id: str) -> dict[str, Any]:
        found = _measures(id, against)
        indices = {"ic": found.willmott, "ip": found.pearson, "performance_index": found.index}
        return {"mre_pct": 100 * found.mean, **indices, "index_class": found.index_class}

    pairs = ((row, computed(row["id"])) for row in printed_rows("pimenta_2018a_table2"))
    table = Table.compared("table2", _TABLE_2, pairs, _CAUSES).ranked(_by_error)
    return [table, _regressions(against)]


def _regressions(against: str) -> Table:
    """The straight line through each recommended correlation's f against the reference."""
    x = reference(against).ravel()

    def line(id: str) -> dict[str, float]:
        error = errors(id, against).error.ravel()
        slope, intercept = np.polyfit(x, x * (1 + error), 1).tolist()
        return {"slope": slope, "intercept": intercept, "r_squared": agreement(error, x).pearson ** 2}

    columns = Column("slope", ".5f"), Column("intercept", ".6f"), Column("r_squared", ".6f")
    return Table.computed("regressions", columns, {id: line(id) for id in describe_a().recommended})


def _same_class(printed: str, computed: str) -> bool:
    """The text names the two best classes, and puts the rest together."""
    return MRE_CLASSES[computed] > MRE_CLASSES["good"] if printed == "above_1" else printed == computed


def _tables_b(against: str) -> list[Table]:
    printed = printed_rows("pimenta_2018b_mre_classes")
    found = {row["id"]: _measures(row["id"], against) for row in printed}
    classed, quoted = [], []
    for row, each in zip(printed, found.values(), strict=True):
        numbers = {"mre_pct": 100 * each.mean, "r": each.pearson, "performance_index": each.index}
        words = {key: text for key, text in row.items() if key not in numbers}
        classed.append((words, {"mre_class": mre_class(each.mean), **numbers}))
        if row.keys() & numbers.keys():
            quoted.append((row, numbers))
    classes = Table.compared(
        "classes", (Column("mre_class", rule=_same_class), *_QUOTED), classed, _CAUSES_OF_CLASSES
    )
    return [
        classes.ranked(_by_error),
        Table.compared("quoted", _QUOTED, quoted),
        _selection(classes, found),
        _extremes("maxima", "max", against),
        _extremes("minima", "min", against),
    ]


def _stated_range(id: str) -> str:
    entry = CORRELATIONS[id]
    cuts = any(entry.outside_range(*corner) for corner in zip(DOMAIN.Re, DOMAIN.eD, strict=True))
    return "narrower" if cuts else "covers" if entry.stated_range else "not_stated"


def _selection(classes: Table, found: dict[str, Agreement]) -> Table:
    """The step at which each equation leaves. In the paper every one passes the first."""

    def pair(row: Row) -> tuple[Printed, dict[str, Any]]:
        each, stated = found[row.id], _stated_range(row.id)
        ours = each.index_class == "excellent", is_accurate(each.mean), stated == "covers"
        theirs = True, row.printed["mre_class"] == BEST_CLASS, row.id in FIGURE_1.values()
        printed, computed = (OUTCOMES[(*passes, False).index(False)] for passes in (theirs, ours))
        facts = {"performance_index": each.index, "mre_pct": 100 * each.mean, "stated_range": stated}
        return {"id": row.id, "label": row.label, "selection": printed}, {"selection": computed, **facts}

    pairs = sorted(
        map(pair, classes.rows), key=lambda each: (-OUTCOMES.index(each[1]["selection"]), each[1]["mre_pct"])
    )
    causes = dict.fromkeys(_CAUSES_OF_CLASSES, "follows_from_class") | {"shaikh_2015": "leaves_sooner"}
    columns = Column("selection", rule=same_word), _INDEX, _MRE, Column("stated_range")
    return Table.compared("selection", columns, pairs, causes)


def _extremes(table: str, case: str, against: str) -> Table:
    """The greatest or the least |error| of each panel of Figure 1, and where it lies."""

    def computed(id: str) -> dict[str, float]:
        field = errors(id, against)
        size = np.abs(field.error)
        row, column = np.unravel_index(size.argmax() if case == "max" else size.argmin(), size.shape)
        where = {"re": float(field.grid.Re[column]), "ed": float(field.grid.eD[row])}
        return {"abs_err_pct": 100 * float(size[row, column]), **where}

    columns = (
        Column("abs_err_pct", ".4f", to_last_digit),
        *(Column(x, ".3g", to_last_digit) for x in ("re", "ed")),
    )
    rows = ({**row, "case": ""} for row in printed_rows("pimenta_2018b_figure1") if row["case"] == case)
    return Table.compared(table, columns, ((row, computed(row["id"])) for row in rows), _CAUSES)
