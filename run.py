"""Sets up a private environment in .venv, then runs PipeFriction in it. Needs only Python.

python run.py              open the dashboard
python run.py test         run every test; --quick leaves out the slow ones, and the rest goes to pytest
python run.py lint         run ruff, mypy and import-linter, then ESLint, Prettier and tsc
python run.py benchmark    run the benchmarks
python run.py ARGUMENTS    the same as `pipefriction ARGUMENTS`
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))

EXTRAS = {"test": "test", "lint": "test,lint", "benchmark": "bench"}
TYPED = "-p pipefriction -p benchmarks -m tools.javascript.lint -m app -m run"
LINTERS = [
    ["-m", "ruff", "check", "."],
    ["-m", "ruff", "format", "--check", "."],
    ["-m", "mypy", *TYPED.split()],
    ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"],
    ["tools/javascript/lint.py"],
]

CANNOT_RUN, INTERRUPTED = 2, 130  # as in the command, where 1 is a verdict


def stop(message: str, status: int = CANNOT_RUN) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def find_pip() -> list[str]:
    """Create the environment if need be, and return the command that installs into it."""
    own = [PYTHON, "-m", "pip"]
    if succeeds(*own, "--version") or succeeds(sys.executable, "-m", "venv", "--clear", str(VENV)):
        return own
    # Debian and Ubuntu ship a venv that cannot install pip; the system's pip can fill it from outside.
    outer = [sys.executable, "-m", "pip", "--python", PYTHON]
    if succeeds(sys.executable, "-m", "venv", "--without-pip", str(VENV)) and succeeds(*outer, "--version"):
        return outer
    stop(f"Could not create {VENV}. On Debian or Ubuntu, run: sudo apt install python3-venv")


def set_up(extras: str) -> None:
    """Install each extra once, and again when the project's needs or its folder change."""
    needs = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = [VENV / f"installed-{extra}" for extra in ("base", *extras.split(",")) if extra]
    if all(stamp.exists() and stamp.read_text() == needs for stamp in stamps) and os.path.exists(PYTHON):
        return
    print("Installing into .venv; this takes a minute, once.", file=sys.stderr, flush=True)
    project = f".[{extras}]" if extras else "."
    try:
        install = [*find_pip(), "install", "--quiet", "pip", "--editable", project]
        # Its messages are held back, because on Ctrl-C they may be a traceback.
        pip = subprocess.run(install, cwd=ROOT, stderr=subprocess.PIPE, text=True, errors="replace")
    except KeyboardInterrupt:
        stop("\nStopped. The same command will finish the installation.", INTERRUPTED)
    if pip.returncode:
        stop(f"{pip.stderr}The installation failed; pip's message is above.")
    for stamp in stamps:
        stamp.write_text(needs)


def become(*arguments: str) -> None:
    """Hand this process over, so that Ctrl-C and signals reach the program itself."""
    if os.name == "nt":
        signal.signal(signal.SIGINT, lambda *_: None)  # the child gets it too, and decides
        sys.exit(subprocess.call([PYTHON, *arguments]))
    os.execv(PYTHON, [PYTHON, *arguments])


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is the one that an older Python may run
        stop("PipeFriction needs Python 3.11 or newer.")
    task = arguments[0] if arguments else ""
    set_up(EXTRAS.get(task, ""))
    if task not in EXTRAS:
        become("-m", "pipefriction", *arguments)
    os.chdir(ROOT)
    if task == "lint":
        sys.exit(max([subprocess.call([PYTHON, *linter]) for linter in LINTERS]))
    program = ["pytest", "--numprocesses=auto", "--maxprocesses=4"] if task == "test" else ["benchmarks"]
    become("-m", *program, *arguments[1:])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except OSError as error:
        stop(f"Error: {error}")
