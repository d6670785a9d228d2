"""Starts a server on loopback for a while. The tests use this too."""

import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def serving(
    port: int, *command: object, cwd: Path | None = None, env: Mapping[str, str] | None = None
) -> Iterator[str]:
    """Runs `command`, and gives its address once it answers on `port`."""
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
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()


def _listens(port: int) -> bool:
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False
