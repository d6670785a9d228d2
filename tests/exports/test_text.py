"""What an export says, and what it refuses. test_real_programs.py runs it."""

import re
from dataclasses import replace

import pytest

import pipefriction as pf
from pipefriction.correlations.own import own_correlation
from pipefriction.exports import LANGUAGES, export_code, export_definition, method_definition
from pipefriction.formula import Definition, read_typed
from pipefriction.formula.tree import Binary, Call, Name
from tests.support import close


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_comment_gives_convention_source_range_and_check_values(lang):
    code = export_code("haaland_1983", lang)
    for fact in "Darcy", "Haaland, S. E. (1983)", "doi:10.1115/1.3240948", "4000", "1e8", "1e-6":
        assert fact in code
    assert "f = 0.0182650530148" in code.replace(",", ".")
    assert "Re = 1000" in export_code("colebrook", lang)


@pytest.mark.parametrize("id", pf.CORRELATIONS)
def test_check_values_lie_in_the_stated_range_and_the_code_reproduces_them(id):
    code, namespace = export_code(id, "python"), {}
    exec(code, namespace)
    lines = re.findall(r"#   (Re = .*): f = (.*)", code)
    assert len(lines) == 3
    for place, f in lines:
        point = [float(each.partition(" = ")[2]) for each in place.split(", ")]
        assert not pf.CORRELATIONS[id].outside_range(*point)
        assert namespace[id](*point) == close(float(f), 1e-11)


@pytest.mark.parametrize("lang", sorted(set(LANGUAGES) - {"excel", "excel-pt"}))
def test_code_is_ascii_so_that_any_editor_keeps_it(lang):
    code = export_code("brkic_cojbasic_2017_eck", lang)
    assert code.isascii()
    assert "Brkic, D.; Cojbasic, Z." in code


def test_cells_are_ready_to_paste_at_a1_in_either_language():
    assert export_code("blasius_1913", "excel").splitlines()[:4] == [
        "Re\t100000",
        "eD\t0",
        "darcy\t=0.3164/B1^0.25",
        "f (Darcy)\t=IF(AND(B1>0,B2>=0,B2<=0.5,B3>0),B3,NA())",
    ]
    assert "=SE(E(B1>0;B2>=0;B2<=0,5;B3>0);B3;NÃO.DISP())" in export_code("blasius_1913", "excel-pt")


def test_f10_a_cell_refers_only_to_cells_above_it():
    for id in "colebrook", *pf.CORRELATIONS:
        for row, line in enumerate(export_code(id, "excel").splitlines(), 1):
            assert all(int(used) < row for used in re.findall(r"\bB(\d+)", line.partition("\t")[2]))


def test_signs_and_towers_are_bracketed_for_a_spreadsheet():
    assert "-(2^2)+2^(3^2)" in export_definition(read_typed("-2^2 + 2^3^2"), "excel")


def test_vba_stays_within_its_limits_on_lines_and_continuations():
    code = export_code(own_correlation("+".join(["pi"] * 660)), "vba")
    assert max(map(len, code.splitlines())) < 1023
    assert not re.search(r"(.* _\n){24}", code)


def test_latex_leaves_out_the_guards_and_gives_colebrooks_own_equation():
    assert "cases" not in export_code("wood_1966", "latex") + export_code("prandtl_1935_smooth", "latex")
    equation = r"\left(\frac{\varepsilon/D}{3.71} + \frac{2.51}{\mathrm{Re} \, \sqrt{f}}\right)"
    assert equation in export_code("colebrook", "latex", constant=3.71)


def test_two_functions_of_one_name_or_a_name_that_is_not_one_are_refused():
    point = Name("Re"), Name("eD")
    both = (Call(method_definition("colebrook", constant=constant), point) for constant in (3.7, 3.71))
    definition = Definition("ratio", ("Re", "eD"), (), Binary("/", *both))
    with pytest.raises(ValueError, match="Two different functions are named colebrook"):
        export_definition(definition, "c")
    with pytest.raises(ValueError, match="cannot name a function"):
        export_definition(replace(definition, name="my ratio"), "c")


def test_the_command_prints_the_export(command):
    status, out, _ = command("code", "sousa_dantas_neto_2014", "--lang", "c")
    assert status == 0
    assert "double sousa_dantas_neto_2014(double Re, double eD, double D)" in out
    assert "eD / 3.71" in command("code", "colebrook", "--lang", "js", "--constant", "3,71")[1]


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("haaland --lang c", "haaland_1983"),
        ("colebrook --lang fortan", "fortran"),
        ("colebrook --lang c --constant 3.8", "3.7 or 3.71"),
    ],
)
def test_the_command_answers_bad_input_with_a_hint(command, line, hint):
    status, out, err = command("code", *line.split())
    assert (status, out) == (2, "")
    assert hint in err
