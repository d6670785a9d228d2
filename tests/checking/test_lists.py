import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.inputs.column_names import meaning_of
from pipefriction.inputs.units import folded
from pipefriction.physics.materials import find_material
from tests.inputs.books import xlsx
from tests.support import close

HEADERS = {
    "en": ["Pipe", "Inside diameter", "Length", "Flow", "Roughness"],
    "pt": ["Trecho", "Diâmetro interno", "Comprimento", "Vazão", "Rugosidade"],
    "es": ["Tubería", "Diámetro interior", "Longitud", "Caudal", "Rugosidad"],
}
UNITS = ["", "mm", "m", "L/s", "mm"]
ROWS = [["Estação", 102.3, 1500, 12.5, 0.046], ["B 2", 1200, 80.5, -1850.25, 0.3], ["3", 53, 12345.6, 1.5, 0]]


def assert_is_the_clean_list(pipes):
    ids, D, L, Q, wall = zip(*ROWS, strict=True)
    assert (list(pipes.ids), pipes.problems) == (list(ids), {})
    read = 1000 * pipes.diameter, pipes.length, 1000 * pipes.flow, 1000 * pipes.roughness
    np.testing.assert_allclose(read, [D, L, Q, wall], rtol=1e-12)
    np.testing.assert_allclose(pipes.Re, 4 * np.abs(Q) / (math.pi * np.array(D) * 1.0034e-6), rtol=1e-5)


@settings(max_examples=80)
@given(
    lang=st.sampled_from(list(HEADERS)),
    separator=st.sampled_from([",", ";", "\t", "|"]),
    marks=st.sampled_from([".", ",", ".,", ",.", ", "]),  # decimal, then thousands
    units=st.sampled_from(["{} ({})", "{} [{}]", "{}_{}", "row", "cell"]),
    case=st.sampled_from([str, str.upper, str.lower]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\n\n"]),
    title=st.booleans(),
    total=st.sampled_from([None, "Total", "Total length", ""]),
    order=st.permutations(range(1, 5)),
)
def test_a_list_reads_the_same_however_it_was_saved(
    lang, separator, marks, units, case, encoding, line_end, title, total, order
):
    def number(value, unit):
        text = f"{value:,}".translate({ord("."): marks[0], ord(","): marks[1:]})
        return f"{text} {unit}" if units == "cell" else text

    header = [
        units.format(*each) if each[1] and "{" in units else each[0]
        for each in zip(HEADERS[lang], UNITS, strict=True)
    ]
    rows = [list(map(case, header))] + [UNITS] * (units == "row")
    rows += [[name, *map(number, values, UNITS[1:])] for name, *values in ROWS]
    rows += [[total, "", number(13926.1, "m"), "", ""]] * (total is not None)
    lines = ["Network 2, revision 3", ""] * title
    lines += [
        separator.join(f'"{row[i]}"' if separator in row[i] else row[i] for i in (0, *order)) for row in rows
    ]
    assert_is_the_clean_list(pf.read_pipes(line_end.join(lines).encode(encoding)))


def test_pipes_are_found_on_a_later_sheet_and_another_can_be_chosen():
    rows = [["Town mains"], [], HEADERS["pt"], UNITS, *ROWS, ["Total", None, 13926.1]]
    book = xlsx(Empty=[], Costs=[["Year", "Cost"], [2020, 5]], Pipes=rows, Later=[["Re", "e/D"], [5e3, 0]])
    pipes = pf.read_pipes(book)
    assert_is_the_clean_list(pipes)
    assert (pipes.understanding.table.sheet, list(pipes.lines)) == ("Pipes", [5, 6, 7])
    assert pf.read_pipes(book, sheet="Later").Re.tolist() == [5000]


@pytest.mark.parametrize(
    ("title", "meaning"),
    {
        "ID": ("id", None),
        "Pipe ID": ("id", None),
        "ID (in)": ("diameter", "in"),
        "Diameter in mm": ("diameter", "mm"),
        "Ø [pol]": ("diameter", "in"),
        "D/mm": ("diameter", "mm"),
        "DN": ("diameter", "mm"),
        "InnerDiameter_m": ("diameter", "m"),
        "Diameter (10^-3 m)": ("diameter", "mm"),
        "flow_m3s": ("flow", "m³/s"),
        "Vazão de projeto (m³/h)": ("flow", "m³/h"),
        "Peak flow, GPM": ("flow", "gal/min"),
        "Q (m3.h-1)": ("flow", "m³/h"),
        "Flow (1000 m3/d)": ("flow", "ML/d"),
        "Flow (kg/s)": ("mass_flow", "kg/s"),
        "flow (mL/d)": ("flow", "mL/d"),
        "Flow (ML/d)": ("flow", "ML/d"),
        "flow (cm/s)": ("flow", None),
        "Flow (Imp gpm)": ("flow", "imp gal/min"),
        "Flow (UK mgd)": ("flow", "IMGD"),
        "Flow (k bbl/d)": ("flow", None),
        "Flow (gpm) imperial": ("flow", None),
        "Caudal (miles m3/d)": ("flow", None),
        "Flow (peak, L/s)": ("flow", "L/s"),
        "Operating temperature (°C)": ("temperature", "°C"),
        "DIÂMETRO DE TUBO (mm)": ("diameter", "mm"),
        **dict.fromkeys(
            ["Diameter O.D. (mm)", "Diâmetro DE (mm)", "Impeller diameter (mm)", "Air temperature (°C)"]
        ),
        "Roughness 0.3 ft": ("roughness", None),
        "Flow velocity (ft/s)": ("velocity", "ft/s"),
        "ε (µm)": ("roughness", "µm"),
        "k (mm)": ("roughness", "mm"),
        "Rugosidad relativa": ("ed", None),
        "Número de Reynolds": ("re", None),
        "T (°F)": ("temperature", "°F"),
        "ν (cSt)": ("viscosity", "mm²/s"),
        **dict.fromkeys(
            ["K", "Outside diameter (mm)", "Roughness (Hazen-Williams C)", "Head loss (m)", "Re x 10^5"]
        ),
    }.items(),
)
def test_what_a_title_means(title, meaning):
    found = meaning_of(title)
    assert (found and (found.quantity, found.unit and found.unit.symbol)) == meaning


def test_the_inside_diameter_wins_over_the_nominal():
    pipes = pf.read_pipes("DN;Diâmetro interno (mm);Diâmetro externo (mm);V (m/s);k (mm)\n100;96,8;110;1;0")
    assert pipes.diameter.tolist() == close([0.0968], 1e-12)
    assert pf.read_pipes("DN;V (m/s);k (mm)\n100;1;0").understanding.columns["diameter"].is_nominal


def test_cells_bring_their_own_units_and_us_units_convert():
    cells = ['1 1/2"', "1½ in", "1.1/2 pol", "38.1 mm", "DN 38.1", "0.125 ft"]
    text = "Diameter\tFlow (gpm)\tRoughness (ft)\tT (°F)\n" + "".join(
        f"{each}\t60\t0.001\t140\n" for each in cells
    )
    pipes = pf.read_pipes(text)
    expected = [0.0381, 3.785411784e-3, 0.008, 4 * 3.785411784e-3 / (math.pi * 0.0381 * 0.474e-6)]
    np.testing.assert_allclose(
        np.transpose([pipes.diameter, pipes.flow, pipes.eD, pipes.Re]), [expected] * 6, rtol=1e-4
    )


def test_a_first_row_of_quantities_is_not_taken_for_a_row_of_units():
    assert pf.read_pipes("D,Q,V,ks\n100mm,5L/s,0.6m/s,1mm\n200mm,5L/s,0.2m/s,1mm").diameter.tolist() == [
        0.1,
        0.2,
    ]


def test_roughness_comes_from_the_row_then_its_material_then_the_default():
    text = "D (m),V (m/s),Material,Roughness (mm)\n1,1,PVC,0.5\n1,1,Aço,\n1,1,,\n1,1,Brick,2\n1,1,Brick,\n"
    pipes = pf.read_pipes(text, defaults=pf.PipeDefaults(material="cast_iron"))
    assert pipes.eD[:4].tolist() == close([5e-4, 4.6e-5, 2.6e-4, 2e-3], 1e-12)
    assert {row: each.code for row, each in pipes.problems.items()} == {4: "unknown_material"}
    assert pf.read_pipes(text).problems[2].code == "missing"


def test_materials_are_known_by_id_and_by_name_and_are_never_guessed():
    names = {
        "PEAD": "plastic",
        "PE 100": "plastic",
        "Ferro fundido dúctil": "ductile_iron",
        "FoFo": "cast_iron",
    }
    names |= {
        "Hormigón": "concrete",
        "Acero galvanizado": "galvanised_steel",
        "old cast iron": "cast_iron_used",
    }
    for name, id in (names | {id: id for id in pf.MATERIALS}).items():
        assert find_material(folded(name)).id == id
    assert [find_material(name) for name in ("corrugated steel", "iron", "stele", "pipe")] == [None] * 4


@pytest.mark.parametrize(
    ("text", "code", "answer", "flow"),
    [
        ("D (mm);Flow;k (mm)\n100;9;0", "needs_unit", {"units": {"flow": "m3/h"}}, 0.0025),
        ("D (mm);Q (L/s);k (mm)\n100;1.500;0", "ambiguous", {"decimal": ","}, 1.5),
        ("Trecho;D (mm);Q (L/s);k (mm)\n1.1;100;1.500;0", "ambiguous", {"decimal": "."}, 0.0015),
        (
            "D (mm);Min flow (L/s);Max flow (L/s);k (mm)\n100;1;2;0",
            "which_column",
            {"columns": {"flow": 3}},
            0.002,
        ),
        (
            "D (mm);Q (L/s);e (mm);Material\n100;2;5;PVC",
            "which_column",
            {"columns": {"roughness": "none"}},
            0.002,
        ),
        (
            "D (mm);Demand;k (mm)\n100;2;0",
            "needs_column",
            {"columns": {"flow": "demand"}, "units": {"flow": "lps"}},
            0.002,
        ),
        ("D (mm);Q (L/s);C\n100;2;130", "needs_wall", {"defaults": pf.PipeDefaults(1e-4)}, 0.002),
    ],
)
def test_what_is_ambiguous_is_asked_and_can_be_answered(text, code, answer, flow):
    with pytest.raises(pf.InputError) as question:
        pf.read_pipes(text)
    assert question.value.code == code
    assert pf.read_pipes(text, **answer).flow.tolist() == close([flow], 1e-12)


def test_a_second_table_with_other_columns_is_not_read_into_the_first():
    with pytest.raises(pf.InputError, match="Line 3 starts a second table"):
        pf.read_pipes("D (mm),Q (L/s),k (mm)\n100,5,0\nQ (L/s),D (mm),k (mm)\n5,100,0")


def test_a_bad_row_is_named_and_the_others_count():
    rows = [
        "A,100,5,0.1",
        "B,#REF!,5,0.1",
        "C,100,,0.1",
        "D,-100,5,0.1",
        "E,100,5,130",
        "F,100,5,5,0.1",
        "G,100,5 kg,0",
    ]
    pipes = pf.read_pipes("\n".join(["Title", "Pipe,D (mm),Q (L/s),k (mm)", *rows]))
    assert {pipes.lines[row]: (each.code, each.quantity) for row, each in pipes.problems.items()} == {
        4: ("not_a_number", "diameter"),
        5: ("missing", "flow"),
        6: ("not_positive", "diameter"),
        7: ("too_rough", "ed"),
        8: ("misaligned", None),
        9: ("unit", "flow"),
    }
    assert pf.check(pipes, "chen_1979", 0.01).counts["judged"] == 1


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: b"%PDF-1.7", "file_type"),
        (lambda: b"", "empty"),
        (lambda: b" " * (20 * 2**20 + 1), "file_too_large"),
        (lambda: b"Re,e/D\n" + b"5000,0\n" * 220_000, "too_many_rows"),
    ],
)
def test_a_file_of_the_wrong_type_or_size_is_refused(make, code):
    with pytest.raises(pf.InputError) as refusal:
        pf.read_pipes(make())
    assert refusal.value.code == code


def test_the_samples_are_the_same_pipes_in_both_languages():
    for kind in "pipes", "template":
        english, portuguese = (pf.read_pipes(pf.sample_file(kind, lang)) for lang in ("en", "pt"))
        assert english.problems == portuguese.problems == {}
        assert (english.Re.tolist(), english.eD.tolist()) == (portuguese.Re.tolist(), portuguese.eD.tolist())


PIECES = st.sampled_from(
    [*(bytes([each]) for each in b'\n\t ,;."#-e(9\x00\xff'), b"1e999", b" mm", b"1/2", b"Total"]
)


@settings(max_examples=120)
@given(
    st.sampled_from(
        [pf.sample_file("template"), pf.sample_file("template", "pt"), xlsx(A=[HEADERS["en"], UNITS, *ROWS])]
    ),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), PIECES | st.binary(max_size=3)), max_size=5),
)
def test_a_damaged_file_is_read_or_refused_in_words(data, damage):
    for share, length, piece in damage:
        at = int(share * len(data))
        data = data[:at] + piece + data[at + length :]
    try:
        pipes = pf.read_pipes(data)
    except pf.InputError:
        return
    usable = [row for row in range(len(pipes)) if row not in pipes.problems and pipes.Re[row]]
    assert np.isfinite([pipes.Re[usable], pipes.eD[usable]]).all()
