"""Starts a server on loopback for a while. The tests use this too."""

import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@dataclass(frozen=True)
class Server:
    address: str
    process: subprocess.Popen[bytes]

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait()


@contextmanager
def running(
    port: int, *command: object, cwd: Path | None = None, env: Mapping[str, str] | None = None
) -> Iterator[Server]:
    """Runs `command`, and gives the server once it listens on `port`."""
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(
            [str(part) for part in command], cwd=cwd, env=env, stdout=log, stderr=log
        ) as process,
    ):
        try:
            deadline = time.monotonic() + 120
            while not _listens(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The server did not start:\n{log.read().decode()}")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process)
        finally:
            process.terminate()


@contextmanager
def serving(
    port: int, *command: object, cwd: Path | None = None, env: Mapping[str, str] | None = None
) -> Iterator[str]:
    """The same, for those who need only its address."""
    with running(port, *command, cwd=cwd, env=env) as server:
        yield server.address


@contextmanager
def under_gunicorn(application: str = "app:server", **variables: str) -> Iterator[Server]:
    """With the shipped settings, in gunicorn.conf.py."""
    port = free_port()
    command = sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", application
    with running(port, *command, cwd=ROOT, env=os.environ | variables) as server:
        urllib.request.urlopen(f"{server.address}/healthz", timeout=60).close()  # now a worker is up too
        yield server


def _listens(port: int) -> bool:
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False
