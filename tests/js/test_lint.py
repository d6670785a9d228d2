"""The checks on JavaScript catch what they should, and the list of exempt files only shrinks."""

import hashlib

import pytest

from tests.programs import unavailable
from tests.support import DATA, ROOT
from tools.javascript import lint

# What `git ls-tree -r --name-only 4b845eb` lists of JavaScript, kept so that the test needs no history.
FIRST_SCRIPTS = (DATA / "first_scripts.txt").read_text("utf-8")
DIGEST = "956750b7a707ce047956881f4c9373822bc324e6690dfc6bc3670232c1658fb5"

OLD = "assets/boot.js"
SLOPPY = "var unused = nowhere;\nexport function   twice(x) { return 2 * x + 'a'.nothing }\n"
SOUND = """import { twice } from "./boot.js";

/** @param {number} x */
export const more = (x) => twice(x) + 1;
"""


def test_only_scripts_that_are_older_than_the_checks_are_exempt():
    assert hashlib.sha256(FIRST_SCRIPTS.encode()).hexdigest() == DIGEST, "That record is never edited."
    assert set(lint.exempt()) - set(FIRST_SCRIPTS.splitlines()) == set()


def test_no_exempt_script_is_gone():
    gone = [name for name in lint.exempt() if not (ROOT / name).exists()]
    assert gone == [], "Run: python3 tools/javascript/lint.py --prune"


def test_pruning_drops_only_what_is_gone(tmp_path, monkeypatch):
    monkeypatch.setattr(lint, "EXEMPT", tmp_path / "exempt.txt")
    lint.EXEMPT.write_text("assets/gone.js\nrun.py\n")
    lint.main(["--prune"])
    assert lint.exempt() == ["run.py"]


@pytest.mark.parametrize(("ci", "status", "words"), [("", 0, "were skipped"), ("true", 1, "cannot run")])
def test_without_node_the_checks_are_skipped_but_fail_in_ci(ci, status, words, monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert lint.main([]) == status
    assert f"{words}: Node.js" in capsys.readouterr().err


@pytest.fixture
def check(tmp_path, monkeypatch, capfd):
    """Checks a project of one sloppy, exempt script and one new one; gives the verdict and the output."""
    try:
        lint.install()
    except lint.MissingToolError as reason:
        unavailable(str(reason))
    monkeypatch.setattr(lint, "exempt", lambda: [OLD])

    def run(name, text):
        for path, content in (OLD, SLOPPY), (name, text):
            (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / path).write_bytes(content.encode())
        return lint.check(tmp_path), "".join(capfd.readouterr())

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text"),
    [("assets/new.js", SOUND), ("tests/js/new.test.mjs", "export const untyped = (x) => x + process.pid;\n")],
    ids=["source that imports an exempt script", "a test without types"],
)
def test_a_sound_script_passes(check, name, text):
    passed, output = check(name, text)
    assert passed, output


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text", "finding"),
    [
        ("assets/new.js", SOUND + "const idle = 1;\n", "no-unused-vars"),
        ("tests/js/new.test.mjs", "nowhere();\n", "no-undef"),
        ("assets/new.js", SOUND + 'more("1");\n', "assets/new.js(5,6): error TS2345"),
        ("assets/new.js", "export const untyped = (x) => x;\n", "TS7006"),
        ("assets/new.js", "// @ts-nocheck\n" + SOUND, "no-warning-comments"),
        ("assets/new.js", SOUND + "more( 1 )\n", "Code style"),
    ],
    ids=["lint", "lint in a test", "wrong type", "no type", "opting out", "format"],
)
def test_a_planted_error_fails_and_nothing_is_said_of_the_exempt_script(check, name, text, finding):
    passed, output = check(name, text)
    assert (passed, finding in output, "boot.js" in output) == (False, True, False), output
