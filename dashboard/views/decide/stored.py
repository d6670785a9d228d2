"""A file as it was read, in the form in which the browser holds it and sends it back.

It is one compressed text: a workbook at the upload limit then fits in a request, and the browser never
has to walk through its cells.
"""

import base64
import hashlib
import zlib
from dataclasses import fields
from functools import cache
from typing import Annotated, Any, Literal, get_type_hints

import numpy as np
from pydantic import Field, TypeAdapter
from typing_extensions import TypedDict

from pipefriction.checking.reading import open_file
from pipefriction.checking.solved_network import SolvedNetwork
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables import Table
from pipefriction.inputs.tables.limits import (
    MAX_BYTES,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_LINES,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    too_big,
)
from pipefriction.inputs.tables.table import StoredNumber

_BETWEEN = "\0"
_NUMBER, _TEXT = "n", "t"


class StoredFile(TypedDict):
    name: Annotated[str, Field(max_length=200)]
    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
    kind: Literal["pipes", "network"]
    sheet: str
    is_chosen: bool  # whether the visitor asked for that sheet
    size: Annotated[int, Field(gt=0, le=MAX_UNPACKED_BYTES)]  # in bytes, once `packed` is unpacked
    packed: str


def read_and_pack(data: bytes, name: str, sheet: str | None = None) -> StoredFile:
    opened = open_file(data, name, sheet)
    is_table = isinstance(opened, Table)
    content = _table_bytes(opened) if isinstance(opened, Table) else _network_form().dump_json(opened)
    packed = zlib.compress(content)
    if len(content) > MAX_UNPACKED_BYTES or len(packed) > MAX_BYTES:
        raise too_big(MAX_BYTES, "file_too_large", "The file")
    return StoredFile(
        name=name,
        sha256=hashlib.sha256(data).hexdigest(),
        kind="pipes" if is_table else "network",
        sheet=getattr(opened, "sheet", None) or "",
        is_chosen=sheet is not None,
        size=len(content),
        packed=base64.b64encode(packed).decode(),
    )


def unpack(file: StoredFile) -> Table | SolvedNetwork:
    """Anything may come back from a browser, so all that later steps rely on is checked."""
    try:
        _file_form().validate_python(file, strict=True)
        inflater = zlib.decompressobj()
        content = inflater.decompress(base64.b64decode(file["packed"]), file["size"] + 1)
        if not inflater.eof:
            raise ValueError("It is cut short, or larger than it says.")
        return _table(content.decode()) if file["kind"] == "pipes" else _network_form().validate_json(content)
    except (ValueError, zlib.error) as error:
        raise InputError("The browser's copy of the file is damaged.", "damaged_copy") from error


def _table_bytes(table: Table) -> bytes:
    """All but the cells as JSON; a letter for each cell's type; and the cells, column by column."""
    cells = table.cells.to_numpy().ravel("F").tolist()
    facts = {each.name: getattr(table, each.name) for each in fields(Table) if each.name != "cells"}
    head = _head_form().dump_json(facts | {"lines": table.lines, "width": table.width}, warnings=False)
    types = "".join([_NUMBER if type(cell) is StoredNumber else _TEXT for cell in cells])
    texts = [cell.replace(_BETWEEN, "\ufffd") for cell in cells]
    return _BETWEEN.join([head.decode(), types, *texts]).encode(errors="replace")


def _table(content: str) -> Table:
    import pandas as pd

    head, types, text = content.split(_BETWEEN, 2)
    facts = _head_form().validate_json(head)
    lines, width = np.array(facts.pop("lines"), np.int64), facts.pop("width")
    is_sound = (
        len(types) == len(lines) * width <= MAX_CELLS
        and text.count(_BETWEEN) == len(types) - 1
        and (np.diff(lines) > 0).all()
        and max(len(facts["header"]), len(facts["units"])) <= width
        and all(0 <= position < len(lines) for position in facts["misaligned"])
        and all(0 < line <= MAX_LINES for line in facts["skipped"])
    )
    if not is_sound:
        raise ValueError("Its parts do not agree.")
    cells = np.fromiter(text.split(_BETWEEN), object, len(types))
    is_number = np.frombuffer(types.encode("ascii"), "S1") == _NUMBER.encode()
    if not np.isfinite(cells[is_number].astype(float)).all():
        raise ValueError("A number is not one.")
    cells[is_number] = np.fromiter(map(StoredNumber, cells[is_number]), object)
    return Table(cells=pd.DataFrame(cells.reshape(width, -1).T, lines, dtype=object, copy=False), **facts)


@cache
def _file_form() -> TypeAdapter[StoredFile]:
    return TypeAdapter(StoredFile)


@cache
def _network_form() -> TypeAdapter[SolvedNetwork]:
    return TypeAdapter(SolvedNetwork)


@cache
def _head_form() -> TypeAdapter[dict[str, Any]]:
    """The fields of `Table` but its cells, so that a new one is carried with no change here."""
    import pandas as pd

    hints = get_type_hints(Table, localns={"pd": pd})
    del hints["cells"]
    line = Annotated[int, Field(gt=0, le=MAX_LINES)]
    hints["lines"] = Annotated[list[line], Field(min_length=1, max_length=MAX_ROWS)]
    hints["width"] = Annotated[int, Field(gt=0, le=MAX_COLUMNS)]
    return TypeAdapter(TypedDict("Head", hints))  # type: ignore[operator]
