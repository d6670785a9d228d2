"""Bytes to text."""

import math

from pipefriction.inputs.errors import InputError

# ASCII must be named: only after trying it does the library stop at a clean reading as UTF-8.
_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]


def decode(data: bytes) -> str:
    from charset_normalizer import from_bytes

    # The library scores prose, and symbols such as m³/h and F°F° count against a reading. So no score
    # rules one out, and the samples are short, so that a header with λ or ε/D in it weighs little.
    match = from_bytes(data, cp_isolation=_ENCODINGS, threshold=math.inf, steps=4, chunk_size=16).best()
    if match is None:
        message = (
            "This file is not text in UTF-8, UTF-16, UTF-32 or Windows-1252. Save it as UTF-8, or as XLSX."
        )
        raise InputError(message, "encoding")
    return str(match)


def plain_lines(text: str) -> str:
    """The text with \\n for every line end, and without the invisible marks that editors leave."""
    text = text.rstrip("\0\x1a")
    for invisible in "\ufeff\u200b\u200e\u200f":
        text = text.replace(invisible, "")
    # \r\r\n is what Python's csv module writes on Windows when a file is opened the usual way.
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(line_end, "\n")
    return text
