"""Lists as other programs and offices export them give the right numbers, at once or after a question."""

import json
import re

import pandas as pd
import pytest

from tests.support import DATA, close

EXPORTS = DATA / "exports"
CASES = json.loads((EXPORTS / "expected.json").read_text("utf-8"))
RULE = "--method", "swamee_jain_1976", "--tolerance", "3"
WATER_TABLES = 5e-4  # the expected Re takes its viscosity from CoolProp


def answer(question, case):
    """What the list's author would reply, going by the question alone."""
    if "Add --roughness" in question:
        return "--column", f"roughness={case['columns']['roughness']}"
    asked = re.search(r"Add (--column|--column-unit) (\w+)=(\w+)", question)
    assert asked, f"refused: {question}"
    flag, quantity, offered = asked.groups()
    known = case["columns" if flag == "--column" else "units"]
    assert quantity in known, f"a new question: {question}"
    is_another_column = offered.isdigit() and int(offered) != known[quantity]
    return flag, f"{quantity}={'none' if is_another_column else known[quantity]}"


@pytest.mark.parametrize("name", CASES)
def test_a_list_never_gives_other_numbers(command, tmp_path, name):
    case, answers, results = CASES[name], [], tmp_path / "results.csv"
    while (ended := command("check", EXPORTS / name, *RULE, "--csv", results, *answers))[0] == 2:
        for question in ended[2].splitlines():
            flag, reply = answer(question, case)
            assert reply not in answers, f"asked again: {question}"
            answers += flag, reply
    found, expected = pd.read_csv(results), pd.DataFrame(case["pipes"])
    assert found["Re"].tolist() == close(expected["re"].tolist(), WATER_TABLES)
    assert found["ε/D"].tolist() == close(expected["ed"].tolist(), 1e-6)
    assert found["Length (m)"].tolist() == pytest.approx(expected["length_m"].tolist(), abs=1e-5)
    errors = pytest.approx(expected["error_pct"].tolist(), abs=1e-3, nan_ok=True)
    assert found["Error (%)"].tolist() == errors
    assert ended[0] == (expected["error_pct"].abs().max() > 3)
