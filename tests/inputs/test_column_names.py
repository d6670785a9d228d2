import pytest

from pipefriction.inputs.column_names import LAB_SHEET, PIPE_LIST, meaning_of


def quantities(title):
    return tuple(
        found and found.quantity for found in (meaning_of(title, PIPE_LIST), meaning_of(title, LAB_SHEET))
    )


@pytest.mark.parametrize(
    ("quantity", "titles"),
    [
        ("re", ["Re", "N_Re", "Re [-]", "ReynoldsNumber", "Nº de Reynolds"]),
        ("ed", ["ε/D", "?/D", "ks/D", "eps_over_D", "roughness/D", "rr", "Rugosidade relativa ε/D"]),
    ],
)
def test_both_kinds_of_file_know_a_ratio_by_the_same_names(quantity, titles):
    assert {title: quantities(title) for title in titles} == dict.fromkeys(titles, (quantity, quantity))


@pytest.mark.parametrize(
    ("title", "expected"),
    {
        "Diameter (mm)": ("diameter", None),
        "? (mm)": ("roughness", None),
        "f exp": (None, "f"),
        "? (Darcy)": (None, "f"),
        "Peak Reynolds": ("re", None),
        "Re (group A)": (None, "re"),
        "Re_D": (None, "re"),
        "Re calculado": (None, "re"),
        "f Blasius": (None, None),
        "log Re": (None, None),
    }.items(),
)
def test_each_kind_of_file_takes_only_what_it_can_hold(title, expected):
    assert quantities(title) == expected


@pytest.mark.parametrize("title", ["Rede", "Red", "Rend.", "Re-lined", "Ref"])
def test_a_pipe_lists_other_columns_are_not_taken_for_reynolds(title):
    assert quantities(title)[0] != "re"
