"""A list brings its own fluid, and water never stands in for another."""

import pytest

import pipefriction as pf
from tests.checking.exact import INPUTS, density, reynolds, swamee_jain_error, viscosity

METHOD = "swamee_jain_1976"
TABLES = 3e-4  # the fluid tables are within 0.02 % of CoolProp


def one_pipe(titles, cells, flow="Q (L/s)", **options):
    return pf.read_pipes(f"D (mm);k (mm);{flow};{titles}\n100;0.05;10;{cells}", **options)


def assumed(pipes):
    return {each.quantity: each.value for each in pipes.assumptions}


def test_an_oil_list_is_laminar():
    found = pf.check(pf.read_pipes(INPUTS / "oil_cP.csv"), METHOD, 0.01)
    assert found.Re.round().tolist() == [2028, 1054]
    assert (found.verdict, found.counts["laminar"], found.subject.assumptions) == ("undecided", 2, ())


def test_a_fluid_column_names_the_fluid():
    pipes = pf.read_pipes(INPUTS / "fluid_column.csv")
    assert pipes.Re[0] == pytest.approx(reynolds(30 / 3600, 0.1023, viscosity("Air")), TABLES)
    assert "fluid" not in assumed(pipes)


def test_a_mass_flow_takes_the_density_at_the_rows_temperature():
    found = pf.check(pf.read_pipes(INPUTS / "mass_flow.csv"), METHOD, 0.01)
    assert (found.Re[0], found.reference[0]) == pytest.approx((75_728, 0.022817), TABLES)


@pytest.mark.parametrize(
    ("titles", "cells", "nu"),
    [
        ("Viscosity (cP);Density (kg/m3)", "4.4;880", 5e-6),
        ("Viscosidade dinâmica (Pa·s);Massa específica (kg/m³)", "0,0044;880", 5e-6),
        ("Viscosidad (mPa.s);Densidad (g/cm3)", "4,4;0,88", 5e-6),
        ("μ [mPa s];ρ [kg/m^3]", "4.4;880", 5e-6),
        ("Operating viscosity, cP;SG", "4.4;0.88", 5e-6),
        ("Viscosity;Density", "4.4 cP;880 kg/m3", 5e-6),
        ("Fluid;Viscosity (cSt)", "Diesel;5", 5e-6),
        ("Tipo de fluido;T (°C)", "Água;60", viscosity("Water", 60)),
        ("Fluido;T (°C)", "Aire;40", viscosity("Air", 40)),
        ("Fluid;Density (kg/m3)", "Air;8.4", viscosity("Air") * density("Air") / 8.4),
        ("Density (kg/m3);T (°C)", "1000;80", viscosity("Water", 80)),
    ],
)
def test_the_viscosity_is_the_rows_own_however_it_is_given(titles, cells, nu):
    assert one_pipe(titles, cells).Re[0] == pytest.approx(reynolds(0.01, 0.1, nu), TABLES)


@pytest.mark.parametrize(
    ("title", "options"),
    [
        ("Flow (kg/s)", {}),
        ("Vazão mássica (kg/s)", {}),
        ("Flow", {"units": {"flow": "kg/s"}}),
        ("Durchsatz (kg/s)", {"columns": {"flow": 3}}),
    ],
)
def test_a_flow_in_a_unit_of_mass_is_a_mass_flow(title, options):
    pipes = one_pipe("Viscosity (cP);Density (kg/m3)", "4;800", title, **options)
    assert pipes.flow[0] == pytest.approx(10 / 800, 1e-12)


@pytest.mark.parametrize(
    ("titles", "cells", "code", "answer"),
    [
        ("Fluid", "Diesel", "needs_viscosity", {"nu": 5e-6}),
        ("Fluid;T (°C)", "Diesel;40", "needs_viscosity", {"nu": 5e-6}),
        ("Density (kg/m3)", "880", "needs_viscosity", {"nu": 5e-6}),
        ("Viscosity (cP)", "4.4", "needs_density", {"density": 880}),
    ],
)
def test_what_another_fluid_lacks_is_asked(titles, cells, code, answer):
    with pytest.raises(pf.InputError) as question:
        one_pipe(titles, cells)
    assert question.value.code == code
    pipes = one_pipe(titles, cells, defaults=pf.PipeDefaults(**answer))
    assert pipes.Re[0] == pytest.approx(reynolds(0.01, 0.1, 5e-6), 1e-12)


def test_a_typed_oil_is_not_replaced_by_water_at_the_rows_temperature():
    pipes = one_pipe("T (°C)", "40", defaults=pf.PipeDefaults(nu=5e-5))
    assert pipes.Re[0] == pytest.approx(reynolds(0.01, 0.1, 5e-5), 1e-12)


def test_one_row_of_an_unknown_fluid_leaves_the_verdict_undecided():
    pipes = pf.read_pipes("D (mm),Q (L/s),k (mm),Fluid\n100,10,0.05,Water\n100,10,0.05,Steam")
    assert {row: each.code for row, each in pipes.problems.items()} == {1: "other_fluid"}
    assert pf.check(pipes, METHOD, 0.01).doubts == ("bad_rows",)


def test_the_pumping_power_takes_the_lists_density():
    light, heavy = (
        pf.check(one_pipe("ν (cSt);ρ (kg/m3)", f"2;{rho}"), METHOD, 0.01).stakes.total for rho in (700, 1400)
    )
    assert (heavy.head, heavy.power) == pytest.approx((light.head, 2 * light.power), 1e-12)


def test_a_blank_temperature_gives_no_pass_if_the_verdict_depends_on_it():
    cold, usual = (swamee_jain_error(reynolds(1e-3, 0.05, viscosity("Water", T)), 2e-3) for T in (4, 20))
    assert usual < cold
    text = "Pipe,D (mm),Q (L/s),k (mm),T (°C)\nA,200,40,0.1,4\nB,50,1,0.1,"
    pipes, between = pf.read_pipes(text), (cold + usual) / 2
    found = pf.check(pipes, METHOD, between)
    assert (found.verdict, found.doubts, found.open_to_doubt.tolist()) == ("undecided", ("blank_cells",), [1])
    assert "left blank in “B”" in pf.decision_file(found, "html").decode()
    assert pf.check(pipes, METHOD, 1.1 * cold).verdict == "pass"
    assert assumed(pipes)["temperature"] == 20
    assert (
        pf.check(pf.read_pipes(text, defaults=pf.PipeDefaults(temperature=30)), METHOD, between).verdict
        == "pass"
    )
