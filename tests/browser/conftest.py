import sys
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.servers import free_port, serving
from tests.browser.launchers import started_chromium, started_firefox
from tests.browser.replicas import behind_nginx
from tests.browser.visitor import Visitor
from tests.programs import require_node

CLIPBOARD = ["clipboard-read", "clipboard-write"]

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    require_node()
    with sync_playwright() as playwright:
        yield started_chromium(playwright.chromium)


@pytest.fixture(scope="session")
def firefox():
    with started_firefox() as driver:
        yield driver


@pytest.fixture(scope="session")
def replicas(request, tmp_path_factory):
    if not request.config.getoption("replicas"):
        yield None
        return
    with behind_nginx(tmp_path_factory.mktemp("nginx")) as found:
        yield found
        stopped, left = found.posts_answered()
        print(f"\nThe replica that was stopped had answered {stopped} posts; the other answered {left}.")
        assert 0 < stopped < left


@pytest.fixture(autouse=True)
def _stop_a_replica_midway(request, replicas):
    tests = [each for each in request.session.items if "replicas" in each.fixturenames]
    if replicas and request.node is tests[len(tests) // 2]:
        threading.Timer(1, replicas.instances[0].stop).start()  # while a page is at work


@pytest.fixture(scope="session")
def address(replicas):
    if replicas:
        yield replicas.address
        return
    port = free_port()
    with serving(port, sys.executable, "-m", "pipefriction", "serve", "--no-browser", "--port", port) as url:
        yield url


@pytest.fixture(scope="session")
def devices():
    """A context and its idle tabs, for each kind of device. A used tab loads a page four times faster."""
    return {}


@pytest.fixture
def visit(browser, devices, address):
    """Opens a page in a tab of its own. The test fails on any console error or request to another host."""
    opened = []

    def open_page(path="/", *, phone=False, before=None, **settings):
        size = {"width": 390, "height": 844} if phone else {"width": 1366, "height": 768}
        settings |= {"viewport": size, "has_touch": phone, "is_mobile": phone}
        if str(settings) not in devices:
            devices[str(settings)] = browser.new_context(permissions=CLIPBOARD, **settings), []
        context, idle = devices[str(settings)]
        if before:  # it cannot be taken off again, so the tab is not kept
            page, idle = context.new_page(), None
            page.add_init_script(before)
        else:
            page = idle.pop() if idle else context.new_page()
        opened.append((Visitor(page, address), size, idle))
        return opened[-1][0].go(path)

    yield open_page
    for visitor, size, idle in opened:
        visitor.leave()
        if idle is None or visitor.page.is_closed():
            visitor.page.close()
        else:
            idle.append(_wiped(visitor.page, size, address))
    for visitor, _, _ in opened:
        visitor.assert_no_trouble()


def _wiped(page, size, address):
    page.unroute_all(behavior="ignoreErrors")
    page.goto(f"{address}/healthz")
    page.evaluate("sessionStorage.clear()")
    page.emulate_media(media="null")
    page.set_viewport_size(size)
    page.mouse.move(0, 0)
    return page
