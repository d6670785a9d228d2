import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.tables import MAX_BYTES, read_table
from pipefriction.inputs.tables.decoding import decode
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.locales import translator

UNICODE = "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"
WESTERN = [
    "Re;f\n1000;0,064\n",
    "Nº;Re;f médio\n1;1000;0,064\n",
    "Ø (mm);T (°C)\n100;20\n",
    "D (mm),Q (m³/h),Material\r\n100,5,aço\r\n",
    "Tubería;DIÁMETRO;k (µm)\nT1;100;1,5\n",
    "Trecho;Diâmetro (mm);Vazão (m³/h);Material\n" + "P1;100;5;F°F°\nP2;150;7;FºFº\n" * 100,
    ";" + "-" * 200 + "\n[TITLE]\nAdução – revisão 2\n[PIPES]\n" + " 1\t2\t3\t100\t150\t0.1\n" * 100,
]
GREEK = ["Re,λ,ε/D\n1e5,0.02,0\n", "Re;f;ν (m²/s)\n1,2×10⁵;0,02;1×10⁻⁶\n"]


@pytest.mark.parametrize("end", ["", "\n"])  # only an even number of bytes can pass for UTF-16
@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_each_documented_encoding_gives_the_text_back(encoding, end):
    texts = [text + end for text in (WESTERN if encoding == "cp1252" else WESTERN + GREEK)]
    assert [decode(text.encode(encoding)) for text in texts] == texts


@given(
    st.lists(st.sampled_from(["Q (m^3/s)", "FROM_NODE", "Cost ($)", "err %"]), max_size=3),
    st.lists(st.sampled_from(["0.064", "25000", "", "#N/A", "J_1", "5%", '4"']), min_size=1, max_size=300),
    st.sampled_from(",;\t|"),
)
def test_a_table_in_ascii_is_not_taken_for_utf_16(titles, cells, separator):
    rows = [["Re", "f", *titles], *(["1000", "0.064", *[cell] * len(titles)] for cell in cells)]
    text = "".join(separator.join(row) + "\n" for row in rows)
    text += "\n" * (len(text) % 2)
    assert decode(text.encode()) == text


@pytest.mark.parametrize("header", ["Re\tλ", "Re;λ;ε/D", "ε (mm),D (mm),ν (m²/s)"])
@pytest.mark.parametrize("rows", [6, 7, 20, 21, 500])
def test_greek_titles_in_utf_8_without_a_mark_are_not_taken_for_windows_1252(header, rows):
    separator = next(each for each in "\t;," if each in header)
    text = f"{header}\n" + f"1200{separator}0.053\n" * rows
    assert decode(text.encode()) == text


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_only_accent_may_be_at_the_end_of_the_largest_file(encoding):
    text = "P1,100,0.5\n" * (MAX_BYTES // 11 - 1) + "aço,1,1\n"
    assert decode(text.encode(encoding))[-20:] == text[-20:]


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_a_file_in_none_of_the_encodings_is_told_which_they_are(lang):
    with pytest.raises(InputError, match="Windows-1252") as caught:
        read_table("Tubo;Vazão\nAço;1\n".encode("mac_roman"))
    assert "Windows-1252" in error_message(caught.value, translator(lang), "file")
