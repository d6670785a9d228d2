"""`read_pipes` on a DataFrame and on a Path."""

import io
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.checking.command import command_of
from tests.inputs.books import xlsx

TITLES = ["D (m)", "V (m/s)", "k (m)"]


def pipes_frame(**changes):
    return pd.DataFrame(dict(zip(TITLES, ([0.1, 0.2], [1, 2], [0, 0]), strict=True)) | changes)


def faults(pipes):
    return {row: (each.code, each.quantity) for row, each in pipes.problems.items()}


def refusal(data, **answers):
    with pytest.raises(pf.InputError) as error:
        pf.read_pipes(data, **answers)
    return error.value


@pytest.mark.parametrize(("lang", "dialect"), [("en", {}), ("pt", {"sep": ";", "decimal": ","})])
@pytest.mark.parametrize("dtype", [None, str])
def test_a_dataframe_gives_the_pipes_of_its_file(lang, dialect, dtype):
    data = pf.sample_file("pipes", lang)
    frame = pd.read_csv(io.BytesIO(data), dtype=dtype, **dialect)
    before = frame.copy()
    of_frame, of_file = pf.read_pipes(frame), pf.read_pipes(data)
    assert (of_frame.ids, of_frame.problems, of_frame.lines) == (of_file.ids, {}, list(range(1, 25)))
    for name in "Re", "eD", "diameter", "length":
        assert getattr(of_frame, name).tolist() == getattr(of_file, name).tolist()
    pd.testing.assert_frame_equal(frame, before)


@given(st.floats(1e-9, 1e4) | st.sampled_from([2.125, 1.001, 100.125]), st.sampled_from([None, ".", ","]))
def test_a_float_is_read_exactly_whatever_the_decimal_mark(value, decimal):
    frame = pipes_frame(**{"D (m)": [value, "0,5"]})
    assert pf.read_pipes(frame, decimal=decimal).diameter.tolist() == [value, 0.5]


def test_text_follows_the_rules_of_a_file_and_floats_do_not_explain_it():
    frame = pipes_frame(**{"D (m)": [0.25, "1.500"]})
    assert refusal(frame).code == "ambiguous"
    assert pf.read_pipes(frame, decimal=",").diameter.tolist() == [0.25, 1500]
    assert pf.read_pipes(pipes_frame(**{"D (m)": [" 150 mm ", '2"']})).diameter == pytest.approx(
        [0.15, 0.0508]
    )


@pytest.mark.parametrize(
    "lengths",
    [
        *(
            pd.Series([2.125, None], dtype=each)
            for each in (float, "Float64", "float32", "category", "Sparse")
        ),
        *(pd.Series([2.125, blank], dtype=object) for blank in (None, np.nan, pd.NA, pd.NaT, " ")),
        *(pd.Series([each, None], dtype=object) for each in (Decimal("2.125"), np.float32(2.125))),
        pd.Series(["2.1250", None], dtype="string"),
    ],
)
def test_every_kind_of_number_and_of_blank(lengths):
    pipes = pf.read_pipes(pipes_frame(**{"L (m)": lengths}), defaults=pf.PipeDefaults(length=7))
    assert (pipes.length.tolist(), pipes.problems) == ([2.125, 7], {})


@pytest.mark.parametrize(
    "lengths",
    [
        [True, False],
        pd.array([True, True], dtype="boolean"),
        pd.to_datetime(["2020-01-01", "2021-06-30"]),
        pd.to_timedelta([1, 2], unit="s"),
        [np.inf, -np.inf],
        [1j, 2 + 0j],
        [[1], {2: 3}],
    ],
)
def test_what_is_not_a_number_makes_its_row_unreadable(lengths):
    pipes = pf.read_pipes(pipes_frame(**{"L (m)": lengths}))
    assert list(faults(pipes)) == [0, 1]
    assert set(faults(pipes).values()) <= {("not_a_number", "length"), ("unit", "length")}  # as "1 days"


@pytest.mark.parametrize(
    ("index", "with_column", "ids"),
    [
        (pd.Index(["#1", "B"], name="asset"), True, ["#1", "B"]),
        (pd.Index([10**17 + 1, 7], name="fid"), False, ["100000000000000001", "7"]),
        (pd.MultiIndex.from_tuples([("N", 1), ("S", 1)], names=["zone", "n"]), False, ["N / 1", "S / 1"]),
        (pd.Index(["A", "B"]), False, ["A", "B"]),
        (pd.Index(["A", "B"]), True, ["x", "y"]),
        (pd.Index([40, 9]), False, ["1", "2"]),
    ],
)
def test_the_index_gives_the_ids(index, with_column, ids):
    frame = pipes_frame(**({"Pipe": ["x", "y"]} if with_column else {})).set_axis(index)
    assert pf.read_pipes(frame).ids == ids


def test_a_chosen_column_wins_over_the_index_and_keeps_its_number():
    frame = pipes_frame(Street=["x", "y"]).rename_axis("asset")
    assert pf.read_pipes(frame, columns={"id": 4}).ids == ["x", "y"]


def test_an_index_named_for_a_quantity_is_that_column():
    pipes = pf.read_pipes(pipes_frame().set_index("D (m)"))
    assert (pipes.ids, pipes.diameter.tolist()) == (["1", "2"], [0.1, 0.2])


@pytest.mark.parametrize(
    "options", [{"header": [0, 1]}, {}, {"index_col": 0}, {"header": [0, 1], "index_col": 0}]
)
def test_units_may_be_a_second_level_or_the_first_row(options):
    frame = pd.read_csv(io.StringIO("Pipe,Diameter,Flow,Roughness\n,in,L/s,mm\nA,2,5,0.1\n"), **options)
    pipes = pf.read_pipes(frame)
    assert pipes.ids == ["A"]
    assert [*pipes.diameter, *pipes.flow, *pipes.roughness] == pytest.approx([0.0508, 0.005, 1e-4])


def test_duplicate_titles_are_a_question():
    frame = pd.DataFrame([[0.1, 1, 0, 3]], columns=[*TITLES, "V (m/s)"])
    assert refusal(frame).code == "which_column"
    assert pf.read_pipes(frame, columns={"velocity": 4}).velocity.tolist() == [3]


def test_a_total_and_an_empty_row_are_no_pipes_but_a_name_alone_is_unreadable():
    frame = pipes_frame(Pipe=["A", "B"]).reindex(range(4))
    frame.loc[3, "Pipe"] = "Rising main 2"
    frame.loc["Total"] = frame[TITLES].sum()
    pipes = pf.read_pipes(frame)
    assert (pipes.lines, pipes.understanding.table.skipped) == ([1, 2, 4], {5: "summary"})
    assert faults(pipes) == {2: ("missing", "flow")}


def test_a_named_index_keeps_every_named_row():
    frame = (
        pipes_frame(Case=["Max", "Min"])
        .set_axis(["A", "B"])
        .reindex(["Blank", "A", "B"], columns=["Case", *TITLES])
    )
    pipes = pf.read_pipes(frame.rename_axis("Pipe"))
    assert (pipes.ids, faults(pipes)) == (["Blank", "A", "B"], {0: ("missing", "flow")})


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (pd.DataFrame, "empty"),
        (lambda: pipes_frame().iloc[:0], "empty"),
        (lambda: pipes_frame() * np.nan, "empty"),
        (lambda: pd.DataFrame([[0.1, 1, 0]]), "no_titles"),
        (lambda: pipes_frame().rename(columns={"D (m)": "D"}), "needs_unit"),
        (lambda: pd.DataFrame({"Re": np.ones(200_001)}), "too_many_rows"),
        (lambda: pd.DataFrame(np.ones((1, 1001))), "too_many_columns"),
        (lambda: pd.DataFrame(np.ones((10_001, 1000), bool)), "too_many_cells"),
        (lambda: pipes_frame()["D (m)"], "file_type"),
    ],
)
def test_a_dataframe_that_cannot_be_read_is_refused(make, code):
    assert refusal(make()).code == code


def test_the_record_of_a_dataframe_names_its_columns_and_no_file():
    found = pf.check(pf.read_pipes(pipes_frame()), "chen_1979", 0.01)
    record = pf.decision_file(found).decode()
    assert command_of(found) is None
    assert "Pipes given in Python" in record
    assert "“V (m/s)”" in record
    assert "SHA-256" not in record


def test_a_path_is_read_and_named_in_the_command(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    Path("town").mkdir()
    (path := Path("town/mains.xlsx")).write_bytes(xlsx(A=[TITLES, [2.125, 1, 0]]))
    pipes = pf.read_pipes(path)
    assert pipes.diameter.tolist() == [2.125]
    assert pipes.file == pf.read_pipes(path.read_bytes(), name=str(path)).file
    assert pf.read_pipes(path, name="Mains").file.name == "Mains"
    assert command(*command_of(pf.check(pipes, "chen_1979", 0.01)).split()[1:])[0] == 0


def test_a_path_that_cannot_be_read_is_refused_in_words(tmp_path):
    with (large := tmp_path / "large.csv").open("wb") as file:
        file.truncate(20 * 2**20 + 1)
    assert "20 MB" in str(refusal(large))
    assert "No such file" in str(refusal(tmp_path / "missing.csv"))
    assert refusal(tmp_path).code == "file"
    assert "pathlib.Path" in str(refusal(str(large)))
