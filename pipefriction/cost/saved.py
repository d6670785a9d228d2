"""Timings on disk: those that ship with the package, and those that `pipefriction bench` took here."""

import json
import math
import os
import warnings
from collections.abc import Iterable
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

from pipefriction.colebrook import COLEBROOK
from pipefriction.cost.harness import Timing
from pipefriction.cost.timing import Benchmark
from pipefriction.errors import InputError

FORMAT = 1
DATA = Path(__file__).parent / "data"


def saved_path() -> Path:
    if chosen := os.environ.get("PIPEFRICTION_TIMES"):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("pipefriction", appauthor=False) / "times.json"


def to_json(results: Iterable[Benchmark]) -> dict[str, Any]:
    models: dict[str, Any] = {}
    times: dict[str, dict[str, Any]] = {}
    for result in results:
        models[result.model] = {"machine": result.machine, "points": result.points, "repeats": result.repeats}
        for id, timing in result.times.items():
            rounded = {f"{name}_ns": round(value, 3) for name, value in asdict(timing).items()}
            times.setdefault(id, {})[result.model] = rounded
    return {"format": FORMAT, "models": models, "times": times}


def from_json(data: Any) -> dict[str, Benchmark]:
    if data["format"] != FORMAT:
        raise ValueError(f"it has format {data['format']}, and this version reads {FORMAT}")
    results = {}
    for model, about in data["models"].items():
        rows = {id: by_model[model] for id, by_model in data["times"].items() if model in by_model}
        times = {id: Timing(ns["median_ns"], ns["low_ns"], ns["high_ns"]) for id, ns in rows.items()}
        if COLEBROOK not in times or not all(
            0 < t.low <= t.median <= t.high < math.inf for t in times.values()
        ):
            raise ValueError(f"its {model} times are incomplete")
        results[model] = Benchmark(model, str(about["machine"]), about["points"], about["repeats"], times)
    return results


def save(results: Iterable[Benchmark]) -> Path:
    """Add to what was saved before. From then on these times stand in for the shipped ones."""
    path = saved_path()
    text = json.dumps(to_json((saved_here() | {each.model: each for each in results}).values()), indent=1)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f"{path.name}.new")  # a running dashboard must never see half a file
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise InputError(f"Could not save the times in {path}: {error.strerror}.", "unwritable") from None
    return path


def shipped() -> dict[str, Benchmark]:
    return _read(DATA / "times.json", 0)


def saved_here() -> dict[str, Benchmark]:
    path = saved_path()
    return _read(path, path.stat().st_mtime_ns) if os.path.isfile(path) else {}


@lru_cache(maxsize=4)
def _read(path: Path, _changed: int) -> dict[str, Benchmark]:
    try:
        return from_json(json.loads(path.read_bytes()))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        warnings.warn(f"{path} is passed over ({error}). Run `pipefriction bench` again.", stacklevel=1)
        return {}
