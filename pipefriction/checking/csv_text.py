"""How a CSV keeps a name from being run as a formula by a spreadsheet, and how the name is got back."""

import re

_FORMULA = re.compile(r"\s*[=+\-@]")
GUARD = "'"


def guarded(text: str) -> str:
    return GUARD + text if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith(GUARD) and _FORMULA.match(text, 1) else text
