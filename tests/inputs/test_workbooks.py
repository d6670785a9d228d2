import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.tables import MAX_UNPACKED_BYTES, read_numbers, read_table
from tests.inputs.books import ods, ods_of, saved, xls, xlsx, zipped

ROWS = [["Survey"], [], [None, "id", "D"], [None, "P1", 1.125], [None, "P2", "2,5"], [None, 3, 100]]
BOOKS = {
    write.__name__: write(empty=[], notes=[["Read me"], ["first"]], pipes=ROWS) for write in (xlsx, xls, ods)
}


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_table(data)
    return caught.value.code, caught.value.details


@pytest.mark.parametrize("kind", BOOKS)
def test_the_table_is_found_on_a_later_sheet(kind):
    table = read_table(BOOKS[kind])
    assert (table.sheet, table.lines, table.column(0)) == ("pipes", [4, 5, 6], ["P1", "P2", "3"])
    assert table.header == ("id", "D")
    # A stored 1.125 is no thousand, though the text cell under it has a decimal comma.
    assert read_numbers(table, 1).values.tolist() == [1.125, 2.5, 100]


def test_the_sheet_with_the_wanted_header_wins_unless_it_is_hidden():
    book = xlsx(raw=[["t", "h"], [1, 2], [3, 4]], hidden=[["id", "D"], [1, 2]], pipes=[["id", "D"], [5, 6]])
    assert read_table(book, is_header=lambda cells: "D" in cells).sheet == "pipes"


def test_dates_and_truth_values_are_not_numbers():
    book = xlsx(a=[["x", "y"], [1, 1], [datetime.date(2024, 5, 1), 1], [True, 1]])
    assert read_numbers(read_table(book), 0).problems == {1: "not_a_number", 2: "not_a_number"}


def test_a_csv_that_landed_in_one_column_is_split():
    table = read_table(xlsx(a=[["id,D"], [], ["P1,0.1"]]))
    assert (table.header, table.rows, table.lines) == (("id", "D"), [("P1", "0.1")], [3])


def test_a_far_value_is_refused_but_a_far_style_is_harmless():
    book = openpyxl.Workbook()
    book.active.append([1, 2])
    book.active["ZZ20000"].number_format = "0.0"
    assert read_table(saved(book)).rows == [("1", "2")]
    book.active["ZZ20000"] = 1
    assert refusal(saved(book)) == ("too_many_cells", {"limit": 10_000_000})


def test_repeats_in_an_ods_count_only_where_they_hold_values():
    def book(value):
        cell = (
            '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="2"/>'
        )
        far = f'<table:table-cell {value} table:number-columns-repeated="1000"/>'
        return ods_of(
            f'<table:table table:name="a"><table:table-row>{cell}</table:table-row>'
            f'<table:table-row table:number-rows-repeated="20000">{far}</table:table-row></table:table>'
        )

    assert read_table(book("")).rows == [("1", "1")]
    assert refusal(book('office:value-type="float" office:value="1"'))[0] == "too_many_cells"


def test_an_xls_that_would_exhaust_memory_is_refused():
    book = xls(a=[[1, 2], ["last"]])
    label = bytes.fromhex("fd000a00")  # the record of a text cell; its row and column follow
    assert book.count(label) == 1
    place = book.index(label) + 4
    assert refusal(book[:place] + b"\xff\x0f\xff\xff" + book[place + 4 :])[0] in (
        "workbook",
        "too_many_cells",
    )


def test_other_archives_are_refused():
    assert refusal(zipped({"word/document.xml": "<a/>"})) == ("file_type", {"kind": "DOCX"})
    assert refusal(zipped({"a.csv": "1,2"})) == ("file_type", {"kind": "ZIP"})
    bomb = zipped({"xl/workbook.xml": bytes(MAX_UNPACKED_BYTES + 1)})
    assert refusal(bomb) == ("unpacked_too_large", {"limit": 200})


@pytest.mark.parametrize("kind", BOOKS)
def test_half_a_workbook_is_called_damaged(kind):
    assert refusal(BOOKS[kind][: len(BOOKS[kind]) // 4]) == ("workbook", {})


@pytest.mark.slow
@given(st.sampled_from(list(BOOKS)), st.integers(0, 10_000), st.binary(min_size=1, max_size=4))
def test_a_damaged_workbook_gives_a_table_or_an_input_error(kind, place, damage):
    data = bytearray(BOOKS[kind])
    place %= len(data)
    data[place : place + len(damage)] = damage
    try:
        table = read_table(bytes(data))
    except InputError:
        return
    assert len(table.rows) == len(table.lines) > 0
