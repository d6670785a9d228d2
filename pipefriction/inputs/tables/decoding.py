"""Bytes to text, and the refusal of files that are something else."""

import codecs
import re

from pipefriction.inputs.tables.limits import wrong_type

_SIGNATURES = {
    b"%PDF": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"GIF8": "GIF",
    b"II*\0": "TIFF",
    b"MM\0*": "TIFF",
    b"\x1f\x8b": "GZIP",
    b"Rar!": "RAR",
    b"7z\xbc\xaf": "7Z",
    b"{\\rtf": "RTF",
}
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_MARKUP = {
    "HTML": re.compile(r"\s*<(?:!doctype|html|table|meta)", re.IGNORECASE),
    "XML": re.compile(r"\s*<(?:\?xml|svg)"),
    "JSON": re.compile(r'\s*(?:\{\s*"|\[\s*[\[{])'),
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_PROBE = 4096


def decode(data: bytes) -> str:
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise wrong_type(kind)
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    # Without a mark, UTF-16 shows as a zero in every other byte.
    start = data[:_PROBE]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def plain_lines(text: str) -> str:
    """The text with \\n for every line end, and without the invisible marks that editors leave."""
    text = text.rstrip("\0\x1a")
    for invisible in "\ufeff\u200b\u200e\u200f":
        text = text.replace(invisible, "")
    if 50 * len(_CONTROL.findall(text, 0, _PROBE)) > min(
        len(text), _PROBE
    ):  # a stray one spoils only its cell
        raise wrong_type("binary")
    for kind, opening in _MARKUP.items():
        if opening.match(text, 0, _PROBE):
            raise wrong_type(kind)
    # \r\r\n is what Python's csv module writes on Windows when a file is opened the usual way.
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(line_end, "\n")
    return text
