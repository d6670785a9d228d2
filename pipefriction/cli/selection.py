"""`pipefriction rank` and `pipefriction map`."""

from typing import Annotated, Any

import typer

from pipefriction import selection
from pipefriction.accuracy import DEFAULT_DIAMETER
from pipefriction.cli import options
from pipefriction.cli.output import figures, print_json, print_table
from pipefriction.colebrook import DEFAULT_CONSTANT
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost import DEFAULT_COST, CostModel
from pipefriction.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain
from pipefriction.selection import Ranked, Ranking
from pipefriction.studies import gama

_TRY_OPERATIONS = "--cost operations prices all"


def rank(
    re: options.ReRange = None,
    ed: options.EdRange = None,
    constant: options.Constant = str(DEFAULT_CONSTANT),
    cost: options.Cost = None,
    grid: options.GridSize = None,
    diameter: options.Diameter = None,
    json: options.Json = False,
) -> None:
    """Every correlation's error and cost, most accurate first."""
    D = DEFAULT_DIAMETER if diameter is None else options.number("--diameter", diameter, "m")
    ranking = selection.rank(
        options.domain(re, ed),
        constant=options.number("--constant", constant),
        cost=DEFAULT_COST if cost is None else cost,
        grid=DEFAULT_GRID if grid is None else grid,
        D=D,
    )
    basis = ranking.domain, ranking.grid, ranking.constant, ranking.cost
    rows = [_ranked(row, ranking, D) | _basis_keys(*basis) for row in ranking.rows]
    if json:
        print_json(rows)
        return
    print(_basis_words(*basis))
    columns = "max_error_pct", "mean_error_pct", "eps_star", "t_star"
    print_table(
        ("id", "worst found %", "mean %", "eps*", "t*", "notes"),
        ((row["id"], *(figures(row[key]) for key in columns), _notes(row)) for row in rows),
    )
    if ranking.unpriced:
        print(f"{len(ranking.unpriced)} entries are unpriced in this model; {_TRY_OPERATIONS}.")


def _ranked(row: Ranked, ranking: Ranking, D: float) -> dict[str, Any]:
    found = row.statistics
    return {
        "id": row.id,
        "max_error_pct": 100 * found.max,
        "mean_error_pct": 100 * found.mean,
        "eps_star": row.eps_star,
        "mean_eps_star": row.mean_eps_star,
        "t_star": row.t_star,
        "pareto": row.id in ranking.front,
        "mean_pareto": row.id in ranking.mean_front,
        "worst_re": found.worst.Re,
        "worst_ed": found.worst.eD,
        "undefined_points": found.undefined,
        "has_pole": found.has_pole,
        "diameter_m": D if CORRELATIONS[row.id].needs_diameter else None,
    }


def _notes(row: dict[str, Any]) -> str:
    notes = {
        "Pareto front": row["pareto"],
        "has a narrow pole in this domain": row["has_pole"],
        f"undefined at {row['undefined_points']} points": row["undefined_points"],
        f"at D = {row['diameter_m']} m": row["diameter_m"],
    }
    return "; ".join(note for note, applies in notes.items() if applies)


def zones(
    tolerance: Annotated[str, typer.Option(metavar="PCT", help="Largest error allowed, in per cent.")],
    methods: Annotated[str | None, typer.Option(metavar="A,B", help="Ids; all of them if omitted.")] = None,
    cost: options.Cost = None,
    re: options.ReRange = None,
    ed: options.EdRange = None,
    grid: options.GridSize = None,
    constant: options.Constant = str(DEFAULT_CONSTANT),
    colebrook_last: Annotated[
        bool, typer.Option("--colebrook-last", help="Use exact Colebrook only where nothing else passes.")
    ] = False,
    as_gama: Annotated[
        bool, typer.Option("--gama", help="Start from the equations, costs, domain and grid of Gama et al.")
    ] = False,
    json: options.Json = False,
) -> None:
    """The share of the domain in which each equation is the cheapest to meet a tolerance."""
    listed = None if methods is None else methods.replace(",", " ").split()
    size = (gama.GRID if as_gama else DEFAULT_GRID) if grid is None else grid
    found = selection.zone_map(
        options.percentage("--tolerance", tolerance),
        gama.METHODS if as_gama and listed is None else listed,
        options.domain(re, ed, gama.DOMAIN if as_gama else DEFAULT_DOMAIN),
        cost=(gama.COST if as_gama else DEFAULT_COST) if cost is None else cost,
        constant=options.number("--constant", constant),
        grid=size,
        colebrook_last=colebrook_last,
    )
    basis = found.domain, size, found.constant, found.cost
    shares = {id: 100 * share for id, share in found.shares.items()}
    contest = found.contest
    if json:
        print_json(
            {"shares_pct": shares | dict.fromkeys(contest.too_slow, 0.0)}
            | {"tolerance_pct": float(f"{100 * found.tolerance:.15g}"), "too_slow": contest.too_slow}
            | {"unpriced": contest.unpriced, "need_diameter": contest.need_diameter}
            | _basis_keys(*basis)
        )
        return
    print(f"Cheapest equation within {100 * found.tolerance:g} %. {_basis_words(*basis)}")
    print_table(("id", "share %"), ((id, f"{share:.3f}") for id, share in shares.items() if share))
    for why, ids in (
        ("No cheaper than exact Colebrook", contest.too_slow),
        (f"Unpriced in this model ({_TRY_OPERATIONS})", contest.unpriced),
        ("Left off because it needs a diameter", contest.need_diameter),
    ):
        if ids:
            print(f"{why}: {', '.join(ids)}")


def _basis_keys(domain: Domain, grid: int, constant: float, cost: CostModel) -> dict[str, Any]:
    return {"constant": constant, "re": domain.Re, "ed": domain.eD, "grid": grid, "cost": cost.id}


def _basis_words(domain: Domain, grid: int, constant: float, cost: CostModel) -> str:
    (re_low, re_high), (ed_low, ed_high) = domain.Re, domain.eD
    return (
        f"Against Colebrook-White ({constant}); Re {re_low:g} to {re_high:g}, eD {ed_low:g} to {ed_high:g}; "
        f"{grid} x {grid} log grid.\nCosts: {cost.id}" + (f" ({cost.machine})." if cost.machine else ".")
    )
