"""Muzzo's Table 2, against merely evaluating its 43 formulas at the same points."""

import time
from collections import deque

import numpy as np

import pipefriction as pf
from benchmarks.peak import peak_megabytes
from benchmarks.report import against
from pipefriction.cost import time_interleaved
from pipefriction.formula import in_chunks
from pipefriction.studies import muzzo


def run() -> None:
    peak = peak_megabytes("pipefriction.reproduce('muzzo')")
    study = pf.study("muzzo")
    Re, eD = (axis.ravel() for axis in np.broadcast_arrays(*study.domain.grid().points))

    def bare() -> None:
        for id in study.methods:
            in_chunks(pf.CORRELATIONS[id].formula.function, Re, eD)

    jobs = {"bare": bare, "Table 2": lambda: deque(muzzo.table_2(), maxlen=0)}
    times = {name: each.median for name, each in time_interleaved(jobs, 3, clock=time.process_time).items()}
    for name, seconds in times.items():
        print(f"  {name}: {seconds:.2f} s")
    for id in pf.STUDIES:
        marks = _step_times(id)
        print(f"  {id}: {marks.sum():.2f} s in {len(marks)} steps, the longest {marks.max():.2f} s")
    against("Table 2 over bare evaluation", times["Table 2"] / times["bare"], at_most=1.5)
    against("Peak memory of the whole process, MB", peak, at_most=300)


def _step_times(id: str) -> np.ndarray:
    marks = [time.process_time()]
    pf.reproduce(id, progress=lambda _: marks.append(time.process_time()))
    return np.diff(marks)
