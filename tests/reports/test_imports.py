"""What is loaded, each time in a new process."""

import subprocess
import sys

import pytest

SHEET = "pf.exercise_sheet(1, variants=1)"
CHECK = 'pf.check(pf.read_pipes(pf.sample_file("pipes")), "haaland_1983", 0.01)'
PIPE = 'pf.solve_pipe("flow", head_loss=5, length=100, diameter=0.1, roughness=1e-4, nu=1e-6)'
REPORTS = {
    "worked solution": f"pf.worked_text({PIPE})",
    "exercises": f'[pf.exercise_document({SHEET}, name) for name in ("sheet", "answers", "key", "moodle")]',
    "decision": f'[pf.decision_file({CHECK}, kind) for kind in ("html", "xlsx", "csv")]',
}


def loaded_by(line):
    script = f"import sys, pipefriction as pf\n{line}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


@pytest.mark.slow
@pytest.mark.parametrize("report", REPORTS)
def test_writing_a_report_loads_nothing_of_the_dashboard(report):
    loaded = loaded_by(REPORTS[report])
    assert not loaded & {"dash", "flask", "plotly", "pipefriction.dashboard", "pipefriction.components"}
    assert ("jinja2" in loaded) == (report != "worked solution")


def test_importing_the_library_loads_no_heavy_package_and_no_writer():
    loaded = loaded_by("")
    assert not loaded & {"jinja2", "markupsafe", "pandas", "scipy", "plotly", "xlsxwriter", "pint"}
    assert ("pipefriction.reports.documents" in loaded, "pipefriction.reports.svg" in loaded) == (True, False)
