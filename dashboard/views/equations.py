"""The catalogue's ranking."""

from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.comparison import (
    RANKING,
    basis_words,
    drawn_domain,
    ranking_of,
    ranking_points,
    ranking_rows,
)
from pipefriction.dashboard.views.view import Results, view
from pipefriction.reports.translator import Translator


@view("equations", *RANKING, grid_points=ranking_points)
def results(state: State, t: Translator) -> Results:
    ranking, drawn = ranking_of(state), drawn_domain(state.domain)
    return {
        "rows": ranking_rows(ranking),
        "drawn": {"re": drawn.Re, "ed": drawn.eD},
        "basis": basis_words(state.domain, ranking.grid, state.constant, t),
    }
