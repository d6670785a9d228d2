"""Numbers, comments and long lines, in forms that are safe in every language."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable

WIDTH = 100

_SPELLED_OUT = str.maketrans(
    {"ε": "eps", "√": "sqrt ", "ω": "omega", "≤": "<=", "≥": ">=", "−": "-", "×": "x"}
)
_MAX_CONTINUATIONS = 20  # VBA allows 24


def short_number(value: float) -> str:
    """2, 3.7, 1e-5: the fewest digits that give the same double."""
    return re.sub(r"e\+?(-?)0*", r"e\1", repr(float(value)).removesuffix(".0"))


def real_number(value: float) -> str:
    """Never an integer, for 1/3 is 0 in C."""
    text = short_number(value)
    return text + ".0" if text.isdigit() else text


def comment(lines: Iterable[str], marker: str, ascii_only: bool = True, width: int = WIDTH) -> list[str]:
    """Nothing in `lines` can end the comment, or carry it over to the code that follows.

    Code is kept to ASCII, so that it survives any editor and any code page.
    """
    wrapped = []
    for line in lines:
        if ascii_only:
            line = (
                unicodedata.normalize("NFKD", line.translate(_SPELLED_OUT)).encode("ascii", "ignore").decode()
            )
        plain = "".join(each if each.isprintable() else " " for each in line)
        plain = re.sub(r"\?{2,}", "?", plain).replace("\\", "/")  # C joins lines at \, and at ??/
        parts = textwrap.wrap(plain, width - len(marker), subsequent_indent="  ", break_on_hyphens=False)
        wrapped += [(marker + part).rstrip("_ ") for part in parts or [""]]  # and VBA at _
    return wrapped


def continued(lines: Iterable[str], mark: str, most: int | None = None) -> list[str]:
    """Break long lines of code at spaces, ending each piece with `mark`; `most` caps the width."""
    broken = []
    for line in lines:
        width = most or max(WIDTH, len(line) // _MAX_CONTINUATIONS + WIDTH // 2)
        indent = " " * min(len(line) - len(line.lstrip()) + 4, WIDTH // 2)
        *pieces, last = textwrap.wrap(
            line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
        ) or [""]
        broken += [*(piece + mark for piece in pieces), last]
    return broken
