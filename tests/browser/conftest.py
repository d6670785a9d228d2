import sys
from contextlib import suppress

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from benchmarks.servers import BROWSERS, free_port, serving
from tests.browser.visitor import Visitor
from tests.support import required_program

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield _launch(playwright.chromium)


def _launch(chromium):
    """Playwright's own Chromium, or Chrome or Edge in their usual places, or else one on the PATH."""
    for channel in None, "chrome", "msedge":
        with suppress(Error):
            return chromium.launch(channel=channel)
    return chromium.launch(executable_path=required_program(*BROWSERS))


@pytest.fixture(scope="session")
def address(browser):
    port = free_port()
    with serving(port, sys.executable, "-m", "pipefriction", "serve", "--no-browser", "--port", port) as url:
        yield url


@pytest.fixture
def visit(browser, address):
    """Opens a page. The test then fails on any console error, and on any request to another host."""
    visitors = []

    def open_page(path="/", *, phone=False, before="", **settings):
        size = {"width": 390, "height": 844} if phone else {"width": 1366, "height": 768}
        context = browser.new_context(**{"viewport": size, "has_touch": phone, "is_mobile": phone} | settings)
        context.add_init_script(before or ";")
        visitors.append(Visitor(context.new_page(), address))
        return visitors[-1].go(path)

    yield open_page
    for visitor in visitors:
        visitor.page.context.close()
    for visitor in visitors:
        assert visitor.errors == []
        assert [url for url in visitor.requests if not url.startswith((address, "data:", "blob:"))] == []
