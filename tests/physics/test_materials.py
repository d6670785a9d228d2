import pytest

from pipefriction.physics.materials import MATERIALS
from tests.support import close, shared_file


def test_every_figure_matches_the_reference_table():
    section = shared_file("reference/properties.md").read_text(encoding="utf-8").split("## Roughness")[1]
    rows = [line.split("|")[2:5] for line in section.split("\n## ")[0].splitlines() if line.startswith("|")]
    for material, row in zip(list(MATERIALS.values())[:13], rows[2:], strict=True):
        expected = [None if cell.strip() == "-" else close(float(cell) / 1000, 1e-12) for cell in row]
        assert [material.low, material.typical, material.high] == expected


@pytest.mark.parametrize(
    ("id", "title"),
    [
        ("stainless_steel", "Stainless steel"),
        ("grp", "GRP"),
        ("ductile_iron_cement_lined", "Ductile iron, cement-lined"),
        ("aluminium", "Aluminium, drawn"),
        ("rubber_hose", "Rubber hose, smooth"),
        ("rubber_hose_wire_reinforced", "Rubber hose, wire-reinforced"),
        ("steel_epoxy_lined", "Steel, epoxy-lined"),
        ("vitrified_clay", "Vitrified clay"),
    ],
)
def test_the_figures_from_practice_match_their_table(id, title):
    section = shared_file("reference/practice.md").read_text(encoding="utf-8").split("## 3.")[1]
    row = next(line for line in section.splitlines() if line.startswith(f"| {title} |"))
    cells = row.split("|")[3].split(",")
    expected = [None if cell.strip() == "-" else close(float(cell) / 1000, 1e-12) for cell in cells]
    assert [MATERIALS[id].low, MATERIALS[id].typical, MATERIALS[id].high] == expected


@pytest.mark.parametrize(
    ("name", "roughness", "limits"),
    [
        ("steel", 4.6e-5, (2e-5, 1e-4)),
        ("cast_iron", 2.6e-4, (2.6e-4, 2.6e-4)),
        ("concrete", 9.5e-4, (3e-4, 3e-3)),
        ("asbestos_cement", 7.1e-5, (5e-5, 1e-4)),
        ("riveted_steel", 2.8e-3, (9e-4, 9e-3)),
    ],
)
def test_a_missing_figure_is_filled_from_the_others(name, roughness, limits):
    assert (MATERIALS[name].roughness, MATERIALS[name].limits) == (roughness, limits)


@pytest.mark.parametrize("material", MATERIALS.values(), ids=list(MATERIALS))
def test_the_roughness_lies_within_its_limits(material):
    low, high = material.limits
    assert 0 < low <= material.roughness <= high
