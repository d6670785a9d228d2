"""What the XML of an XLSX workbook says beyond its values."""

import html
import re
from collections.abc import Iterator
from functools import cached_property
from zipfile import ZipFile

from pipefriction.inputs.tables.markup import Markup, Place, shown_unit

BOOK = "xl/workbook.xml"

# A cell that closes itself has a style but no value.
_CELL = re.compile(rb"""[<:]c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,9})([0-9]{1,12})[^<>]{0,200}(?<!/)>""")
_VALUE = rb"\s*<(?:\w{1,9}:)?v(?:\s[^<>]{0,99})?>([^<]*)"
_ERROR = re.compile(rb"""t=["']e["']""")
_FORMULA = re.compile(
    rb"[<:]f(?:\s[^<>]{0,200}?)?(?:/>|>([^<]*)</(?:\w{1,9}:)?f>)(?:"
    + _VALUE
    + rb"|\s*(<(?:\w{1,9}:)?v\s*/>))?"
)
_ERROR_TEXT = re.compile(rb"(?:\s*<(?:\w{1,9}:)?f[\s/>][^<]*(?:</(?:\w{1,9}:)?f>)?)?" + _VALUE)
_IS_TEXT = re.compile(rb"""t=["']str["']""")
_STYLE = re.compile(rb"""\ss=["']([0-9]{1,9})""")
_COMPUTE_ON_LOAD = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ATTRIBUTE = re.compile(r"""(?<![\w:])(?:\w+:)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([0#?]|General)|(.)')
_LONGEST_TAG = 420


def extent(xml: bytes) -> int:
    """The cells in the rectangle from A1 to the farthest value."""
    columns, height = set(), 0
    for cell in _CELL.finditer(xml):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    return height * max(map(_column_number, columns), default=0)


def count_values(xml: bytes) -> int:
    return sum(1 for _ in _CELL.finditer(xml))


class Xlsx:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {name.lower(): name for name in archive.namelist()}

    @cached_property
    def parts(self) -> dict[str, str]:
        """By a sheet's name, the member of the archive that holds it."""
        targets = {
            link.get("Id"): "xl/" + link.get("Target", "").lower().removeprefix("/").removeprefix("xl/")
            for link in _elements(self._read("xl/_rels/workbook.xml.rels"), b"Relationship")
        }
        return {
            sheet.get("name", ""): self._members.get(targets.get(sheet.get("id"), ""), "")
            for sheet in _elements(self._read(BOOK), b"sheet")
        }

    def markup(self, sheet: str) -> Markup:
        xml, markup = self._read(self.parts.get(sheet, "")), Markup()
        markup.texts.update(self._uncomputed(xml))
        for error in _ERROR.finditer(xml):
            if (cell := _cell_before(xml, error.end())) and cell.end() >= error.end():
                value = _ERROR_TEXT.match(xml, cell.end())
                markup.texts[_place(cell)] = (value and _text(value[1])) or "#N/A"
        for cell in _CELL.finditer(xml) if self._units else ():
            if (style := _STYLE.search(cell[0])) and (unit := self._units.get(int(style[1]))):
                markup.units[_place(cell)] = unit
        return markup

    def _uncomputed(self, xml: bytes) -> Iterator[tuple[Place, str]]:
        """A program that cannot compute formulas saves no value, or saves 0 in all and asks for a new run."""
        if b"</f>" not in xml and b":f>" not in xml:
            return
        are_stand_ins = bool(_COMPUTE_ON_LOAD.search(self._read(BOOK))) and all(
            formula[2] in (None, b"", b"0") for formula in _FORMULA.finditer(xml)
        )
        for formula in _FORMULA.finditer(xml):
            if (formula[2] and not are_stand_ins) or not (cell := _cell_before(xml, formula.start())):
                continue
            gave_empty_text = _IS_TEXT.search(cell[0]) and (formula[2] == b"" or formula[3])
            if not gave_empty_text and not xml[cell.end() : formula.start()].count(b">"):
                yield _place(cell), "=" + _text(formula[1] or b"")

    @cached_property
    def _units(self) -> dict[int, str]:
        """By the number of a style, the unit that its format shows, as in `0.0" mm"`."""
        xml = self._read("xl/styles.xml")
        formats, _, styles = xml.partition(b"cellXfs")
        units = {
            each.get("numFmtId"): _format_unit(each.get("formatCode", ""))
            for each in _elements(formats, b"numFmt")
        }
        return {
            number: unit
            for number, style in enumerate(_elements(styles, b"xf"))
            if (unit := units.get(style.get("numFmtId")))
        }

    def _read(self, name: str) -> bytes:
        member = self._members.get(name.lower())
        return self._archive.read(member) if member else b""


def _format_unit(code: str) -> str:
    after = ""
    for quoted, escaped, digit, bare in _LITERAL.findall(code.partition(";")[0]):
        after = "" if digit else after + quoted + escaped + bare
    return shown_unit(after)


def _elements(xml: bytes, name: bytes) -> Iterator[dict[str, str]]:
    """The attributes of each element of that name."""
    for tag in re.finditer(rb"<(?:\w{1,9}:)?" + name + rb"(?=[\s/>])([^<]{0,2000})", xml):
        pairs = _ATTRIBUTE.findall(tag[1].decode(errors="replace"))
        yield {key: html.unescape(double or single) for key, double, single in pairs}


def _cell_before(xml: bytes, position: int) -> re.Match[bytes] | None:
    start = max(position - _LONGEST_TAG, 0)
    opening = max(xml.rfind(b"<c ", start, position), xml.rfind(b":c ", start, position))
    return _CELL.match(xml, opening) if opening >= 0 else None


def _place(cell: re.Match[bytes]) -> Place:
    return int(cell[2]) - 1, _column_number(cell[1]) - 1


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _text(content: bytes) -> str:
    return html.unescape(content[:200].decode(errors="replace")).strip()
