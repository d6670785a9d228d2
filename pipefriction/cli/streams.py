"""Standard output and error that outlive their reader, and spell out what their encoding lacks."""

import errno
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from pipefriction.inputs.files import file_error

_READER_LEFT = errno.EPIPE, errno.EINVAL  # the second is how Windows says it
_SYMBOL = re.compile(r"[⁺⁻⁰¹²³⁴-⁹]+|√[\w.]*|[^\x00-\x7f]")
_SPELT = {
    **dict.fromkeys("−–—─", "-"),
    **dict.fromkeys("“”″", '"'),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("·⋅∙", "*"),
    **dict.fromkeys("εϵ", "e"),
    **{"×": "x", "÷": "/", "⁄": "/", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "←": "<-", "→": "->"},
    **{"°": "deg", "μ": "u", "λ": "lambda", "⌀": "D", "∞": "inf", "⚠": "!"},
}


def legible(text: str, encoding: str | None) -> str:
    """`text` with 10^-5 for 10⁻⁵, nu for ν and c for ć, where the encoding has no such characters."""
    if _fits(text, encoding):
        return text
    return _SYMBOL.sub(lambda found: _spelt(found[0], encoding), text)


def _fits(text: str, encoding: str | None) -> bool:
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def _spelt(symbol: str, encoding: str | None) -> str:
    if _fits(symbol, encoding):
        return symbol
    if symbol.startswith("√"):
        return f"sqrt({legible(symbol[1:], encoding)})" if symbol[1:] else "sqrt"
    name = unicodedata.name(symbol[0], "")
    letters = [
        _SPELT.get(x, x) for x in unicodedata.normalize("NFKD", symbol) if not unicodedata.combining(x)
    ]
    plain = "^" * name.startswith("SUPERSCRIPT") + "".join(letters)
    if _fits(plain, encoding):
        return plain
    if name.startswith("GREEK") and " LETTER " in name:
        return name.split()[3].title() if symbol.isupper() else name.split()[3].lower()
    return symbol.encode("ascii", "backslashreplace").decode()  # unlike "?", it keeps two names apart


class _Stream:
    def __init__(self, stream: TextIO, *, essential: bool) -> None:
        self._stream, self._essential = stream, essential

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: Any) -> int:
        try:
            self._stream.write(legible(text, self._stream.encoding) if isinstance(text, str) else text)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        """What is left goes nowhere, or Python would try it again as it exits."""
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())
        if self._essential and error.errno not in _READER_LEFT:
            raise file_error("write", "stdout", error.strerror) from None


@contextmanager
def guarded_stdout() -> Iterator[None]:
    """After `| head` has left, the command runs on to its own exit status. A full disk is an error."""
    with _or_nowhere(sys.stdout) as stream, redirect_stdout(_Stream(stream, essential=True)) as guarded:
        try:
            yield
        finally:
            guarded.flush()


@contextmanager
def guarded_stderr() -> Iterator[None]:
    with _or_nowhere(sys.stderr) as stream, redirect_stderr(_Stream(stream, essential=False)):
        yield


@contextmanager
def _or_nowhere(stream: TextIO | None) -> Iterator[TextIO]:
    """Python has None for a stream that was closed when it started."""
    if stream is None:
        with open(os.devnull, "w", encoding="utf-8") as nowhere:
            yield nowhere
    else:
        yield stream
