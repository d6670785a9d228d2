"""How long /decide keeps a team waiting on a long pipe list, beside a short one."""

import statistics
import time
from collections import defaultdict
from collections.abc import Iterator

from playwright.sync_api import Page

from benchmarks.check import pipe_file
from benchmarks.servers import under_gunicorn
from benchmarks.visits import chromium

FEW, MANY, REPEATS = 250, 25_000, 5

_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


def _actions(page: Page, content: bytes, pipes: int) -> Iterator[str]:
    """Does each, and names it once its result is on the page."""
    page.set_input_files("#decide-file", {"name": "pipes.csv", "mimeType": "text/csv", "buffer": content})
    page.wait_for_selector(".sentence:has-text('“P')")
    yield "open the file"
    page.fill("#input-tolerance", "7.5")
    page.press("#input-tolerance", "Enter")
    page.wait_for_selector(".sentence:has-text('7.5')")
    yield "change the tolerance"
    page.locator("details:has(#grid)").evaluate("(fold) => (fold.open = true)")
    page.press('#grid [data-cell="1,3"]', "Control+ArrowDown")
    page.wait_for_selector(f'#grid [data-cell="{pipes},3"]')
    yield "go to the last row"
    page.fill(f'#grid [data-cell="{pipes},3"]', "0")
    page.keyboard.press("Enter")
    page.wait_for_selector("[data-count=still]")
    yield "edit a cell"


def run() -> None:
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    with under_gunicorn() as server, chromium() as browser:
        for pipes in (FEW, MANY) * REPEATS:
            with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
                page.goto(f"{server.address}/decide")
                page.wait_for_selector("main[aria-busy=false]")
                actions = _actions(page, pipe_file(pipes), pipes)
                start = time.perf_counter()
                for action in actions:
                    page.evaluate(_PAINTED)
                    times[action][pipes].append(time.perf_counter() - start)
                    start = time.perf_counter()
    for action, taken in times.items():
        few, many = (statistics.median(taken[pipes]) for pipes in (FEW, MANY))
        print(f"  {action}: {many:.2f} s with {MANY} pipes, {few:.2f} s with {FEW}; {many / few:.1f} times")
