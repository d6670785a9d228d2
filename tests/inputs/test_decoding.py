import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.inputs.tables import MAX_BYTES, read_table
from pipefriction.inputs.tables.decoding import decode
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.locales import translator

UNICODE = "utf-8", "utf-8-sig", "utf-16", "utf-32"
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


@pytest.mark.parametrize("end", ["", "\n"])
@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_each_documented_encoding_gives_the_text_back(encoding, end):
    texts = [text + end for text in (WESTERN if encoding == "cp1252" else WESTERN + GREEK)]
    assert [decode(text.encode(encoding)) for text in texts] == texts


@given(st.text('Ref;,.\t\n"#%(/-019λεν³°µØçã–⁵', min_size=1), st.sampled_from(UNICODE))
def test_any_table_in_unicode_comes_back_however_short_or_full_of_symbols(text, encoding):
    assert decode(text.encode(encoding)) == text


@given(st.lists(st.sampled_from(["F°F°", "aço", "m³/h", "Ø", "Nº", "VAZÃO", "1,5", "µm"]), min_size=1))
def test_any_table_in_windows_1252_comes_back(cells):
    assert decode(";".join(cells).encode("cp1252")) == ";".join(cells)


def test_a_block_of_nulls_does_not_join_the_numbers_on_its_sides():
    table = read_table(b"Re,f\n" + b"1000,0.064\n" * 50 + b"20\0\0\0\000,0.032\n")
    assert "\0" in table.rows[-1][0]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_only_accent_may_be_at_the_end_of_the_largest_file(encoding):
    text = "P1,100,0.5\n" * (MAX_BYTES // 11 - 1) + "aço,1,1\n"
    assert decode(text.encode(encoding))[-20:] == text[-20:]


@pytest.mark.parametrize(("lang", "end"), [("en", ""), ("pt", "\n")])
def test_a_file_in_none_of_the_encodings_is_told_which_they_are(lang, end):
    with pytest.raises(InputError, match="Windows-1252") as caught:
        read_table(f"Tubo;Vazão\nAço;1\n{end}".encode("mac_roman"))
    assert "Windows-1252" in error_message(caught.value, translator(lang), "file")
