"""How a command ends on a full disk, a reader that leaves, Ctrl-C or a defect."""

import errno
import io
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile

import pytest
from xlsxwriter.exceptions import FileCreateError

from pipefriction import checking
from pipefriction.cli import main
from pipefriction.cli.streams import legible
from tests.support import ROOT

FULL = OSError(errno.ENOSPC, "No space left on device")
CHECK = "check", "pipes.csv", "--method", "haaland_1983", "--tolerance"
PROGRAM = sys.executable, "-m", "pipefriction"

posix = pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals and limits")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    (tmp_path / "pipes.csv").write_text("Pipe,D (mm),Q (L/s),k (mm)\nA,100,10,0.05\nB,200,40,0.1\n")


def run(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*PROGRAM, *arguments], text=True, check=False, **options)


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (FULL, "No space left"),
        (FileCreateError(FULL), "No space left"),
        (PermissionError(errno.EACCES, "Permission denied", "/some/place"), "/some/place"),
        (BrokenPipeError(errno.EPIPE, "Broken pipe"), "Broken pipe"),
        (MemoryError(), "memory"),
    ],
)
def test_a_failure_of_the_machine_is_one_line_and_status_2(command, monkeypatch, error, words):
    monkeypatch.setattr(checking, "check", raising(error))
    status, out, err = command(*CHECK, 3)
    assert (status, out, err.count("\n"), words in err) == (2, "", 1, True)


@pytest.mark.parametrize("error", [KeyError("x"), EOFError()])
def test_a_defect_is_not_taken_for_a_verdict(command, monkeypatch, error):
    monkeypatch.setattr(checking, "check", raising(error))
    status, _, err = command(*CHECK, 3)
    assert (status, "Traceback" in err, "report it" in err) == (3, True, True)


def test_ctrl_c_during_the_work_is_quiet(command, monkeypatch):
    monkeypatch.setattr(checking, "check", raising(KeyboardInterrupt()))
    assert command(*CHECK, 3) == (130, "", "")


def test_a_workbook_with_no_temporary_folder_is_whole_or_refused(command, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    status, _, err = command(*CHECK, 3, "--xlsx", "r.xlsx")
    assert (status, (tmp_path / "r.xlsx").exists(), err.count("\n")) in [(0, True, 1), (2, False, 1)]


@posix
@pytest.mark.slow
@pytest.mark.parametrize("flag", ["--xlsx", "--record"])
def test_a_disk_that_really_fills_gives_one_line(flag, tmp_path):
    import resource

    done = run(
        *CHECK, "3", flag, "r", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999))
    )
    assert (done.returncode, done.stderr.count("\n"), os.listdir()) == (2, 1, ["pipes.csv"]), done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status"),
    [((*CHECK, "3", "--json"), 0), ((*CHECK, "0.01"), 1), (("code", "chen_1979"), 0), (("--help",), 0)],
)
def test_a_reader_that_leaves_does_not_change_the_status(line, status):
    reading, writing = os.pipe()
    os.close(reading)
    done = run(*line, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (status, "")


@pytest.mark.slow
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
@pytest.mark.parametrize("line", [("code", "chen_1979"), (*CHECK, "0.01", "--json")])
def test_stdout_on_a_full_disk_is_an_error(line):
    with open("/dev/full", "w") as full:
        done = run(*line, stdout=full)
    assert (done.returncode, done.stderr) == (2, "Error: Cannot write 'stdout': No space left on device.\n")


@posix
@pytest.mark.slow
def test_dev_stdout_adds_to_a_log(tmp_path):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as file:
        assert run(*CHECK, "3", "--csv", "/dev/stdout", stdout=file).returncode == 0
    lines = log.read_text("utf-8").splitlines()
    assert (lines[0], lines[2][:4], lines[4][:4]) == ("earlier", "A,2,", "Pass")


def test_a_closed_stdout_is_no_error(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    with pytest.raises(SystemExit, match="0"):
        main(["list"])


@posix
@pytest.mark.slow
@pytest.mark.parametrize(
    ("pip", "status", "words"),
    [
        ("echo Traceback >&2; kill -INT 0; sleep 9", 130, "Stopped"),
        ("echo no index >&2; exit 1", 2, "no index"),
    ],
)
def test_a_first_install_that_stops_says_so_and_is_tried_again(tmp_path, pip, status, words):
    for name in "run.py", "pyproject.toml":
        shutil.copy(ROOT / name, name)
    python = tmp_path / ".venv" / "bin" / "python"
    python.parent.mkdir(parents=True)
    python.write_text(f'#!/bin/sh\nif [ "$3" = install ]; then {pip}; fi\n')
    python.chmod(0o755)
    done = subprocess.run(
        [sys.executable, "run.py", "list"],
        capture_output=True,
        text=True,
        start_new_session=True,  # so that only its own processes get the signal
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (status, True, False)
    assert not list(tmp_path.glob(".venv/installed-*"))


@pytest.mark.parametrize(
    ("text", "encoding", "spelt"),
    [
        ("ε/D = 2×10⁻³, −1 %", "cp1252", "e/D = 2×10^-3, -1 %"),
        ("ε/D = 2×10⁻³, −1 %", "cp437", "ε/D = 2x10^-3, -1 %"),
        ("10¹⁰ m³/s, ν, Δp", "cp1252", "10^10 m³/s, nu, Deltap"),
        ("“Brkić” não m³/s", "cp437", '"Brkic" nao m^3/s'),
        ("1/√f = log₁₀√(x) ≤ 20 °C", "ascii", "1/sqrt(f) = log10sqrt(x) <= 20 degC"),
        ("Ж\udcff", "cp1252", r"\u0416\udcff"),
        ("ε −1 10⁻³", "utf-8", "ε −1 10⁻³"),
    ],
)
def test_symbols_that_an_encoding_lacks_are_spelt_out(text, encoding, spelt):
    assert legible(text, encoding) == spelt


@pytest.mark.parametrize("encoding", ["cp1252", "cp437"])
@pytest.mark.parametrize(
    "line",
    [
        "check pipes.csv --method haaland_1983 --tolerance 1",
        "check pipes.csv --method haaland_1983 --tolerance 1 --lang pt --json",
        "check --method haaland_1983 --tolerance 1 --re 1e6 1e6 --ed 1e-6 1e-6 --lang pt",
        "solve diameter --length 100 --flow 0.02 --roughness 1e-4 --head-loss 2 --worked",
        "friction --re 1e5 --ed 9",
        "list",
        "code brkic_2011_a --lang excel",
        "reproduce pimenta-a",
        "check --help",
    ],
)
def test_no_command_prints_an_escape_in_an_older_encoding(monkeypatch, line, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    for name in "stdout", "stderr":
        monkeypatch.setattr(sys, name, stream)
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    text = stream.buffer.getvalue().decode(encoding)
    assert (stop.value.code == 2) == line.endswith("--ed 9"), text
    if "--json" in line:
        assert "ε/D" in json.loads(text)["sentence"]
    else:
        assert text
        assert not any(escape in text for escape in ("\\u", "\\x"))
