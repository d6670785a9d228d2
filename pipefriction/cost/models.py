"""Cost models. Each has its own unit, so two are never mixed."""

import csv
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

from pipefriction.colebrook import COLEBROOK, colebrook_root
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost.timing import Benchmark
from pipefriction.errors import unknown_name
from pipefriction.formula import count_operations

DEFAULT_COST = "numpy"
TIME_UNIT = "moody_1947"  # t* = 1

_DATA = Path(__file__).parent / "data"
_MUZZO_COLEBROOK = 13.33385  # Muzzo (2019), Table 4: t* of the fixed point, his cheapest cold start


@dataclass(frozen=True, eq=False)
class CostModel:
    """Costs by id, with `colebrook` among them. An id that is absent is unpriced."""

    id: str
    costs: Mapping[str, float]
    machine: str = ""  # where the times were taken, if they are times and it is known

    def t_star(self, id: str) -> float | None:
        """Cost in units of Moody's formula; None if this model does not price both."""
        priced = id in self.costs and TIME_UNIT in self.costs
        return self.costs[id] / self.costs[TIME_UNIT] if priced else None

    @classmethod
    def measured(cls, result: Benchmark) -> "CostModel":
        medians = {id: timing.median for id, timing in result.times.items()}
        return cls("numpy", MappingProxyType(medians), result.machine)


def _published(file: str, column: str) -> dict[str, float]:
    lines = (_DATA / file).read_text(encoding="utf-8").splitlines()
    return {row["id"]: float(row[column]) for row in csv.DictReader(lines)}


def _numpy() -> CostModel:
    return CostModel.measured(Benchmark.from_json(json.loads((_DATA / "numpy.json").read_bytes())))


def _operations() -> CostModel:
    counts = {id: entry.operations.total() for id, entry in CORRELATIONS.items()}
    counts[COLEBROOK] = count_operations(colebrook_root.definition, frozenset({"constant"})).total()
    return CostModel("operations", MappingProxyType(counts))


def _muzzo() -> CostModel:
    times = _published("muzzo_2019_table3.csv", "t_star") | {COLEBROOK: _MUZZO_COLEBROOK}
    return CostModel("muzzo", MappingProxyType(times), "Intel Core i5-6600, GNU Octave 4.2.1")


def _gama() -> CostModel:
    gains = _published("gama_table1.csv", "speed_gain") | {COLEBROOK: 1.0}
    return CostModel("gama", MappingProxyType({id: 1 / gain for id, gain in gains.items()}))


_BUILDERS: dict[str, Callable[[], CostModel]] = {
    "numpy": cache(_numpy),
    "operations": cache(_operations),
    "muzzo": cache(_muzzo),
    "gama": cache(_gama),
}
COST_MODELS = tuple(_BUILDERS)


def cost_model(model: str | CostModel = DEFAULT_COST) -> CostModel:
    """One of `COST_MODELS` by name; a model passes through."""
    if isinstance(model, CostModel):
        return model
    if model not in COST_MODELS:
        raise unknown_name("cost model", model, COST_MODELS)
    return _BUILDERS[model]()
