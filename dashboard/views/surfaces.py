"""The error surfaces of the chosen correlations."""

from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.views.comparison import RANKING, ranking_points
from pipefriction.dashboard.views.error_charts import error_charts
from pipefriction.dashboard.views.view import Results, view, when
from pipefriction.reports.translator import Translator
from pipefriction.studies.pimenta import FIGURE_1


@view("surfaces", *RANKING, "error", "view", when("compare", (), "method"), grid_points=ranking_points)
def results(state: State, t: Translator) -> Results:
    ids = state.compare or (state.method,)
    charts = error_charts(state, ids, t, signed=state.error == "signed", flat=state.view == "contour")
    return charts | {"is_pimenta": ids == tuple(FIGURE_1.values())}
