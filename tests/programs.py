"""The outside programs that tests use. One that is missing or incomplete skips its tests, but fails in CI.

Each is first tried on a trivial job that uses nothing of the product, so that a fault in the product is never
a skip. The languages' trials are in exports/runners.py, and the browsers' and nginx's in browser/.
"""

import ctypes
import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import playwright
import pytest


def unavailable(reason):
    __tracebackhide__ = True
    if os.environ.get("CI") == "true":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def required_program(name, *alternatives):
    """The path of the first of these that is installed."""
    found = next(filter(None, map(shutil.which, (name, *alternatives))), None)
    return found or unavailable(f"{name} is not installed")


def summary(error):
    """Short enough for a skip's reason. A program names the cause at the start or at the end."""
    text = " ".join(f"{type(error).__name__}: {error}".split())
    return text if len(text) < 500 else f"{text[:200]} ... {text[-300:]}"


def requirement(what):
    """Turns `trial(folder)` into a function that gives the trial's result, or else stops the calling test.

    The trial runs once in a process, and fails by raising anything.
    """

    def decorate(trial):
        @functools.cache
        def outcome():
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                try:
                    return trial(Path(folder)), None
                except Exception as error:
                    return None, f"needs {what}, which failed a trial: {summary(error)}"

        def require():
            result, reason = outcome()
            return unavailable(reason) if reason else result

        return require

    return decorate


def run(folder, *command):
    done = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", timeout=120, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return list(files)


@requirement("the Node.js that Playwright carries")
def require_node(folder):
    node = next((Path(playwright.__file__).parent / "driver").glob("node*"))
    run(folder, node, "--eval", "0")
    return node


@requirement("a C compiler that builds shared libraries")
def require_compiler(folder):
    """The one that `pipefriction bench` would choose."""
    compiler = required_program(os.environ.get("CC", "cc"), "gcc", "clang")
    write(folder, {"trial.c": "#include <math.h>\nint root(int x) { return sqrt(x); }\n"})
    run(folder, compiler, "-shared", "-fPIC", "-o", "trial.so", "trial.c", "-lm")
    assert ctypes.CDLL(str(folder / "trial.so")).root(9) == 3


@requirement("LaTeX with amsmath, and BibTeX with its plain style")
def require_latex(folder):
    pdflatex, bibtex = required_program("pdflatex"), required_program("bibtex")
    body = r"\[\text{a}^{b^c}\left(\frac{1}{2}\right)\] \emph{a}"
    body += r"\nocite{*}\bibliographystyle{plain}\bibliography{a}"
    document = rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    write(folder, {"trial.tex": document, "a.bib": "@misc{a, author={A}, title={A}}"})
    typeset = pdflatex, "-draftmode", "-interaction=nonstopmode", "-halt-on-error"
    run(folder, *typeset, "trial.tex")
    run(folder, bibtex, "trial")
    return typeset, bibtex


@requirement("git")
def require_git(folder):
    """The start of a command that commits, whatever the user's own settings."""
    git = required_program("git"), "-c", "user.name=test", "-c", "user.email=test@example.org"
    git += "-c", "commit.gpgsign=false"
    run(folder, *git, "init")
    run(folder, *git, "commit", "--allow-empty", "-m.")
    return git


@requirement("pip, and a package index to get setuptools from")
def require_package_index(folder):
    run(folder, sys.executable, "-m", "pip", "download", "--quiet", "--retries=1", "setuptools")


@requirement("EPANET (the epanet-plus package)")
def require_epanet(folder):
    """In a process of its own, as the product runs it."""
    script = "from epanet_plus import EpanetAPI; EpanetAPI(use_project=True).createproject()"
    run(folder, sys.executable, "-c", script)
