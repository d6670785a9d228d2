import ast
import re

import pytest

from pipefriction.dashboard.state import KINDS
from tests.support import ROOT, as_printed

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STATED_RESULT = re.compile(r"^(\S.*)  # ([\d.]+|'.*'|\(.*\)|True|False)$", re.MULTILINE)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_the_examples_run_and_give_what_their_comments_say(page):
    blocks = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    assert blocks
    for block in blocks:
        names = {}
        exec(block, names)
        for expression, stated in STATED_RESULT.findall(block):
            assert eval(expression, names) == (
                as_printed(stated) if stated[0].isdigit() else ast.literal_eval(stated)
            )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)# ]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_link_parameter_is_documented():
    documented = set(re.findall(r"`(\w+)`", "".join(page.read_text("utf-8") for page in PAGES)))
    assert KINDS.keys() - documented <= {"times"}  # it is never in an address
