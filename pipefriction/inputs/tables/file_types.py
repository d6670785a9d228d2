"""Refuses, by name, the files that are sent in place of a table."""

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
_MARKUP = {
    "HTML": re.compile(r"\s*<(?:!doctype|html|table|meta)", re.IGNORECASE),
    "XML": re.compile(r"\s*<(?:\?xml|svg)"),
    "JSON": re.compile(r'\s*(?:\{\s*"|\[\s*[\[{])'),
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_PROBE = 4096


def check_signature(data: bytes) -> None:
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise wrong_type(kind)


def check_plain_text(text: str) -> None:
    # A stray control character spoils only its cell.
    if 50 * len(_CONTROL.findall(text, 0, _PROBE)) > min(len(text), _PROBE):
        raise wrong_type("binary")
    for kind, opening in _MARKUP.items():
        if opening.match(text, 0, _PROBE):
            raise wrong_type(kind)
