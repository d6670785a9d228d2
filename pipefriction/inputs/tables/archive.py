"""Measures a zipped workbook before calamine loads it.

calamine allocates the whole rectangle around a sheet's values, so one stray cell in the far corner
of a 5 kB file asks for more memory than there is, and that ends the process.
"""

import io
import re
from zipfile import ZipFile

from pipefriction.inputs.tables.limits import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    too_big,
    too_many_cells,
    wrong_type,
)

_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_OTHER_TYPES = {"word/document.xml": "DOCX", "ppt/presentation.xml": "PPTX", "xl/workbook.bin": "XLSB"}
# A cell that closes itself has a style but no value.
_XLSX_CELL = re.compile(rb"""[<:]c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,9})([0-9]{1,12})[^<>]{0,200}(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)")
_ODS_REPEATS = re.compile(rb"""-repeated=["']([0-9]{1,12})""")


def check_archive(data: bytes) -> None:
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise too_big(MAX_UNPACKED_BYTES, "unpacked_too_large", "Unpacked, the workbook")
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            parts = [name for name in names if name.endswith(".xml")]
            cells = max(_xlsx_extent(archive.read(name)) for name in parts)
        elif "mimetype" in names and archive.read("mimetype").startswith(_ODS):
            cells = _ods_extent(archive.read("content.xml"))
        else:
            raise wrong_type(next((kind for name, kind in _OTHER_TYPES.items() if name in names), "ZIP"))
    if cells > MAX_CELLS:
        raise too_many_cells()


def _xlsx_extent(xml: bytes) -> int:
    columns, height = set(), 0
    for cell in _XLSX_CELL.finditer(xml):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    return height * max(map(_column_number, columns), default=0)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _ods_extent(xml: bytes) -> int:
    """Summed over the sheets, since all those of an ODS file are loaded at once."""
    total = height = width = row = column = 0
    for tag in _ODS_TAG.finditer(xml):
        repeats = _ODS_REPEATS.search(tag[2])
        count = int(repeats[1]) if repeats else 1
        if tag[1] == b"table":
            total += height * width
            height = width = row = 0
        elif tag[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in tag[2] or b"formula" in tag[2]:
                height, width = row, max(width, column)
    return total + height * width
