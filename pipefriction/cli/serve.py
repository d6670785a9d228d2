"""`pipefriction serve`: run the dashboard."""

import os
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from typing import Annotated, Any

import typer

from pipefriction.inputs.errors import InputError, excerpt

# Far more than the cores: a thread is held while a slow phone downloads, and for 5 s by each connection that
# a browser opens ahead of need.
THREADS = 32
_OPEN_FILES = 4096  # a browser keeps up to six connections
_SPARE_FILES = 100  # for a worker's own use
_KEEP_ALIVE = 75  # seconds. Under load gunicorn's 2 s closes connections just as their next request arrives.
WAITRESS_CONNECTIONS = 500  # on Windows `select` takes 512 sockets, and fails with more
_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # each with its loopback


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8050,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """Run the dashboard."""
    listener = _listen(host, port)
    from pipefriction.dashboard.shell import server

    port = listener.getsockname()[1]
    url = _url(_EVERYWHERE.get(host, host), port)
    print(f"PipeFriction is at {url} (Ctrl-C stops it)", flush=True)
    if host in _EVERYWHERE:
        print(f"Others on your network: {' or '.join(_url(each, port) for each in _own_names())}", flush=True)
    if browser and _has_screen():
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    if sys.platform == "win32":
        run_waitress(server, listener)
    else:
        _run_gunicorn(server, listener)


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _own_names() -> list[str]:
    """The machine's addresses, or its name where that stands only for loopback."""
    name = socket.gethostname()
    with suppress(OSError):
        return [each for each in socket.gethostbyname_ex(name)[2] if not each.startswith("127.")] or [name]
    return [name]


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, not by the server, so that a busy port is one clear line and not five retries."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        message = f"Cannot listen on {excerpt(host)}:{port}: {cause}. Choose another --port or --host."
        raise InputError(message, "address") from None


def _has_screen() -> bool:
    """Without one, `webbrowser` would start a text browser over the terminal."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))


def allow_open_files(wanted: int) -> int:
    """Raise this process's limit, which is often 1,024 or 256, as far towards `wanted` as it may go."""
    import resource  # not on Windows, and nor is gunicorn

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    if 0 <= soft < allowed:
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
    return allowed


def gunicorn_settings() -> dict[str, Any]:
    return {
        "threads": THREADS,
        "worker_connections": allow_open_files(_OPEN_FILES) - _SPARE_FILES,
        "keepalive": _KEEP_ALIVE,
        "preload_app": True,
        "limit_request_line": 8190,  # a link may hold a formula of 2,000 characters
        "control_socket_disable": True,
    }


def run_waitress(server: Any, listener: socket.socket) -> None:
    import waitress

    limits = {"connection_limit": WAITRESS_CONNECTIONS, "channel_timeout": _KEEP_ALIVE}
    waitress.serve(server, sockets=[listener], threads=THREADS, **limits)


def _run_gunicorn(server: Any, listener: socket.socket) -> None:
    from gunicorn.app.base import BaseApplication

    address = f"fd://{listener.detach()}"
    settings = gunicorn_settings() | {"bind": address, "loglevel": "warning", "graceful_timeout": 2}

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()
