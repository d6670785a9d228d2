"""Bytes to text."""

import math
import re

from pipefriction.inputs.errors import InputError

# ASCII must be named: only after trying it does the library stop at a clean reading as UTF-8.
_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_32", "cp1252"]
_LONE_NULL = re.compile("\0(?<!\0\0)(?!\0)")  # a run of them is damage, and must not join two cells


def decode(data: bytes) -> str:
    from charset_normalizer import from_bytes

    # The library scores prose, and takes m³/h or ε/D for signs of a wrong reading. With a sample of one
    # character no score counts: it gives the encoding of the byte-order mark, or else the first that fits.
    match = from_bytes(
        data, cp_isolation=_ENCODINGS, threshold=math.inf, steps=1, chunk_size=1, preemptive_behaviour=False
    ).best()
    if match is None:
        message = (
            "This file is not text in UTF-8, UTF-16, UTF-32 or Windows-1252. Save it as UTF-8, or as XLSX."
        )
        raise InputError(message, "encoding")
    return str(match)


def plain_lines(text: str) -> str:
    """The text with \\n for every line end, and without the invisible marks that editors leave."""
    text = _LONE_NULL.sub("", text.rstrip("\0\x1a"))
    for invisible in "\ufeff\u200b\u200e\u200f":
        text = text.replace(invisible, "")
    # \r\r\n is what Python's csv module writes on Windows when a file is opened the usual way.
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(line_end, "\n")
    return text
