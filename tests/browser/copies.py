"""A copy of the product, to be changed as a contributor would change it."""

import os
import shutil
import sys
from contextlib import contextmanager

from benchmarks.servers import free_port, serving
from tests.browser.visitor import Visitor
from tests.support import ROOT

PROGRAM = sys.executable, "-m", "pipefriction"


class Copy:
    def __init__(self, folder):
        self.package = folder / "pipefriction"
        self.place = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(folder)}}
        linked = "assets", "components", "dashboard"
        shutil.copytree(ROOT / "pipefriction", self.package, ignore=shutil.ignore_patterns(*linked))
        for name in linked:
            shutil.copytree(ROOT / name, self.package / name)

    @contextmanager
    def visited(self, browser):
        port = free_port()
        with (
            serving(port, *PROGRAM, "serve", "--no-browser", "--port", port, **self.place) as address,
            browser.new_context() as context,
        ):
            user = Visitor(context.new_page(), address)
            yield user
            user.assert_no_trouble()
