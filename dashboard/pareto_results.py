"""What the browser needs to draw the Pareto chart, on its own page or in a lesson."""

import math
from dataclasses import asdict
from typing import Any

from pipefriction.components.figures.pareto import pareto_figure, place
from pipefriction.components.words import Translator
from pipefriction.cost import MEASURED_MODELS, CostModel
from pipefriction.dashboard.comparison import basis_words, cost_words, ranking_of, ranking_rows
from pipefriction.dashboard.state import State


def pareto_results(state: State, t: Translator) -> dict[str, Any]:
    ranking = ranking_of(state)
    placing = place(ranking, state.measure, with_solvers=state.solvers)
    basis = basis_words(state.domain, ranking.grid, state.constant, t)
    return {
        "figure": pareto_figure(placing, state.measure, t),
        "measure": state.measure,
        "placing": asdict(placing),
        "bounds": [(id, bound) for id, bound in ranking.bounds.items() if math.isfinite(bound)],
        "unpriced": ranking.unpriced,
        "rows": ranking_rows(ranking),
        "basis": f"{basis} {cost_words(ranking.cost, t)}",
        "solver_note": _solver_note(ranking.cost, t),
    }


def _solver_note(model: CostModel, t: Translator) -> str:
    if not model.solvers:
        return t("pareto.solvers_stale" if model.id in MEASURED_MODELS else "pareto.solvers_unpriced")
    note = t("pareto.solvers_note")
    return f"{note} {t('pareto.solvers_published')}" if model.id == "muzzo" else note
