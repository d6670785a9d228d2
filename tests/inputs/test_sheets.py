"""Workbooks and headers are read as they look."""

import io
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
import xlwt

import pipefriction as pf
from pipefriction.checking.reading import open_file
from pipefriction.inputs.titles import full_titles
from tests.inputs.books import ods, ods_of, ods_row, saved, xls, xlsx
from tests.support import close

INPUTS = Path(__file__).parents[1] / "data" / "inputs"
HEADER = ["Pipe", "Diameter (mm)", "Flow (L/s)", "Roughness (mm)", "Temperature (°C)"]
ROWS = [HEADER, ["P1", 100, 10, 0.5, 80], ["P2", 150, 12, 0.5, 60]]


def table_of(data, sheet=None):
    return open_file(data, "list", sheet)


def book_of(rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    return book


def faults(data):
    pipes = pf.read_pipes(data)
    return {pipes.lines[row]: fault.text for row, fault in pipes.problems.items()}


def refusal(data, **choices):
    with pytest.raises(pf.InputError) as caught:
        pf.read_pipes(data, **choices)
    return caught.value.code, caught.value.details


def checked(name):
    return pf.check(pf.read_pipes(INPUTS / name), "swamee_jain_1976", 0.01)


def test_the_inside_diameter_under_a_group_title_is_the_bore():
    found = checked("two_row_header.xlsx")
    frame = found.to_frame()
    assert (found.verdict, frame["diameter_m"].tolist()) == ("pass", close([0.09, 0.0514], 1e-12))
    assert frame["head_loss_m"].sum() == pytest.approx(11.78, abs=0.005)


def test_a_merged_temperature_holds_for_all_its_rows():
    assert checked("merged_cells.xlsx").to_frame()["error"].tolist() == pytest.approx([0.00388] * 3, abs=5e-6)
    assert table_of((INPUTS / "merged_cells.xlsx").read_bytes()).column(4) == ["80"] * 3


def test_an_error_cell_leaves_the_verdict_undecided():
    assert (checked("error_cell.xlsx").verdict, faults(INPUTS / "error_cell.xlsx")) == (
        "undecided",
        {3: "#DIV/0!"},
    )


def test_a_stray_cell_on_another_sheet_does_no_harm():
    pipes = pf.read_pipes(INPUTS / "stray_cell.xlsx")
    assert (len(pipes), pipes.understanding.table.other_sheets) == (20, ())
    assert refusal(INPUTS / "stray_cell.xlsx", sheet="Scratch")[0] == "too_many_cells"


def test_the_sheet_most_like_a_pipe_list_is_the_one_reported_on():
    code, details = refusal(INPUTS / "notes_first.xlsx")
    assert (code, details["quantity"], "Diameter_mm" in details["titles"]) == ("needs_column", "flow", True)


def test_a_factor_may_stand_in_the_row_of_units():
    assert table_of((INPUTS / "scaled_unit.txt").read_bytes()).units == (
        "Link ID",
        "ft",
        "in",
        "0.001 ft",
        "GPM",
    )
    assert table_of("Pipe,D,L,k,Material\nA,1000 mm,1000 m,0.1 mm,PE\nB,1,1,1,PE").lines == [2, 3]


def test_units_between_spaces_find_their_columns():
    lines = [
        "Pipe  Length  Diameter  Material  Flow",
        "      ft      in                  gpm",
        "A  9  4  PVC  5",
    ]
    table = table_of("\n".join(lines))
    assert table.units == ("", "ft", "in", "", "gpm")


INSIDE = ["Pipe", "Diameter Outside (mm)", "Diameter Inside (mm)", "Flow (L/s)", "k (mm)"]
HEADERS = {
    "group": (["Pipe,Diameter (mm),,Flow (L/s),k (mm)", ",Outside,Inside,,"], INSIDE),
    "titles below": ([",Diameter (mm),,,", "Pipe,Outside,Inside,Flow (L/s),k (mm)"], INSIDE),
    "group repeated": (["Pipe,Diameter (mm),Diameter (mm),Flow (L/s),k (mm)", ",Outside,Inside,,"], INSIDE),
    "units third": (["Pipe,Diameter,,Flow,k", ",Outside,Inside,,", ",(mm),(mm),(L/s),(mm)"], INSIDE),
    "units beside": (["Pipe,Diameter,,Flow,k", ",Outside (mm),Inside (mm),(L/s),(mm)"], INSIDE),
    "after a title": (["Town mains", "Pipe,Diameter (mm),,Flow (L/s),k (mm)", ",Outside,Inside,,"], INSIDE),
    "wrapped": (
        ["Pipe,Outside,Inside,Flow,Wall", "ID,diameter,diameter,rate,roughness", ",mm,mm,L/s,mm"],
        None,
    ),
    "symbols": (["Pipe,Diameter (mm),,Flow (L/s),k (mm)", ",OD,ID,,"], None),
    "nominal": (["Trecho,Diâmetro,,Vazão,Rugosidade", ",Nominal,Interno,,", ",mm,mm,L/s,mm"], None),
    "Spanish": (["Tramo,Diámetro (mm),,Caudal (L/s),k (mm)", ",Exterior,Interior,,"], None),
    "double spaced": (["Pipe,Diameter (mm),,Flow (L/s),k (mm)", "", ",Outside,Inside,,", ""], INSIDE),
    "topics": (["Geometry,,,Hydraulics,", "Pipe,OD (mm),D (mm),Q (L/s),k (mm)"], None),
    "no header alone": (["Pipe,Diameter (mm),,,", ",Outside,Inside,Q (L/s),k (mm)"], None),
    "a mere title": (["Project,Water temperature,Date,May,", "Pipe,OD (mm),D (mm),Q (L/s),k (mm)"], None),
}


@pytest.mark.parametrize("form", [",", "\t", "xlsx"])
@pytest.mark.parametrize("name", HEADERS)
def test_a_header_in_two_rows(name, form):
    header, titles = HEADERS[name]
    again = header[header[0] == "Town mains" :] if titles else []
    rows = [line.split(",") for line in (*header, "A,110,90,8,0.1", *again, "B,63,51.4,2,0.1")]
    pipes = pf.read_pipes(xlsx(A=rows) if form == "xlsx" else "\n".join(map(form.join, rows)))
    assert (pipes.ids, pipes.problems) == (["A", "B"], {})
    assert [*pipes.diameter, *pipes.flow, *pipes.roughness] == close(
        [0.09, 0.0514, 0.008, 0.002, 1e-4, 1e-4], 1e-12
    )
    table = pipes.understanding.table
    assert not titles or full_titles(table.header, table.units) == titles


def test_titles_merged_down_over_subtitles_and_units():
    rows = [
        ["Pipe", "Diameter", None, "Flow", "Material"],
        [None, "Outside", "Inside"],
        [None, "mm", "mm", "L/s"],
    ]
    table = table_of(saved(book_of([*rows, ["A", 110, 90, 8, "PE"]], "A1:A3", "B1:C1", "D1:D2", "E1:E3")))
    titles = ["Pipe", "Diameter Outside mm", "Diameter Inside mm", "Flow L/s", "Material"]
    assert (full_titles(table.header, table.units), table.lines, table.skipped) == (titles, [4], {})


@pytest.mark.parametrize(
    ("header", "titles"),
    [
        ("Pipe,D (mm),Q (L/s),Node,\n,,,From,To", ("Node From", "Node To")),
        (",,,Insulation,\nPipe,D (mm),Q (L/s),Material,Class", ("Insulation Material", "Insulation Class")),
    ],
)
def test_a_group_title_over_columns_of_words(header, titles):
    table = table_of(f"{header}\nA,100,5,X,Y")
    assert (table.header[3:], table.lines, table.skipped) == (titles, [3], {})


def test_an_outside_diameter_in_two_rows_is_never_the_bore():
    for header in (
        "Pipe,Diameter (mm),Q (L/s),k (mm)\n,Outside,,",
        ",Outside,,\nPipe,Diameter (mm),Q (L/s),k (mm)",
    ):
        assert refusal(f"{header}\nA,110,8,0.1")[1]["quantity"] == "diameter"


def test_merged_titles_headings_and_labels_are_not_spread():
    rows = [
        ["Town mains"],
        HEADER,
        ["Old town"],
        ["Mill", 100, 10, 0.5, 80],
        ["Docks"],
        ["Spur", 150, 12, 0.5],
    ]
    book = book_of([*rows, ["Total", None, 22]], "A1:E1", "A3:E3", "A5:D5", "E4:E6", "A7:B7")
    table = pf.read_pipes(saved(book)).understanding.table
    assert table.rows == [("Mill", "100", "10", "0.5", "80"), ("Spur", "150", "12", "0.5", "80")]
    assert table.skipped == {1: "title", 3: "heading", 5: "heading", 7: "summary"}


def test_cells_merged_across_fill_only_real_columns():
    rows = [
        ["Pipe", "DN", "ID (mm)", "Flow (L/s)", None, "k (mm)"],
        ["A", 100, None, 5, None, 0],
        [],
        ["B", 80, 78, 4, None, 0],
    ]
    table = table_of(saved(book_of(rows, "B2:C3", "D1:E1", "D2:E3", "D4:E4", "A2:A3")))
    assert table.rows == [("A", "100", "100", "5", "", "0"), ("B", "80", "78", "4", "", "0")]


def ods_book(*last_cells):
    rows = [ods_row(HEADER)]
    rows += [
        ods_row(ROWS[1][:4]).replace("</table:table-row>", f"{cell}</table:table-row>") for cell in last_cells
    ]
    return ods_of(f'<table:table table:name="a">{"".join(rows)}</table:table>')


def test_an_ods_shows_its_merged_cells_errors_and_units():
    number = 'table:table-cell office:value-type="float" office:value="80"'
    error = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
    book = ods_book(
        f'<{number} table:number-rows-spanned="2"/>',
        "<table:covered-table-cell/>",
        f'<table:table-cell table:formula="of:=1/0" {error}><text:p>#DIV/0!</text:p></table:table-cell>',
        '<table:table-cell table:formula="of:=1+1"/>',
        '<table:table-cell table:formula="of:=&quot;&quot;"><text:p/></table:table-cell>',
        f"<{number}><text:p>80,0 °F</text:p></table:table-cell>",
    )
    assert table_of(book).column(4) == ["80", "80", "#DIV/0!", "=1+1", "", "80 °F"]


def test_an_xls_shows_its_merged_cells_and_errors():
    book = xlwt.Workbook()
    book.add_sheet("Notes").row(1).set_cell_error(1, "#NUM!")
    sheet = book.add_sheet("Pipes")
    for row, cells in enumerate([HEADER, *[ROWS[1][:4]] * 3]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value)
    sheet.write_merge(1, 2, 4, 4, 80)
    sheet.row(3).set_cell_error(4, "#N/A!")
    for column in range(5):
        sheet.row(4).set_cell_error(column, "#REF!")
    assert table_of(saved(book)).column(4) == ["80", "80", "#N/A", "#REF!"]


def test_a_row_of_errors_is_counted_and_a_formula_without_a_value_is_no_blank():
    book = xlsx(A=[*ROWS, ["#REF!"] * 5, ["P4", 100, 10, 0.5, "=E2+5"], ["=A1", "=B2", "=C2"]])
    assert faults(book) == {4: "#REF!", 5: "=E2+5", 6: "=B2"}


@pytest.mark.parametrize(("values", "cells"), [((0, 0), ["=D9", "=D8"]), ((0, 0.5), ["0", "0.5"])])
def test_zeros_saved_in_place_of_every_formula_are_no_values(values, cells):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for row, given in enumerate(ROWS):
            sheet.write_row(row, 0, given)
        sheet.write_formula("D2", "=D9", None, values[0])
        sheet.write_formula("D3", "=D8", None, values[1])
    assert table_of(file.getvalue()).column(3) == cells


def test_a_unit_that_a_format_shows_is_read_and_other_formats_change_nothing():
    book = book_of([["Pipe", "Diameter (mm)", "Flow", "e/D"], ["A", 4.125, 5, 0.001], [7, 100, 36, 0.002]])
    formats = {
        "B2": r"0.0\"",
        "C2": '0.0" L/s"',
        "C3": r"#,##0\ \m\3\/\h;[Red]0",
        "D2": "0.0%",
        "A3": '"P-"0',
    }
    for place, code in formats.items():
        book.active[place].number_format = code
    pipes = pf.read_pipes(saved(book))
    assert [*pipes.diameter, *pipes.flow, *pipes.eD] == close(
        [0.104775, 0.1, 0.005, 0.01, 0.001, 0.002], 1e-12
    )


def test_hidden_and_filtered_rows_and_columns_are_read():
    book = book_of(ROWS)
    book.active.auto_filter.ref = "A1:E3"
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["E"].hidden = True
    assert table_of(saved(book)).column(4) == ["80", "60"]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_other_sheets_that_hold_pipes_are_named(write):
    sizes = [["Diameter (mm)", "Material"], [100, "PVC"]]
    table = table_of(
        write(Sizes=sizes, North=ROWS, Costs=[["Year", "Cost"], [2020, 5]], South=ROWS, hidden=ROWS)
    )
    assert (table.sheet, table.other_sheets) == ("North", ("South", "hidden"))


def test_a_hidden_sheet_of_pipes_can_be_chosen():
    table = table_of(xlsx(hidden=ROWS[:2], North=ROWS), "hidden")
    assert (len(table), table.sheets, table.other_sheets) == (1, ("hidden", "North"), ("North",))


def test_a_sheet_too_large_to_load_is_named_in_xlsx_and_ods():
    book = book_of(ROWS)
    book.active["ZZ20000"] = 1
    second = book.create_sheet("b")
    for row in ROWS:
        second.append(row)
    assert table_of(saved(book)).other_sheets == ("Sheet",)
    rows = "".join(map(ods_row, ROWS))
    far = ods_row([1] * 1000).replace(
        "<table:table-row>", '<table:table-row table:number-rows-repeated="20000">'
    )
    tables = (
        f'<table:table table:name="{name}">{each}</table:table>' for name, each in (("a", far), ("b", rows))
    )
    table = table_of(ods_of("".join(tables)))
    assert (table.sheet, len(table), table.other_sheets) == ("b", 2, ("a",))


def test_an_empty_sheet_is_refused_with_the_names_of_all():
    assert refusal(xlsx(Pipes=ROWS, Empty=[]), sheet="Empty") == ("empty", {"sheets": "Pipes\nEmpty"})


@pytest.mark.parametrize("down", [0, 1])
def test_a_second_table_beside_the_first_is_refused(down):
    right = [[]] * down + [HEADER, ["Q1", 25, 1, 0.5, 20]] + [[]] * (1 - down)
    rows = [[*left, None, *other] for left, other in zip(ROWS, right, strict=True)]
    assert refusal(xlsx(A=rows)) == ("second_table", {"line": 1 + down})


def test_a_table_is_not_taken_for_the_titles_of_a_longer_one_under_it():
    second = [["Pipe", "Flow (L/s)", "Diameter (mm)", "k (mm)"], *[["Q", 5, 100, 0]] * 3]
    assert refusal(xlsx(A=[*ROWS, [], *second])) == ("second_table", {"line": 5})


@pytest.mark.parametrize(
    ("lengths", "read"),
    [
        (["12,000", "8,500"], [12, 8.5]),
        (["12,000", "7,25"], [12, 7.25]),
        (["12,000", "850"], None),
        (["12,000", "1.5"], None),
    ],
)
def test_a_number_with_two_readings_follows_the_file_unless_the_signs_disagree(lengths, read):
    text = "D (mm);L (m);Q (L/s);k (mm)\n" + "".join(f"100;{length};5;0,1\n" for length in lengths)
    assert pf.read_pipes(text).length.tolist() == read if read else refusal(text)[0] == "ambiguous"
    assert pf.read_pipes(text, decimal=".").length[0] == 12_000
