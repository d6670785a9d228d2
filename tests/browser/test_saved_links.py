"""Links as users have stored them. Add to the file; change no link in it."""

import json

import pytest

from tests.support import DATA

SAVED = json.loads((DATA / "saved_links.json").read_bytes())


@pytest.mark.parametrize("saved", SAVED, ids=lambda saved: saved["link"][:30])
def test_a_saved_link_opens_whole_and_shows_what_it_did(visit, saved):
    user = visit(saved["link"])
    assert user.text("#notices") == ""
    for where, text in saved["shows"].items():
        user.shows(where, text)
