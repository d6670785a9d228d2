"""Every row of a list is a pipe, an unreadable row, or set aside under its kind."""

import io
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.checking.columns import Choices
from pipefriction.checking.reading import open_file, understand
from pipefriction.inputs.tables.edits import Edit
from pipefriction.reports.locales import translator
from tests.inputs.books import xlsx

INPUTS = Path(__file__).parents[1] / "data" / "inputs"
HEADER = "Pipe,Diameter (mm),Length (m),Flow (L/s),Roughness (mm)"
PIPES = ["T1,200,1250,40,0.1", "T2,150,830,22,0.1", "T3,100,410,9.5,0.05"]
FREE = ["North main,200,1250,40,0.1", "Mill lane,150,830,22,0.1", "Spur,100,410,9.5,0.05"]


def text(*lines):
    return "\n".join(lines)


def account(data):
    """The names of the pipes read, the lines that are unreadable, and the lines set aside."""
    pipes = pf.read_pipes(data)
    names = [name for row, name in enumerate(pipes.ids) if row not in pipes.problems]
    return names, [pipes.lines[row] for row in pipes.problems], pipes.understanding.table.skipped


@pytest.mark.parametrize(
    ("name", "verdict", "ids", "worst", "skipped"),
    [
        ("hash_name.csv", "fail", ["T1", "#2", "T3"], 2.15, {}),
        (
            "totals.csv",
            "pass",
            ["T1", "T2", "T3"],
            0.682,
            {2: "heading", 5: "summary", 6: "heading", 8: "summary"},
        ),
        (
            "link_table.txt",
            "pass",
            ["Pipe 1", "Pipe 2", "Pipe 3"],
            0.753,
            {1: "title", 8: "not_a_pipe", 9: "not_a_pipe"},
        ),
    ],
)
def test_lists_that_were_misread(name, verdict, ids, worst, skipped):
    assert account(INPUTS / name) == (ids, [], skipped)
    found = pf.check(pf.read_pipes(INPUTS / name), "swamee_jain_1976", 0.01)
    assert (found.verdict, float(f"{100 * found.to_frame()['error'].max():.3g}")) == (verdict, worst)
    for lang in "en", "pt":
        assert all(translator(lang)(f"decision.skipped.{kind}") for kind in skipped.values())


def as_workbook(lines):
    return xlsx(Pipes=[[cell or None for cell in line.split(",")] for line in lines])


def as_frame(lines):
    return pd.read_csv(io.StringIO(text(*lines)), keep_default_na=False, na_values=[""])


FORMS = {"text": lambda lines: text(*lines), "workbook": as_workbook, "frame": as_frame}
NAMES = ["#2", "# 2", "#T2", "Total", "Max", "Min", "Media", "Soma", "Σ", "// 3", "%A", "Total length"]
NAMES += ["Pump discharge", "Pump 9", "Valve 7", "Sector 1", "Note: old", "Gesamt", "-"]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", NAMES)
def test_a_name_never_drops_a_pipe(name, form):
    for at in range(3):
        rows = [name + row[2:] if place == at else row for place, row in enumerate(PIPES)]
        assert account(FORMS[form]([HEADER, *rows])) == ([row.split(",")[0] for row in rows], [], {})


@pytest.mark.parametrize("name", ["T4", "#4", "Total", "Max", "Main", "Pump discharge", "Valve 7", ""])
@pytest.mark.parametrize(
    "values", [",300,5,0.1", "80,300,,0.1", "80,300,5,", ",,5,0.1", "#REF!,#REF!,#REF!,#REF!"]
)
def test_a_pipe_that_lacks_a_cell_is_unreadable(name, values):
    assert account(text(HEADER, *PIPES, f"{name},{values}")) == (["T1", "T2", "T3"], [5], {})


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "row",
    [
        "Total,,2490,,",
        "Total length,-,2490,-,-",
        "TOTAL:,,,,",
        "Total,,#REF!,#REF!,",
        "Total,450,2490,,",
        "Total,150,2490,71.5,0.083",
        ",,2490,,",
        ",Total,2490,71.5,",
        ",450,2490,71.5,0.25",
        "Média,150,830,23.8,0.083",
        "Max,,1250,40,0.1",
        "Std dev,50,420,15.3,0.029",
        "Итого,450,2490,71.5,0.25",
        "合计,,2490,71.5,",
        "Ukupno,450,2490,71.5,0.25",
        "Ukupno,,2490,71.5,",
        "Keskiarvo,150,830,23.83,0.0833",
    ],
)
def test_a_total_is_known_by_what_it_lacks_or_by_its_sums(row, form):
    pipes = [PIPES[0], "T2,140,830,22,0.1", "T3,110,410,9.5,0.05"] if row.startswith("Kesk") else PIPES
    line = 4 if form == "frame" else 5
    assert account(FORMS[form]([HEADER, *pipes, row])) == (["T1", "T2", "T3"], [], {line: "summary"})


@pytest.mark.parametrize(
    "rows",
    [
        ["P1,100,100,10,0.1", "P2,200,200,20,0.2", "P3,300,300,30,0.3"],
        ["A,100,100,10,0.1", "B,100,100,10,0.1", "C,100,100,10,0.1", "D,300,300,30,0.3"],
        ["P1,100,100,10,0.1", "P2,200,200,20,0.2", "Main,300,300,30,0.3"],
        ["P1,100,100,10,0.1", "P2,200,200,20,0.1", "Main,150,150,15,0.1"],
        ["North,100,100,10,0.1", "South,100,100,10,0.1", "East,100,100,10,0.1", "West,100,100,10,0.1"],
        ["P1,100,100,10,0.1", "P2,100,100,10,0.1", "Media,100,100,10,0.1"],
        ["P1,100,100,10,0.1", "Total,100,100,10,0.1"],
        ["P1,100,100,10,0.1", "P2,200,200,20,0.2", "Max,200,200,20,0.2"],
    ],
)
def test_a_pipe_that_happens_to_be_a_sum_or_a_mean_stays(rows):
    assert account(text(HEADER, *rows)) == ([row.split(",")[0] for row in rows], [], {})


def test_subtotals_count_from_their_heading_and_stay_totals_when_a_pipe_is_edited():
    lines = [HEADER, "Zona alta,,,,", *PIPES[:2], "Subtotal,350,2080,62,0.2", "Zona baixa,,,,", PIPES[2]]
    lines += ["Subtotal,100,410,9.5,0.05", "Total,450,2490,71.5,0.25"]
    skipped = {2: "heading", 5: "summary", 6: "heading", 8: "summary", 9: "summary"}
    assert account(text(*lines)) == (["T1", "T2", "T3"], [], skipped)
    edited = understand(open_file(text(*lines), "a.csv"), Choices(edits=(Edit(3, 1, "250"),))).table
    assert (edited.column(1), edited.skipped) == (["250", "150", "100"], skipped)


def test_a_block_of_statistics_and_of_lengths_by_size_is_set_aside():
    block = [
        "Mean,150,830,23.83,0.0833",
        "Median,150,830,22,0.1",
        "Max,200,1250,40,0.1",
        "Total DN 200,200,1250,,",
    ]
    assert account(text(HEADER, *PIPES, *block)) == (
        ["T1", "T2", "T3"],
        [],
        dict.fromkeys(range(5, 9), "summary"),
    )


def test_a_sum_that_takes_in_the_total_above_it_is_a_total():
    rows = ["Total,,2490,71.5,", "Total,450,4980,143,0.25"]
    assert account(text(HEADER, *PIPES, *rows)) == (["T1", "T2", "T3"], [], {5: "summary", 6: "summary"})


def test_epanets_link_table_is_read_with_spaces_for_its_tabs():
    spaced = (INPUTS / "link_table.txt").read_text().replace("\t", "   ")
    assert account(spaced) == account(INPUTS / "link_table.txt")


def test_totals_without_ids_and_between_spaces():
    bare = [line.partition(",")[2] for line in (HEADER, *PIPES)]
    for row in "Total,2490,71.5,", ",2490,71.5,", "450,2490,71.5,0.25":
        assert account(text(*bare, row)) == (["2", "3", "4"], [], {5: "summary"})
    spaced = text(HEADER, *PIPES, "Total,2490,71.5").replace(",", "   ")
    assert account(spaced) == (["T1", "T2", "T3"], [], {5: "summary"})


@pytest.mark.parametrize(
    ("pipes", "row", "kind"),
    [
        (PIPES, "Sector 1", "heading"),
        (PIPES, "Old town", "heading"),
        (PIPES, "Sector 1,,,,,checked", "heading"),
        (PIPES, "Северный район", "heading"),
        (PIPES, "T9", None),
        (PIPES, "V7", None),
        (PIPES, "T9 100 300 5 0.1", None),
        (PIPES, "Old main road;100;300;5;0.1", None),
        (PIPES, "Flows as measured in May: see the report", "note"),
        (PIPES, ",,,,,checked", "note"),
        (FREE, "Setor 2", "heading"),
        (FREE, "Old town:", "heading"),
        (FREE, "Ramal São João", None),
    ],
)
def test_words_alone_are_a_heading_unless_they_could_name_a_pipe(pipes, row, kind):
    _, unreadable, skipped = account(text(f"{HEADER},Remarks", pipes[0], row, *pipes[1:]))
    assert (unreadable, skipped) == (([], {3: kind}) if kind else ([3], {}))


def test_notes_under_the_list_are_set_aside():
    for pipes in PIPES, FREE:
        found = account(text(HEADER, *pipes, "", "Prepared by Ana", "Source: the archive"))
        assert found[1:] == ([], {6: "note", 7: "note"})


@pytest.mark.parametrize(
    ("row", "kind"),
    [
        ("# T9,25,10,0.15,0.15", "commented_pipe"),
        ("// T9,25 mm,10 m,0.15 L/s,0.15 mm", "commented_pipe"),
        ("# flows measured, 2024", "comment"),
        ("#checked", "comment"),
        ("% id,D,L,Q,k", "comment"),
    ],
)
def test_a_pipe_that_is_commented_out_has_its_own_kind(row, kind):
    assert account(text(HEADER, row, *PIPES)) == (["T1", "T2", "T3"], [], {2: kind})


def test_comments_without_ids_between_spaces_and_in_a_workbook():
    assert account("D (mm);Q (L/s);k (mm)\n100;5;0,1\n#25;1;0,1\n#NV;1;0,1") == (
        ["2"],
        [4],
        {3: "commented_pipe"},
    )
    assert account("id D(mm) Q(L/s) k(mm)\nA 100 5 0\n# B 25 1 0\n#3 80 2 0") == (
        ["A", "#3"],
        [],
        {3: "commented_pipe"},
    )
    book = as_workbook([HEADER, "# T9,25,10,0.15,0.15", "# checked", *PIPES])
    assert account(book) == (["# T9", "T1", "T2", "T3"], [], {3: "comment"})


def test_a_pipe_above_the_header_is_unreadable_but_a_title_is_not():
    lines = ["Town mains,2024", "Temperature,20,Gravity,9.81", PIPES[0], HEADER, "1,2,3,4,5", *PIPES[1:]]
    assert account(text(*lines)) == (["T2", "T3"], [3], {1: "title", 2: "title", 5: "header"})


@pytest.mark.parametrize(
    "row", ["T0,-,-,-,-", "T0,TBD,TBD,TBD,TBD", "T0,,,,,PE", "T0,n/a,n/a,n/a,n/a", "C,,,,"]
)
def test_a_first_pipe_without_numbers_is_not_taken_into_the_header(row):
    assert account(text(f"{HEADER},Material", row, *PIPES)) == (["T1", "T2", "T3"], [2], {})


@pytest.mark.parametrize(
    ("title", "pipe", "others"),
    [
        ("Type", "Pipe", ["Pump", "PRV", "Gate valve"]),
        ("Link Type", "CVPIPE", ["PUMP", "TCV", "FCV"]),
        ("Tipo", "Tubo", ["Bomba", "Válvula de gaveta", "Registro"]),
    ],
)
def test_a_column_of_types_sets_pumps_and_valves_aside(title, pipe, others):
    rows = [f"Pump discharge,150,20,5,0.1,{pipe}", f"L2,,,5,,{others[0]}", f"L3,100,0,5,0,{others[1]}"]
    rows += [f"L4,100,1,5,0.1,{others[2]}", "L5,100,50,5,0.1,Check valve"]
    skipped = dict.fromkeys([3, 4, 5], "not_a_pipe")
    assert account(text(f"{HEADER},{title}", *rows)) == (["Pump discharge", "L5"], [], skipped)


def test_a_type_that_is_not_the_rows_own_drops_nothing():
    for title in "Type", "From type":
        assert account(text(f"{HEADER},{title}", f"{PIPES[0]},Pump", f"{PIPES[1]},Gravity")) == (
            ["T1", "T2"],
            [],
            {},
        )


def test_pumps_and_valves_are_known_by_their_names_only_where_they_lack_a_pipes_values():
    rows = ["PMP-1,,,20,", "Válvula 2,100,,6,", "Pump discharge,150,,20,", "Pump 3,150,,20,"]
    pipes = pf.read_pipes(text(HEADER, *PIPES, *rows), defaults=pf.PipeDefaults(1e-4))
    assert (pipes.ids[3:], pipes.problems) == (["Pump discharge", "Pump 3"], {})
    assert pipes.understanding.table.skipped == {5: "not_a_pipe", 6: "not_a_pipe"}


CELLS = st.sampled_from(
    ["", "", "-", "0", "100", "1.500", "2,5", "1e308", "#N/A", "5 mm", "Pump", "a b c", *NAMES]
)


@settings(max_examples=150)
@given(
    st.lists(st.lists(CELLS, max_size=7), max_size=6), st.integers(0, 6), st.sampled_from([";", "\t", "  "])
)
def test_no_line_is_lost(rows, at, separator):
    given_rows = [line.split(",") for line in (f"{HEADER},Type", *PIPES)]
    lines = [separator.join(row) for row in (*rows[:at], *given_rows, *rows[at:])]
    try:
        table = understand(open_file(text(*lines), "a.csv"), Choices()).table
    except pf.InputError:
        return
    filled = {number for number, line in enumerate(lines, 1) if line.strip("; \t")}
    assert not table.skipped.keys() & set(table.lines)
    header = filled - table.skipped.keys() - set(table.lines)
    assert 1 <= len(header) <= 3
    assert {"T1", "T2", "T3"} <= set(table.column(0))
