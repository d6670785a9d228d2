import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipefriction import InputError
from pipefriction.analysis.measurements import (
    Measurements,
    RowProblem,
    deviations,
    oregon_measurements,
    read_measurements,
)
from tests.inputs.books import xlsx
from tests.support import as_printed, close, exact_f, shared_file

ROWS = "1000;0,064;0\n50000;0,024;0,001\n"


def published(name):
    return read_measurements(shared_file(f"measurements/{name}.csv").read_bytes())


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_measurements(data)
    return caught.value.code, caught.value.details


def in_per_cent(summary):
    return [100 * summary.median, 100 * summary.lowest, 100 * summary.highest]


@pytest.mark.parametrize(
    ("name", "points", "turbulent"),
    [
        ("mckeon_2004_oregon", 59, "1.3 -4.6 3.7"),
        ("mckeon_2004_princeton", 26, "2.0 0.0 4.2"),
        ("stanton_pannell_1914", 323, "1.5 -5.0 7.3"),
        ("nikuradse_1933", 362, "-5.1 -26.3 2.5"),
        ("shockling_2006", 25, "-3.4 -9.8 0.5"),
        ("langelandsvik_2008", 17, "-3.3 -7.0 -1.6"),
    ],
)
def test_published_sets_lie_as_far_from_colebrook_as_is_known(name, points, turbulent):
    measured = published(name)
    assert (len(measured.Re), measured.problems) == (points, ())
    assert in_per_cent(deviations(measured).turbulent) == [as_printed(each) for each in turbulent.split()]


@pytest.mark.parametrize(
    ("load", "counts", "laminar"),
    [
        (oregon_measurements, (29, 12, 18), "4.1 -3.0 16.5"),
        (lambda: published("stanton_pannell_1914"), (30, 57, 236), "-1.3 -9.0 4.1"),
    ],
)
def test_laminar_points_are_judged_apart(load, counts, laminar):
    found = deviations(load(), laminar_limit=2000)
    assert (found.laminar.count, found.critical, found.turbulent.count) == counts
    assert in_per_cent(found.laminar) == [as_printed(each) for each in laminar.split()]


def test_deviations_use_the_given_roughness_only_where_the_file_has_none():
    Re, theory = np.array([1000, 2000, 2300, 1e5]), exact_f(1e5, 1e-3, "3.71")
    f = np.array([0.064 * 1.1, 0.032 * 0.7, 0.04, theory * 1.05])
    for own, assumed in ((None, 1e-3), (np.full(4, 1e-3), 0.02)):
        found = deviations(Measurements(Re, f, own), assumed, constant=3.71)
        np.testing.assert_allclose(found.values, [0.1, -0.3, np.nan, 0.05], rtol=1e-12)
        assert (found.laminar.mean_absolute, found.critical) == (close(0.2, 1e-12), 1)
    assert deviations(Measurements(Re[:1], f[:1])).turbulent is None


@pytest.mark.parametrize(
    "header",
    [
        "Re;f;e/D",
        "RE;F;RR",
        "Reynolds number;Friction factor;Relative roughness",
        "Número de Reynolds;Fator de atrito;Rugosidade relativa",
        "Nº de Reynolds;Factor de fricción;Rugosidad relativa",
        "Re [-];λ [-];ε/D (mm/mm)",
        "Re_D;lambda;ks/D",
        "N_Re;f_exp;eps_over_D",
        "Re = VD/ν;f (group A);?/D",
        "Re calculado;Darcy-Weisbach f;ϵ/D",
    ],
)
def test_headers_are_known_in_three_languages(header):
    measured = read_measurements(f"{header}\n{ROWS}")
    assert measured.columns == dict(zip(("Re", "f", "eD"), header.split(";"), strict=True))
    assert np.array([measured.Re, measured.f, measured.eD]).tolist() == [
        [1e3, 5e4],
        [0.064, 0.024],
        [0, 1e-3],
    ]


@pytest.mark.parametrize(
    "data",
    [
        "1000,0.064\n50000,0.024",
        "1000 0,064\n50000 0,024",
        "Results of group B\n1.000\t0,064\n50.000\t0,024",
        "# Re f\n1.0e+03 6.4e-02\n5.0e+04 2.4e-02",
        "Re [-] f [-]\n1000 0.064\n50000 0.024",
        "Reynolds number   friction factor\n1 000   0.064\n50 000   0.024",
        "Friction factor, Reynolds number\nGroup 3 of 12\nRe,f\n1000,0.064\n50000,0.024",
        "Lab 3\nGroup 2\nDay 14\nRig 1\nRun 5\nRe;f\n1000;0,064\n50000;0,024",
        "#,f,Re,e/D\n1,0.064,1000,\n2,0.024,50000,\nMean,0.044,25500,",
        "h_f,T (°F),Re,f teórico,f exp,f,erro f (%),ε (mm)\n1,1,1000,1,0.064,1,1,1\n1,1,50000,1,0.024,1,1,1",
        "Re,Fanning f,Darcy f\n1000,0.016,0.064\n50000,0.006,0.024",
        xlsx(raw=[["t", "h"], [1, 2], [3, 4], [5, 6]], results=[["Re", "f"], [1000, 0.064], [5e4, 0.024]]),
    ],
    ids=lambda data: data[:24] if isinstance(data, str) else "workbook",
)
def test_lab_sheets_give_their_measured_columns(data):
    measured = read_measurements(data)
    assert (measured.Re.tolist(), measured.f.tolist()) == ([1000, 50000], [0.064, 0.024])
    assert (measured.eD, measured.problems, measured.fanning) == (None, (), False)


def test_a_third_unnamed_column_is_the_roughness():
    measured = read_measurements(ROWS)
    assert (measured.eD.tolist(), measured.columns, measured.lines) == ([0, 0.001], {}, (1, 2))


@pytest.mark.parametrize(
    ("header", "argument", "converted"),
    [
        ("Re,f\n", False, False),
        ("Re,f\n", True, True),
        ("", True, True),
        ("Re,Fanning friction factor\n", False, True),
        ("Re,f\n-,(Fanning)\n", False, True),
        ("Re,f (Darcy)\n", True, False),
    ],
)
def test_the_header_decides_between_fanning_and_darcy(header, argument, converted):
    measured = read_measurements(f"{header}1000,0.016", fanning=argument)
    assert (measured.fanning, measured.f[0]) == (converted, 0.064 if converted else 0.016)


def test_bad_rows_are_reported_and_the_rest_count():
    rows = (
        "1e5,0.02,smooth 0,0.02,0 1e5,?,0 1e5,,0 1e5,0.02,-1 1e5,0.02,0.6 1e5,0,02,0 1e99,1,0 2e5,0.03,0.01"
    )
    measured = read_measurements("Re,f,eD\n" + rows.replace(" ", "\n"))
    assert (measured.lines, measured.eD.tolist()) == ((2, 10), [0, 0.01])
    assert measured.problems == (
        RowProblem(3, "not_positive", "0", "Re"),
        RowProblem(4, "not_a_number", "?", "f"),
        RowProblem(5, "missing", "", "f"),
        RowProblem(6, "negative_roughness", "-1", "eD"),
        RowProblem(7, "too_rough", "0.6", "eD"),
        RowProblem(8, "misaligned", "1e5,0,02,0"),
        RowProblem(9, "too_large", "1e99", "Re"),
    )


@pytest.mark.parametrize(
    ("data", "code", "details"),
    [
        ("Re,head\n1000,2", "missing_column", {"quantity": "f", "value": "Re, head"}),
        ("Re,f Blasius\n1000,2", "missing_column", {"quantity": "f", "value": "Re, f Blasius"}),
        ("Re,f1,f2\n1000,1,2", "duplicate_column", {"quantity": "f", "value": "f1, f2"}),
        ("Re (×10⁴),f\n5,0.02", "scaled_column", {"quantity": "Re", "value": "Re (×10⁴)"}),
        ("log Re,f\n5,0.02", "scaled_column", {"quantity": "Re", "value": "log Re"}),
        ("Re,100f\n5000,2", "scaled_column", {"quantity": "f", "value": "100f"}),
        ("Re,f\n-,%\n5000,2", "scaled_column", {"quantity": "f", "value": "f %"}),
        ("Re,f\n-5,0.02", "no_usable_rows", {"line": 2, "value": "-5", "problem": "not_positive"}),
        ("Re;f\n12.500;1", "ambiguous", {"line": 2, "value": "12.500"}),
        ("1,5000,0.04\n2,9000,0.03", "needs_header", {}),
        ("0.04,5000\n0.03,9000", "needs_header", {}),
        ("1,2,3,4\n5,6,7,8", "needs_header", {}),
    ],
)
def test_a_file_that_could_be_misread_is_refused(data, code, details):
    assert refusal(data) == (code, details)


def test_the_decimal_mark_can_be_given():
    assert read_measurements("Re;f\n12.500;1", decimal=",").Re.tolist() == [12500]


def test_five_thousand_rows_are_the_most():
    assert len(read_measurements("Re,f\n" + "1000,0.064\n" * 5000).Re) == 5000
    assert refusal("Re,f\n" + "1000,0.064\n" * 5001) == ("too_many_rows", {"limit": 5000})


PIECES = st.sampled_from(
    [
        *',;\t| \n\n\r"#%.-',
        "Re",
        "f",
        "e/D",
        "Fanning",
        "sep=",
        "Total",
        "1000",
        "1.500",
        "0,03",
        "0.02",
        "1e300",
    ]
)
TABLE_LIKE = st.lists(PIECES, max_size=40).map("".join)


@pytest.mark.slow
@given(st.binary() | st.text() | TABLE_LIKE | TABLE_LIKE.map("Re;f\n1000;0.064\n".__add__))
def test_anything_gives_physical_points_or_an_input_error(data):
    try:
        measured = read_measurements(data)
    except InputError:
        return
    assert len(measured.Re) == len(measured.f) == len(measured.lines) > 0
    assert (measured.Re > 0).all()
    assert (measured.f > 0).all()
    found = deviations(measured)
    assert np.isfinite(found.values).sum() == len(measured.Re) - found.critical


def test_the_heavy_libraries_wait_until_they_are_needed():
    script = (
        "import sys, pipefriction.measurements, pipefriction.pipe_sizes, pipefriction.fluid_properties;"
        "print({'fluids', 'scipy', 'python_calamine', 'CoolProp'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
