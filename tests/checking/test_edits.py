"""An edit changes one cell of the table as it was read."""

import pytest

import pipefriction as pf
from pipefriction.checking.columns import Choices
from pipefriction.checking.pipes import NO_DEFAULTS
from pipefriction.checking.reading import file_pipes
from pipefriction.inputs.tables.edits import Edit

LIST = "Mains, rev. 2\nPipe;D (mm);Q (L/s);k (mm)\nA;100;1.250;0,1\n\nB;50;2;0,1\n"


def edited(*edits, text=LIST):
    return file_pipes(text, "mains.csv", Choices(edits=edits), NO_DEFAULTS)


@pytest.mark.parametrize(
    ("text", "decimal", "flow"),
    [
        ("2,125", ",", 2.125),
        ("2.125", ".", 2.125),
        ("2.5", ",", 2.5),
        ("7,200 m³/h", ",", 2),
        (" 3 ", ".", 3),
    ],
)
def test_a_typed_cell_is_read_in_its_own_language_and_changes_no_other(text, decimal, flow):
    pipes = edited(Edit(5, 2, text, decimal))
    assert (1000 * pipes.flow).tolist() == pytest.approx([1250, flow], 1e-12)
    assert (pipes.lines, pipes.file) == ([3, 5], edited().file)


@pytest.mark.parametrize(
    ("text", "code"), [("2,125", "ambiguous"), ("2 kg", "unit"), ("two", "not_a_number")]
)
def test_a_cell_that_a_box_would_refuse_says_why(text, code):
    assert edited(Edit(5, 2, text, ".")).problems[1].code == code


def test_rows_are_added_and_deleted_and_the_others_keep_their_lines():
    added = (Edit(6, column, text) for column, text in enumerate(["C", "80", "5", "0"]))
    pipes = edited(*added, *(Edit(3, column, "") for column in range(4)))
    assert (pipes.ids, pipes.lines) == (["B", "C"], [5, 6])
    assert pipes.understanding.table.skipped == {1: "title", 3: "deleted"}


def test_a_row_with_spare_cells_stays_unreadable_until_they_are_cleared():
    text = "D (mm),Q (L/s),k (mm)\n100,5,0.1\n100,5,5,0.1\n"
    assert edited(Edit(3, 1, "5.5"), text=text).problems[1].code == "misaligned"
    assert edited(Edit(3, 1, "5.5"), Edit(3, 2, "0.1"), Edit(3, 3, ""), text=text).problems == {}


@pytest.mark.parametrize("edit", [Edit(0, 0, "1"), Edit(3, 4, "1"), Edit(3, -1, "1")])
def test_a_cell_outside_the_table_is_refused(edit):
    with pytest.raises(pf.InputError, match="no cell"):
        edited(edit)
