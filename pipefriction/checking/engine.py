"""Run as a script, in a private folder: solves network.inp at time 0 with EPANET, and writes solved.json.

The engine can end its process, and never lets other threads run, so it is never loaded by the product itself.
"""

import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

INPUT, REPORT, OUTPUT = "network.inp", "report.txt", "solved.json"
NO_BINDING, NO_ROOM = 3, 4  # exit statuses

_WARNINGS = list(range(1, 7))
_MEMORY = 2 * 2**30
_MORE_TRIALS = 16  # each halves a flow that is on its way to zero
_FINEST_ACCURACY = 1e-8


def _solve(api: Any, names: Any) -> dict[str, Any]:
    api.open(INPUT, REPORT, "")
    api.openH()
    api.initH(0)
    api.runH()
    warning = api.get_last_error_desc()
    links = range(1, api.getcount(names.EN_LINKCOUNT) + 1)
    nodes = range(1, api.getcount(names.EN_NODECOUNT) + 1)
    solved = {
        "version": api.getversion(),
        "warning": warning,
        "flow_unit": api.getflowunits(),
        "head_loss": int(api.getoption(names.EN_HEADLOSSFORM)),
        "viscosity": api.getoption(names.EN_SP_VISCOS),
        "gravity": api.getoption(names.EN_SP_GRAVITY),
        "is_demand_driven": api.getdemandmodel()[0] == names.EN_DDA,
        "heads": [api.getnodevalue(node, names.EN_HEAD) for node in nodes],
        "clock": api.gettimeparam(names.EN_STARTTIME),
        "pattern_start": api.gettimeparam(names.EN_PATTERNSTART),
        "duration": api.gettimeparam(names.EN_DURATION),
        "ids": [api.getlinkid(link) for link in links],
        "is_pipe": [api.getlinktype(link) <= names.EN_PIPE for link in links],
        "limits_flow": [api.getlinktype(link) == names.EN_FCV for link in links],
        "ends": [api.getlinknodes(link) for link in links],
        "bends": [[api.getvertex(link, i + 1) for i in range(api.getvertexcount(link))] for link in links],
        "places": [_place(api, node) for node in nodes],
    }
    for name in "diameter", "length", "roughness", "flow", "status":
        solved[name] = [api.getlinkvalue(link, getattr(names, f"EN_{name.upper()}")) for link in links]
    solved["settled_flow"] = _settled_flows(api, names, solved["status"]) or solved["flow"]
    api.closeH()
    return solved


def _settled_flows(api: Any, names: Any, statuses: list[float]) -> list[float] | None:
    """The flows after some more trials, unless those open or close a link.

    The engine starts every pipe at 1 ft/s, and at the usual accuracy some of that still circles an idle loop.
    """
    api.setreport("MESSAGES NO")
    api.setoption(names.EN_ACCURACY, _FINEST_ACCURACY)
    api.setoption(names.EN_TRIALS, _MORE_TRIALS)
    api.setoption(names.EN_UNBALANCED, 0)
    try:
        api.runH()
    except RuntimeError:
        return None
    links = range(1, len(statuses) + 1)
    if statuses != [api.getlinkvalue(link, names.EN_STATUS) for link in links]:
        return None
    return [api.getlinkvalue(link, names.EN_FLOW) for link in links]


def _place(api: Any, node: int) -> list[float] | None:
    try:
        return list(api.getcoord(node))
    except RuntimeError:
        return None


def _main() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):  # a lower limit is in force already
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        from epanet_plus import EpanetAPI, EpanetConstants
    except ImportError:
        sys.exit(NO_BINDING)
    api = EpanetAPI(use_project=True, ignore_error_codes=_WARNINGS)
    api.createproject()
    try:
        solved = _solve(api, EpanetConstants)
    except RuntimeError as error:
        solved = {"error": str(error)}
    with suppress(RuntimeError):
        api.close()  # which writes out the report
    try:
        Path(OUTPUT).write_text(json.dumps(solved), encoding="utf-8")
    except OSError:
        sys.exit(NO_ROOM)


if __name__ == "__main__":
    _main()
