"""Muzzo's Table 2 against merely evaluating its 43 formulas, and a class that opens his study together."""

import json
import time
import urllib.request
from collections import deque
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import pipefriction as pf
from benchmarks.callbacks import ROUTE, study_request, study_wait
from benchmarks.peak import peak_megabytes
from benchmarks.report import against
from benchmarks.servers import under_gunicorn
from pipefriction.analysis.cost import time_interleaved
from pipefriction.formula import in_chunks
from pipefriction.inputs.validation import Array
from pipefriction.studies import muzzo

STUDENTS = 300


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
    (alone, _), (together, stall) = _first_opening(1), _first_opening(STUDENTS)
    print(f"First opening, on one worker: {alone:.1f} s alone, {together:.1f} s for {STUDENTS} at once")
    print(f"The slowest health check meanwhile: {stall:.2f} s")


def _step_times(id: str) -> Array:
    marks = [time.process_time()]
    pf.reproduce(id, progress=lambda _: marks.append(time.process_time()))
    return np.diff(marks)


def _open_study(address: str) -> None:
    """As the page's timer does."""
    body = json.dumps(study_request("muzzo")).encode()
    request = urllib.request.Request(address + ROUTE, body, {"Content-Type": "application/json"})
    while True:
        with urllib.request.urlopen(request, timeout=120) as response:
            wait = study_wait(response.read())
        if wait is None:
            return
        time.sleep(wait)


def _first_opening(students: int) -> tuple[float, float]:
    """Seconds until all have the study from a new worker, and the longest that another request waited."""
    with under_gunicorn(WEB_CONCURRENCY="1") as server, ThreadPoolExecutor(students) as pool:
        start, stall = time.perf_counter(), 0.0
        visits = [pool.submit(_open_study, server.address) for _ in range(students)]
        while not all(visit.done() for visit in visits):
            asked = time.perf_counter()
            urllib.request.urlopen(f"{server.address}/healthz", timeout=120).close()
            stall = max(stall, time.perf_counter() - asked)
            time.sleep(0.05)
        for visit in visits:
            visit.result()
        return time.perf_counter() - start, stall
