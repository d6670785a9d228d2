"""The parts that the studies are made from, with no study computed."""

import threading
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import pipefriction as pf
from benchmarks.callbacks import ROUTE, study_request, study_wait
from pipefriction.analysis.agreement import Tally, mre_class, rank_correlation
from pipefriction.dashboard.pages._study_links import explorer_settings
from pipefriction.dashboard.server import study_jobs
from pipefriction.dashboard.shell import server
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.studies.scheffe import Scheffe
from pipefriction.studies.steps import Job, part
from pipefriction.studies.tables import Column, Table, to_last_digit
from tests.support import close


@pytest.mark.parametrize(
    ("printed", "value", "agrees"),
    [("0.30", 0.3049, True), ("0.30", 0.3051, False), ("0.3", 0.34, True), ("<0.99", 0.99, False)],
)
def test_a_verdict_comes_from_the_numbers_and_a_cause_is_given_only_for_a_difference(printed, value, agrees):
    pair = {"id": "a", "x": printed, "reproduces": "yes"}, {"x": value}
    for causes, note in ({"a": "bracket"}, "inferred"), ({}, "unexplained"):
        [row] = Table.compared("t", [Column("x", rule=to_last_digit)], [pair], causes).rows
        assert (row.agrees, row.note.partition(":")[0]) == (agrees, "" if agrees else note)


def test_a_tally_of_bands_equals_the_textbook_measures_of_the_whole():
    grid, tally = pf.Domain(eD=(0, 0.05)).grid(90), Tally()
    for band in grid.bands(90):  # the first is the smooth pipe, where Wood has no value
        tally.add(*pf.error_field("wood_1966", band).where_defined())
    P, observed = pf.CORRELATIONS["wood_1966"].unchecked(*grid.points)[1:], pf.colebrook(*grid.points)[1:]
    found, error = tally.agreement(), P / observed - 1
    r2 = 1 - ((P - observed) ** 2).mean() / observed.var()
    expected = (
        89 * 90,
        abs(error).mean(),
        error.min(),
        error.max(),
        r2,
        np.corrcoef(P.flat, observed.flat)[0, 1],
    )
    assert (tally.count, found.mean, found.lowest, found.highest, found.r2, found.pearson) == close(
        expected, 1e-10
    )


def test_a_boundary_of_the_mean_error_belongs_to_the_better_class():
    assert [*map(mre_class, (0.0055, 0.0056, 0.01, 0.03, 0.031))] == [
        "very_good",
        "good",
        "good",
        "weak",
        "poor",
    ]


def test_scheffes_test_on_a_case_worked_by_hand():
    test = Scheffe.of(np.array([[1.0, 2, 3], [2, 3, 4], [6, 8, 10]]))  # variances 1, 1 and 4
    critical = 3 * (20 ** (1 / 3) - 1)  # with 2 and 6 degrees of freedom the tail is (1 + F/3)^-3
    assert (test.means, test.mse, test.degrees_of_freedom) == ((2, 3, 8), 2, 6)
    assert (test.critical_f, test.threshold((1, -1))) == close((critical, (8 * critical / 3) ** 0.5), 1e-12)
    assert (test.estimate((1, 1, -2)), test.groups()) == (-11, [0, 0, 1])


@pytest.mark.parametrize(("groups", "size"), [(2, 6), (4, 10), (5, 675)])
def test_chance_passes_the_critical_f_one_time_in_twenty(groups, size):
    critical = Scheffe.of(np.random.default_rng(0).random((groups, size))).critical_f
    between, within = groups - 1, groups * (size - 1)
    z = within / (within + between * critical)
    assert float(mpmath.betainc(within / 2, between / 2, 0, z, regularized=True)) == close(0.05, 1e-9)


def test_rank_correlation_on_cases_worked_by_hand():
    # The ranks differ by 1, 1, 1, 1 and 0: 1 - 6·4/(5·24).
    assert rank_correlation([1, 10, 100, 1e3, 1e4], [2, 1, 4, 3, 5]) == close(0.8, 1e-12)
    # The tie shares the rank 2.5: 4.5/√(4.5·5).
    assert rank_correlation([1, 2, 2, 9], [1, 2, 3, 4]) == close(0.9**0.5, 1e-12)


def test_a_job_starts_again_after_an_interruption_and_then_keeps_its_result():
    starts = []

    def steps():
        starts.append(1)
        yield 0.5
        if len(starts) == 1:
            raise KeyboardInterrupt
        return "result"

    job = Job(steps)
    with pytest.raises(KeyboardInterrupt):
        list(job.remainder())
    assert list(part(job.remainder(), 0.2, 0.4)) == close([0.3, 0.4], 1e-12)
    assert (list(job.remainder()), job.result, len(starts)) == ([], "result", 2)


def test_while_one_request_computes_the_others_are_answered_at_once_and_nothing_is_computed_twice(
    monkeypatch,
):
    working, may_finish, starts = threading.Event(), threading.Event(), []

    def steps():
        starts.append(1)
        yield 0.25
        working.set()
        assert may_finish.wait(30)
        return study_jobs.StudyPage('{"summary": "done", "sections": [], "figures": []}', {})

    def ask(study, furthest=None):
        return server.test_client().post(ROUTE, json=study_request(study, "lang=en", furthest))

    def progress(answer):
        return answer.json["response"]["study-status"]["children"][0]["props"]["value"]

    monkeypatch.setattr(study_jobs, "STEP_SECONDS", 30)
    monkeypatch.setitem(study_jobs.PAGES, ("muzzo", "published", "en"), Job(steps))
    monkeypatch.setitem(study_jobs.PAGES, ("gama", "published", "en"), Job(steps))
    first = threading.Thread(target=ask, args=["muzzo"])
    first.start()
    try:
        assert working.wait(30)
        answers = [ask(study) for study in ("muzzo", "gama") * 4]  # one thread works, whatever is asked for
        assert [progress(answer) for answer in answers] == [0.25, 0] * 4
        assert all(0.25 <= study_wait(answer.data) <= 9 for answer in answers)
        assert [progress(ask("muzzo", furthest)) for furthest in (0.1, 0.6)] == [0.25, 0.6]  # it only rises
    finally:
        may_finish.set()
        first.join()
    last = ask("muzzo")
    assert (last.json["response"]["study-summary"], study_wait(last.data)) == ({"children": "done"}, None)
    assert len(starts) == 1


def test_the_larger_the_crowd_the_longer_each_is_asked_to_wait(monkeypatch):
    monkeypatch.setattr(study_jobs, "time", SimpleNamespace(monotonic=lambda: 100.0))
    appointments = study_jobs._Appointments()
    waits = [appointments.next() for _ in range(1000)]
    assert (waits[0], waits[100], waits[-1]) == (0.25, 3.25, 9)


@pytest.mark.parametrize("id", pf.STUDIES)
def test_the_explorers_link_holds_a_studys_equations_domain_and_costs(id):
    def spelt(value):
        return (",".join(value) or "none") if isinstance(value, list) else str(value)

    study = pf.study(id)
    link = read_link({name: spelt(value) for name, value in explorer_settings(study).items()})
    assert link.refused == ()
    assert (link.state.methods, link.state.domain) == (study.methods, study.domain)
    assert link.state.cost == (id if id in ("muzzo", "gama") else "numpy")
    assert set(study.recommended) <= set(link.state.compare)
