"""Measures a zipped workbook before calamine loads it.

calamine allocates the whole rectangle around a sheet's values, so one stray cell in the far corner
of a 5 kB file asks for more memory than there is, and that ends the process.
"""

import io
from collections.abc import Callable, Mapping
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from pipefriction.inputs.tables import ods, xlsx
from pipefriction.inputs.tables.limits import MAX_CELLS, MAX_UNPACKED_BYTES, too_big, wrong_type
from pipefriction.inputs.tables.markup import Markup

_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_OTHER_TYPES = {"word/document.xml": "DOCX", "ppt/presentation.xml": "PPTX", "xl/workbook.bin": "XLSB"}


class Archive(NamedTuple):
    data: bytes  # safe to load
    too_large: Mapping[str, int]  # the sheets that were emptied to make it so, and how many values each held
    markup: Callable[[str], Markup]  # by a sheet's name


def open_archive(data: bytes) -> Archive:
    archive = ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise too_big(MAX_UNPACKED_BYTES, "unpacked_too_large", "Unpacked, the workbook")
    names = archive.namelist()
    if xlsx.BOOK in names:
        book = xlsx.Xlsx(archive)
        parts = [name for name in set(names) if name.endswith(".xml")]
        emptied = {name: b"" for name in parts if xlsx.extent(archive.read(name)) > MAX_CELLS}
        counts = {name: xlsx.count_values(archive.read(name)) for name in emptied}
        too_large = {sheet: counts[part] for sheet, part in book.parts.items() if part in emptied}
        return Archive(_repacked(archive, emptied) if emptied else data, too_large, book.markup)
    if "mimetype" in names and archive.read("mimetype").startswith(_ODS):
        sheets = ods.scan(xml := archive.read(ods.CONTENT))
        if large := [sheet for sheet in sheets if sheet.extent > MAX_CELLS]:
            data = _repacked(archive, {ods.CONTENT: ods.emptied(xml, large)})
        markups = {sheet.name: sheet.markup for sheet in sheets}
        return Archive(
            data, {sheet.name: sheet.values for sheet in large}, lambda name: markups.get(name, Markup())
        )
    raise wrong_type(next((kind for name, kind in _OTHER_TYPES.items() if name in names), "ZIP"))


def _repacked(archive: ZipFile, changed: Mapping[str, bytes]) -> bytes:
    with ZipFile(file := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed[name] if name in changed else archive.read(name))
    return file.getvalue()
