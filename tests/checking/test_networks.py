import csv
import tempfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.checking import network_solving
from pipefriction.checking.engine_input import engine_input
from tests.programs import require_epanet
from tests.support import close, shared_file

SAMPLE = pf.sample_file("network").decode()
ONE_PIPE = "[JUNCTIONS]\nHYDRANT 0 {demand}\n[RESERVOIRS]\nR 900\n[PIPES]\n{pipe}\n[OPTIONS]\n{options}\n"


@pytest.fixture(scope="module", autouse=True)
def _epanet():
    require_epanet()


def one_pipe(options="Units LPS\nHeadloss D-W", pipe="P R HYDRANT 100 100 0.1", demand=10):
    return ONE_PIPE.format(demand=demand, pipe=pipe, options=options)


def refusal(data, **settings):
    with pytest.raises(pf.InputError) as caught:
        pf.read_pipes(data, **settings)
    return caught.value


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "Balerma",
        "MarchiRural",
        "EXN",
        "Poulakis",
        "Poulakis_edited",
        "5fcvs",
        "epynet_testnetwork",
        "zeroflow-cv",
    ],
)
def test_results_agree_with_epanets_own(name):
    pipes = pf.read_pipes(shared_file(f"networks/{name}.inp").read_bytes())
    rows = list(csv.DictReader(shared_file(f"networks/{name}.expected.csv").read_text("utf-8").splitlines()))
    rows = [row | {"flow_m3s": "0", "re": "0"} if float(row["re"]) < 1 else row for row in rows]  # residues
    found = pf.check(pipes, "swamee_jain_1976", 0.01)
    assert list(pipes.ids) == [row["pipe_id"] for row in rows]
    for key, values, noise in (
        ("length_m", pipes.length, 0),
        ("diameter_m", pipes.diameter, 0),
        ("flow_m3s", pipes.flow, 1e-9),
        ("re", pipes.Re, 0.01),
        ("rr", pipes.eD, 0),
        ("f_colebrook", found.reference, 0),
        ("swamee_jain_error_pct", 100 * found.error, 1e-5),
    ):
        np.testing.assert_allclose(values, [float(row[key] or "nan") for row in rows], rtol=1e-4, atol=noise)
    assert found.counts["over_tolerance"] == sum(
        abs(float(row["swamee_jain_error_pct"] or 0)) > 1 for row in rows
    )
    assert bool(pipes.network.warnings) == (name in ("EXN", "5fcvs"))
    assert pipes.network.is_balanced


def test_us_units_an_accent_and_utf_16_are_read():
    text = one_pipe(
        "Units GPM\nHeadloss D-W\nViscosity 2\nSpecific Gravity 0.9", "Tubería R HYDRANT 1000 6 0.5", 500
    )
    pipes = pf.read_pipes(text.encode("utf-16"))
    assert (pipes.ids, pipes.lines) == (["Tubería"], [6])
    read = pipes.length[0], pipes.roughness[0], pipes.flow[0], pipes.network.nu, pipes.defaults.rho
    assert read == close((304.8, 0.1524e-3, 500 * 3.785411784e-3 / 60, 2.04386688e-6, 899.98), 1e-5)


@pytest.mark.parametrize(
    ("option", "name", "value"), [("H-W", "Hazen-Williams", 130), ("C-M", "Manning", 0.011)]
)
def test_a_coefficient_is_never_read_as_a_height(option, name, value):
    text = one_pipe(f"Units LPS\nHeadloss {option}", f"P R HYDRANT 100 400 {value}")
    assert name in str(refusal(text))
    assert pf.read_pipes(text, defaults=pf.PipeDefaults(1e-4)).eD.tolist() == close([2.5e-4], 1e-9)


def test_a_roughness_that_the_engine_made_up_is_not_judged():
    [problem] = pf.read_pipes(one_pipe(pipe="P R HYDRANT 100 400")).problems.values()
    assert (problem.status, problem.quantity) == ("unreadable", "roughness")


def test_lines_are_parted_and_ended_as_the_engine_does():
    lines = [
        "A_long_line_leaves_its_end R HYDRANT 1000.000 100.0000 0.1000 0 Open",
        '"Rising main 1" R HYDRANT 900 100 0.2',
        '"P" "R" "HYDRANT" 900 100 1   ;',
        "No\u00a0wall R HYDRANT 900 100",
    ]
    pipes = pf.read_pipes(one_pipe(pipe="\n".join(lines)) + "[END]\n[PIPES]\nP R HYDRANT\n" + "x" * 2000)
    assert (pipes.ids[1:], pipes.lines) == (["Rising main 1", "P", "No\u00a0wall"], [6, 7, 8, 9])
    assert (pipes.roughness[:3].tolist(), list(pipes.problems)) == (close([1e-4, 2e-4, 1e-3], 1e-9), [3])


def test_lines_that_name_files_are_removed_and_nothing_is_left_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    named = f' hydraulics save {tmp_path}/a\n"HYDR" USE {tmp_path}/b\nMap c\n[report]\nfile {tmp_path}/d'
    text = one_pipe(f"Units LPS\nHeadloss D-W\n{named}\n[TIMES]\nHydraulic Timestep 1:00")
    pipes, kept = pf.read_pipes(text), engine_input(text).text
    assert (pipes.network.removed_lines, pipes.flow[0]) == ((10, 11, 12, 14), close(0.01, 1e-5))
    assert (str(tmp_path) in kept, "HYDRANT 0 10" in kept, "Hydraulic Timestep" in kept) == (
        False,
        True,
        True,
    )
    assert list(tmp_path.iterdir()) == []
    # The engine would read the end of a long line as a line of its own.
    assert refusal(one_pipe("Units LPS" + " " * 1014 + "HYDRAULICS USE x")).code == "long_line"
    assert "USE" not in engine_input(one_pipe("Units LPS ;" + " " * 1012 + "HYDRAULICS USE x")).text


def test_the_engines_refusal_names_the_fault():
    assert "NOWHERE" in str(refusal(one_pipe(pipe="P R NOWHERE 100 100 0.1")))
    assert "Error 223" in str(refusal("Dear all,", name="letter.inp"))


def test_a_solve_is_ended_at_the_time_limit(monkeypatch):
    monkeypatch.setattr(network_solving, "SOLVE_SECONDS", 0.001)
    assert refusal(SAMPLE).code == "solve_time"


@pytest.mark.parametrize(
    ("binding", "code"), [("raise ImportError", "no_epanet"), ("import os; os._exit(139)", "epanet_stopped")]
)
def test_a_missing_or_dying_engine_is_a_message(binding, code, tmp_path, monkeypatch):
    (tmp_path / "epanet_plus.py").write_text(binding)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert refusal(SAMPLE).code == code


@given(
    st.lists(
        st.sampled_from(["[OPTIONS]", '"[options]"', "[PIPES]", "HYDR", "USE x", *' \t\n\n";\x00\x0c']),
        max_size=12,
    )
)
def test_no_spelling_carries_a_file_into_the_options(pieces):
    section = ""
    for line in engine_input("[OPTIONS]\n" + "".join(pieces)).text.splitlines():
        first = line.lstrip('" \t').upper()
        section = first if first.startswith("[") else section
        assert not (section.startswith("[OPTIONS]") and first.startswith("HYDR"))
