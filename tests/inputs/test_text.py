import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.tables import MAX_BYTES, MAX_ROWS, read_numbers, read_table
from pipefriction.inputs.tables.delimited import split_text
from pipefriction.inputs.tables.table import tidy

PLAIN = "tubo,diâmetro,vazão\nP1,100,0.5\nP2,250.5,12\n"
SAME_TABLE = {
    "plain": PLAIN,
    "semicolons": PLAIN.replace(",", ";").replace(".", ","),
    "tabs": PLAIN.replace(",", "\t").replace(".", ","),
    "pipes": PLAIN.replace(",", " | "),
    "spaces": PLAIN.replace(",", " "),
    "spaces and decimal commas": PLAIN.replace(",", " ").replace(".", ","),
    "padded commas": PLAIN.replace(",", " , "),
    "commas and tabs": PLAIN.replace(",", ",\t"),
    "quoted decimal commas": '"tubo","diâmetro","vazão"\n"P1","100","0,5"\n"P2","250,5","12"',
    "declared": "sep=:\n" + PLAIN.replace(",", ":"),
    "whole lines quoted": "".join(f'"{line}"\n' for line in PLAIN.splitlines()),
    "margins": "".join(f",,{line},,\n" for line in PLAIN.splitlines()),
    "markdown": "```\n| tubo | diâmetro | vazão |\n|---|--:|---|\n|P1|100|0.5|\n|P2|250.5|12|\n```",
    "titles": "Rede norte, revisão 2\nData: 01/02/2024\n\n" + PLAIN,
    "comments": "# made by hand\n" + PLAIN.replace("P2", "# P9,1,1\nP2"),
    "units": PLAIN.replace("P1", ",mm,L/s\nP1"),
    "totals": PLAIN + ",,\nTOTAL,350.5,12.5\nMédia:,175.25,6.25\nFonte: cadastro\n",
    "header again": PLAIN.replace("P2", "tubo,diâmetro,vazão\nP2"),
    "end-of-file mark": PLAIN + "\x1a",
    **{repr(end): PLAIN.replace("\n", end) for end in ("\r", "\r\n", "\r\r\n")},
    **{
        encoding: PLAIN.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
}


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_table(data)
    return caught.value.code, caught.value.details


@pytest.mark.parametrize("name", SAME_TABLE)
def test_one_table_saved_many_ways_reads_the_same(name):
    table = read_table(SAME_TABLE[name])
    assert table.header == ("tubo", "diâmetro", "vazão")
    assert table.column(0) == ["P1", "P2"]
    assert [read_numbers(table, index).values.tolist() for index in (1, 2)] == [[100, 250.5], [0.5, 12]]


def test_every_line_is_accounted_for_under_its_own_number():
    table = read_table('sep=;\nTitle\n\nid;D\n-;mm\n"two\nlines";1\n# off\nb;2\nTotal;3\nSource: the archive')
    assert (table.units, table.rows, table.lines) == (("-", "mm"), [("two\nlines", "1"), ("b", "2")], [6, 9])
    assert table.skipped == {2: "title", 8: "comment", 10: "summary", 11: "note"}


def test_a_stray_quote_does_not_swallow_the_rows_after_it():
    assert read_table('D,note\n1,"open\n2,4" pipe\n3,ok\n').column(0) == ["1", "2", "3"]


def test_aligned_columns_may_hold_spaces():
    table = read_table("pipe name    flow\nnorth main   12 500\nspur         7\n")
    assert (table.header, table.rows) == (("pipe name", "flow"), [("north main", "12 500"), ("spur", "7")])


def test_names_that_begin_with_a_hash_are_not_comments():
    assert read_table("id,D\n#1,100\n#2,150\n").column(0) == ["#1", "#2"]


@pytest.mark.parametrize("row", ["n/a,n/a", "#DIV/0!,#DIV/0!", "P1,"])
def test_a_first_row_without_numbers_is_not_taken_for_units(row):
    assert read_table(f"id,D\n{row}\nP2,150\n").lines == [2, 3]


@pytest.mark.parametrize("text", ["a,b\n1,2\n3,0,5\n4,5", "a b c\n1 2 3\n4 6\n7 8 9"])
def test_a_row_whose_cells_may_have_shifted_gives_no_numbers(text):
    assert read_numbers(read_table(text), 1).problems == {1: "misaligned"}


def test_a_second_table_is_refused_rather_than_read_into_the_wrong_columns():
    with pytest.raises(InputError) as caught:
        read_table("a,b\n1,2\n\nb,a\n2,1\n", is_header=lambda cells: "a" in cells)
    assert (caught.value.code, caught.value.details) == ("second_table", {"line": 4})


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "PNG"),
        (b"\xff\xd8\xff\xe0", "JPEG"),
        (b"<!DOCTYPE html><p>1,2", "HTML"),
        (b'[{"Re": 1, "f": 2}]', "JSON"),
        (bytes(range(127)), "binary"),
        (None, "NoneType"),
    ],
)
def test_other_kinds_of_file_are_named(data, kind):
    assert refusal(data) == ("file_type", {"kind": kind})


@pytest.mark.parametrize("data", [b"", "", " \n\n", ",,\n,,", "id,D\n", "# nothing"])
def test_a_file_without_data_is_empty(data):
    assert refusal(data) == ("empty", {})


def test_the_limits_are_exact():
    rows = "a,b\n" + "1,2\n" * MAX_ROWS
    assert len(read_table(rows).rows) == 200_000
    assert refusal(rows + "1,2\n") == ("too_many_rows", {"limit": 200_000})
    assert refusal("1," * 1001) == ("too_many_columns", {"limit": 1000})
    assert refusal(b"1" * (MAX_BYTES + 1)) == ("file_too_large", {"limit": 20})


@given(
    st.lists(
        st.tuples(st.text('pq ,;|"\n', max_size=6), st.floats(-1e9, 1e9), st.integers(0, 99)), min_size=1
    ),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_comes_back(records, separator, quoting):
    rows = [(f"x{name}x", repr(value), str(count)) for name, value, count in records]
    file = io.StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows([("id", "a", "b"), *rows])
    table = read_table(file.getvalue())
    assert (table.header, table.rows) == (("id", "a", "b"), rows)


@given(st.text(";; \t\n\na1", max_size=30))
def test_text_without_quotes_splits_as_the_csv_module_splits_it(text):
    records = enumerate(csv.reader(text.split("\n"), delimiter=";"), 1)
    expected = [(line, cells) for line, row in records if (cells := tidy([cell.strip() for cell in row]))]
    assert split_text(f"sep=;\n{text}", None, 100)[0] == [(line + 1, cells) for line, cells in expected]
