"""Two instances behind nginx, under a path prefix, as deploy/nginx.conf has them."""

import os
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks.servers import Server, free_port, running, under_gunicorn
from tests.programs import required_program, requirement, run
from tests.support import ROOT

PREFIX = "/tools/friction"

_AROUND = """
daemon off; master_process off; pid {folder}/pid;
events {{}}
http {{
  log_format served '$request_method $upstream_addr $status';
  access_log {folder}/access.log served;
  {temporary}
  {site}
}}"""


@dataclass
class Replicas:
    address: str
    instances: list[Server]
    log: Path

    def posts_answered(self):
        """How many callbacks and uploads each instance has answered."""
        lines = [line.split() for line in self.log.read_text().splitlines() if line.startswith("POST")]
        return [
            sum(each.address.endswith(line[-2]) and line[-1] == "200" for line in lines)
            for each in self.instances
        ]


def _nginx(folder, site):
    """The command that serves `site`, and keeps all its files in `folder`."""
    kinds = "client_body", "proxy", "fastcgi", "uwsgi", "scgi"
    temporary = " ".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(_AROUND.format(folder=folder, temporary=temporary, site=site), "utf-8")
    return required_program("nginx", "/usr/sbin/nginx"), "-e", os.devnull, "-c", folder / "nginx.conf"


@requirement("nginx 1.19.5 or newer, with its standard modules")
def require_nginx(folder):
    run(folder, *_nginx(folder, ""), "-t")


@contextmanager
def behind_nginx(folder, **variables):
    require_nginx()
    variables |= {"PIPEFRICTION_PREFIX": PREFIX, "WEB_CONCURRENCY": "1"}
    with ExitStack() as stack:
        instances = [stack.enter_context(under_gunicorn(**variables)) for _ in range(2)]
        port, site = free_port(), (ROOT / "deploy" / "nginx.conf").read_text("utf-8")
        for shipped, each in zip((8051, 8052), instances, strict=True):
            site = site.replace(f"127.0.0.1:{shipped};", f"{each.address.removeprefix('http://')};")
        front = stack.enter_context(running(port, *_nginx(folder, site.replace(":8050;", f":{port};"))))
        yield Replicas(front.address + PREFIX, instances, folder / "access.log")
