import sys
from contextlib import suppress

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from benchmarks.servers import BROWSERS, free_port, serving
from tests.browser.visitor import Visitor
from tests.support import required_program

FLAGS = ["--disable-gpu-compositing"]  # without a graphics card, the plain compositor is the quicker
CLIPBOARD = ["clipboard-read", "clipboard-write"]

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield _launch(playwright.chromium)


def _launch(chromium):
    """Playwright's own Chromium, or Chrome or Edge in their usual places, or else one on the PATH."""
    for channel in None, "chrome", "msedge":
        with suppress(Error):
            return chromium.launch(channel=channel, args=FLAGS)
    return chromium.launch(executable_path=required_program(*BROWSERS), args=FLAGS)


@pytest.fixture(scope="session")
def address(browser):
    port = free_port()
    with serving(port, sys.executable, "-m", "pipefriction", "serve", "--no-browser", "--port", port) as url:
        yield url


@pytest.fixture(scope="session")
def contexts():
    """One for each kind of device, kept from test to test so that plotly.js is compiled once."""
    return {}


@pytest.fixture
def visit(browser, contexts, address):
    """Opens a page in a new tab. The test then fails on any console error or request to another host."""
    visitors = []

    def open_page(path="/", *, phone=False, before=";", **settings):
        size = {"width": 390, "height": 844} if phone else {"width": 1366, "height": 768}
        settings |= {"viewport": size, "has_touch": phone, "is_mobile": phone}
        if str(settings) not in contexts:
            contexts[str(settings)] = browser.new_context(permissions=CLIPBOARD, **settings)
        page = contexts[str(settings)].new_page()
        page.add_init_script(before)
        visitors.append(Visitor(page, address))
        return visitors[-1].go(path)

    yield open_page
    for visitor in visitors:
        visitor.page.context.set_offline(False)
        visitor.page.close()
    for visitor in visitors:
        assert visitor.errors == []
        assert [url for url in visitor.requests if not url.startswith((address, "data:", "blob:"))] == []
