"""What an XLS workbook needs beyond calamine: a trial opening, and its error cells."""

import re
import struct
import subprocess
import sys

from pipefriction.inputs.tables.markup import Markup

_TRIAL_SECONDS = 20
_TRIAL = """
import io, sys, python_calamine
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
"""
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# Records of [MS-XLS]. A cell's record starts with its row, its column and its style.
_WORKSHEET = b"\x09\x08\x10\x00\x00\x06\x10\x00"  # BOF
_ERROR_CELL = re.compile(
    rb"\x05\x02\x08\x00(...\x00)..(.)\x01"  # BoolErr
    rb"|\x06\x00..(...\x00)..\x02\x00(.)\x00\x00\x00\xff\xff",  # Formula
    re.DOTALL,
)


def open_in_a_child(data: bytes) -> None:
    """An XLS cannot be measured unopened, and a damaged one can exhaust memory and end its process."""
    command = [sys.executable, "-P", "-c", _TRIAL]
    subprocess.run(command, input=data, capture_output=True, timeout=_TRIAL_SECONDS, check=True)


def markups(data: bytes, worksheets: list[str]) -> dict[str, Markup]:
    """By sheet, for a file that stores its sheets in their order, as spreadsheet programs do."""
    parts = data.split(_WORKSHEET, len(worksheets))[1:]
    found = {name: Markup() for name in worksheets}
    for name, records in zip(worksheets, parts, strict=False):
        for cell in _ERROR_CELL.finditer(records):
            if text := _ERRORS.get(ord(cell[2] or cell[4])):
                found[name].texts[struct.unpack("<HH", cell[1] or cell[3])] = text
    return found
