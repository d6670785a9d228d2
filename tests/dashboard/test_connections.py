"""Real servers on loopback, with clients that leave midway or stay idle."""

import io
import socket
import struct
import subprocess
import sys
import urllib.request
from contextlib import ExitStack, contextmanager, suppress

import pytest

from pipefriction.cli.serve import allow_open_files
from pipefriction.dashboard.server.api import all_routes
from pipefriction.dashboard.shell import server
from tests.support import ROOT

POSTED = ["/_dash-update-component", *(f"/api/{name}" for name in all_routes())]
SERVERS = {
    "gunicorn": ["-m", "pipefriction", "serve", "--port", "0", "--no-browser"],
    "waitress": [
        "-c",
        "import socket; from pipefriction.cli import serve; from pipefriction.dashboard.shell import server;"
        "listener = socket.create_server(('127.0.0.1', 0));"
        "print(f'PipeFriction is at http://127.0.0.1:{listener.getsockname()[1]}/', flush=True);"
        "serve.run_waitress(server, listener)",
    ],
}
CUT_BODIES = [
    b"Content-Length: 99999\r\n\r\nRe,f\n1e5,0.02\n",
    b"Transfer-Encoding: chunked\r\n\r\nffff\r\nRe,f\n1e5,0.02\n",
    b"Transfer-Encoding: chunked\r\n\r\n4\r\nRe,f",
]

posix = pytest.mark.skipif(sys.platform == "win32", reason="gunicorn and resource")


@contextmanager
def started(name, log):
    command = sys.executable, *SERVERS[name]
    with (
        log.open("w") as errors,
        subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=errors, text=True) as process,
    ):
        try:
            yield "127.0.0.1", int(process.stdout.readline().split()[3].rpartition(":")[2].strip("/"))
        finally:
            process.terminate()


def health(address):
    with urllib.request.urlopen("http://{}:{}/healthz".format(*address), timeout=30) as answer:
        return answer.read()


def test_half_a_file_is_never_answered_as_if_whole():
    half = {
        "wsgi.input": io.BytesIO(b"Re,f\n1e5,0.02\n"),
        "wsgi.input_terminated": True,
        "CONTENT_LENGTH": "99",
    }
    assert server.test_client().post("/api/measurements", environ_overrides=half).status_code == 400


@posix
@pytest.mark.slow
@pytest.mark.parametrize("name", SERVERS)
def test_an_upload_that_is_cut_off_leaves_no_traceback(name, tmp_path):
    with started(name, tmp_path / "log") as address:
        health(address)
        for path in POSTED:
            head = f"POST {path} HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\n".encode()
            for body in CUT_BODIES:
                with socket.create_connection(address, timeout=30) as reset:
                    reset.sendall(head + body)
                    health(address)
                    reset.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
                with socket.create_connection(address, timeout=30) as closed, suppress(ConnectionError):
                    closed.sendall(head + body)
                    closed.shutdown(socket.SHUT_WR)
                    assert not closed.recv(12).endswith(b"500")
        assert health(address) == b"ok\n"
    assert "Traceback" not in (tmp_path / "log").read_text()


@posix
@pytest.mark.slow
def test_waitress_answers_beside_490_idle_connections(tmp_path):
    allow_open_files(1024)
    with started("waitress", tmp_path / "log") as address, ExitStack() as idle:
        for _ in range(490):
            idle.enter_context(socket.create_connection(address, timeout=30))
        assert health(address) == b"ok\n"
