"""Reads what is typed in a form's box by the kind of its field."""

from contextlib import suppress

from pipefriction.dashboard.state.kinds import Whole
from pipefriction.inputs.errors import InputError
from pipefriction.reports.translator import Translator


def read_whole(text: str, kind: Whole, t: Translator) -> tuple[int | None, str]:
    """The number, or None and what is wrong. Digits alone are taken: "4.000" may mean four or thousands."""
    with suppress(InputError):
        if text.strip().isdecimal():
            return kind.read(text.strip()), ""
    return None, t("input.whole", low=t.count(kind.low), high=t.count(kind.high))
