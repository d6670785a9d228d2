"""What the XML of an ODS workbook says beyond its values."""

import html
import re
from dataclasses import dataclass, field
from itertools import product

from pipefriction.inputs.tables.limits import MAX_CELLS, too_many_cells
from pipefriction.inputs.tables.markup import Markup, shown_unit

CONTENT = "content.xml"

_TAG = re.compile(
    rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)(?:>\s*(<text:p)(?:>([^<]*))?)?"
)
_REPEATS = re.compile(rb"""-repeated=["']([0-9]{1,12})""")
_SPANS = [re.compile(rb"""number-%s-spanned=["']([0-9]{1,12})""" % way) for way in (b"rows", b"columns")]
_NAME = re.compile(rb"""table:name=(["'])(.*?)\1""")
_FORMULA = re.compile(rb"""formula=(["'])(?:\w+:)?(.*?)\1""")
_IS_ERROR = re.compile(rb"""value-type=["']error""")
_IS_NUMBER = re.compile(rb"""value-type=["']float""")
_AFTER_NUMBER = re.compile(r"[-−]?[\d.,\s]+(?:E[-+]\d+)?(.*)")


@dataclass
class OdsSheet:
    name: str
    start: int  # of its rows in the XML
    extent: int = 0  # the cells in the rectangle from A1 to the farthest value
    values: int = 0
    markup: Markup = field(default_factory=Markup)


def scan(xml: bytes) -> list[OdsSheet]:
    sheets: list[OdsSheet] = []
    sheet, width, row, rows, column, others = OdsSheet("", 0), 0, 0, 0, 0, 0
    for tag in _TAG.finditer(xml):
        repeats = _REPEATS.search(tag[2])
        count = int(repeats[1]) if repeats else 1
        if tag[1] == b"table":
            others += sheet.extent if sheet.extent <= MAX_CELLS else 0
            name = _NAME.search(tag[2])
            sheets.append(sheet := OdsSheet(_text(name[2]) if name else "", tag.end(2) + 1))
            width = row = rows = 0
        elif tag[1] == b"table-row":
            row, rows, column = row + rows, count, 0
        else:
            if b"value" in tag[2] or b"formula" in tag[2]:
                width = max(width, column + count)
                sheet.extent, sheet.values = (row + rows) * width, sheet.values + rows * count
                if others + sheet.extent <= MAX_CELLS:
                    _note(sheet.markup, tag, range(row, row + rows), range(column, column + count))
            column += count
    # All the sheets are loaded at once, but for those that are too large alone.
    if others + (sheet.extent if sheet.extent <= MAX_CELLS else 0) > MAX_CELLS:
        raise too_many_cells()
    return sheets


def emptied(xml: bytes, sheets: list[OdsSheet]) -> bytes:
    """The XML without the rows of these sheets."""
    kept, done = [], 0
    for sheet in sheets:
        kept.append(xml[done : sheet.start])
        done = xml.index(b"</table:table>", sheet.start)
    return b"".join([*kept, xml[done:]])


def _note(markup: Markup, tag: re.Match[bytes], rows: range, columns: range) -> None:
    _, attributes, has_text, shown = tag.groups(b"")
    if b"spanned" in attributes:
        down, across = (int(found[1]) if (found := span.search(attributes)) else 1 for span in _SPANS)
        markup.merged.append(
            ((rows.start, columns.start), (rows.start + down - 1, columns.start + across - 1))
        )
    if _IS_ERROR.search(attributes):
        markup.texts.update(dict.fromkeys(product(rows, columns), _text(shown) or "#N/A"))
    elif not has_text and b"value-type" not in attributes and (formula := _FORMULA.search(attributes)):
        markup.texts.update(dict.fromkeys(product(rows, columns), _text(formula[2])))
    elif shown.strip(b"0123456789.,-") and _IS_NUMBER.search(attributes):
        after = _AFTER_NUMBER.fullmatch(_text(shown))
        if unit := after and shown_unit(after[1]):
            markup.units.update(dict.fromkeys(product(rows, columns), unit))


def _text(content: bytes) -> str:
    return html.unescape(content[:500].decode(errors="replace"))
