"""An edited list is saved as a workbook that gives the same pipes."""

import io

import numpy as np
import openpyxl
import pytest

import pipefriction as pf
from pipefriction.checking.columns import Choices
from pipefriction.inputs.column_names import names_pipes
from pipefriction.inputs.tables import read_table
from pipefriction.inputs.tables.edits import Edit, edited
from pipefriction.reports.checking.spreadsheets import list_workbook
from tests.inputs.books import xlsx
from tests.support import DATA

TITLES = "Pipe;D (mm);Q (L/s);k (mm);L (m)\n"


def saved(data, *edits, **answers):
    return list_workbook(edited(read_table(data, is_header=names_pipes), edits), Choices(**answers))


def rows_of(book):
    return list(openpyxl.load_workbook(io.BytesIO(book)).active.rows)


@pytest.mark.parametrize(
    "data",
    [
        pf.sample_file("pipes"),
        pf.sample_file("pipes", "pt"),
        (DATA / "results" / "pipes.csv").read_bytes(),
        *(
            (DATA / "inputs" / name).read_bytes()
            for name in ("rede.xlsx", "oil_cP.csv", "feet_and_inches.csv")
        ),
        "A title\n\nD;Q;k\nmm;L/s;mm\n100;5;0,1\n\n80;4;0,2\n",  # pipes that are named by their lines
    ],
    ids=range(7),
)
def test_it_reads_back_as_the_same_pipes(data):
    before, after = (pf.read_pipes(each, units={"flow": "L/s"}) for each in (data, saved(data)))
    assert (after.ids, after.lines, after.problems) == (before.ids, before.lines, before.problems)
    for name in "Re", "eD", "diameter", "length":
        np.testing.assert_allclose(getattr(after, name), getattr(before, name), rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "answers", "lengths"),
    [
        (TITLES.replace(";", ",") + "A,100,5,1,1.500\nB,100,5,1,2.250 km", {}, [1.5, 2250]),
        (TITLES + "A;100;5;1;1,500\nB;100;5;1;2,250 m", {"decimal": ","}, [1.5, 2.25]),
        (TITLES + "A;100;5;1;1,500\nB;100;5;1;2,250 m", {"decimal": "."}, [1500, 2250]),
        (TITLES + "A;100;5,5;1;1.500\nB;100;5;1;2.250 m", {"decimal": ","}, [1500, 2250]),
        (
            "Pipe;D (mm);Q (L/s);k (mm);X (m)\nA;100;5;1;1,500",
            {"decimal": ".", "columns": {"length": 5}},
            [1500],
        ),
    ],
)
def test_a_number_with_two_readings_keeps_the_one_that_it_had(text, answers, lengths):
    pipes = pf.read_pipes(saved(text, **answers), columns=answers.get("columns"))
    assert pipes.length.tolist() == lengths


def test_a_question_about_the_decimal_mark_stays_a_question():
    with pytest.raises(pf.InputError) as raised:
        pf.read_pipes(saved(TITLES + "A;100;5;1;1,500"))
    assert raised.value.code == "ambiguous"


@pytest.mark.parametrize("typed", ["2,125", "2,125 L/s"])
def test_a_typed_cell_keeps_the_meaning_of_its_language(typed):
    book = saved(TITLES + "A;102.3;5.5;0.1;10\nB;80.5;4.5;0.1;10", Edit(2, 2, typed, ","))
    assert pf.read_pipes(book).flow == pytest.approx([0.002125, 0.0045], rel=1e-14)


def test_names_stay_text_and_numbers_are_numbers():
    names = ["=1+1", "007", "1,500", "@x", "<r>a</r>", "http://a.example"]
    rows = rows_of(saved(TITLES + "".join(f"{name};102,3;5;0,1;10\n" for name in names), Edit(3, 0, "1.200")))
    names[1] = "1.200"
    assert [(row[0].data_type, row[0].value) for row in rows[1:]] == [("s", name) for name in names]
    assert [cell.value for cell in rows[1][1:]] == [102.3, 5, 0.1, 10]


def test_the_titles_the_units_and_unused_columns_are_kept():
    rows = [["Pipe", "D", "Q", "k", "Year"], ["-", "mm", "L/s", "mm", "-"], ["A", 100, 1.125, 0.1, 1998]]
    assert [[cell.value for cell in row] for row in rows_of(saved(xlsx(List=rows)))] == rows


def test_a_row_whose_cells_are_out_of_step_stays_unreadable():
    pipes = pf.read_pipes(saved("Pipe,D (mm),Q (L/s),k (mm)\nA,100,5,0.1\nB,102,3,5,0.1\nC,80,4,0.1"))
    assert (pipes.ids, list(pipes.problems)) == (["A", "B", "C"], [1])


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_columns_and_units_that_were_chosen_stay_with_the_list(lang):
    table = read_table("Strang;Weite;Q;Rauheit\n;mm;L/s;mm\nA;100;36;0,5", is_header=names_pipes)
    choices = Choices({"diameter": 2, "roughness": 4}, {"flow": "m3/h"})
    pipes = pf.read_pipes(list_workbook(table, choices, lang))
    assert [pipes.diameter[0], pipes.flow[0], pipes.roughness[0]] == pytest.approx([0.1, 0.01, 5e-4], 1e-12)
