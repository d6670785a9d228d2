"""The text that the engine is given, and the way back from it to the user's file."""

import re
import zlib
from dataclasses import dataclass
from itertools import groupby

from pipefriction.checking.inp import LINKS, NODES, Changes, Line, quoted, read_lines
from pipefriction.checking.inp_options import read_options
from pipefriction.checking.inp_translation import translate
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.limits import MAX_ROWS, too_many_rows

MADE_UP = ("length", "diameter", "roughness")  # a pipe's fields, after its id and its two nodes

_FEWEST_FIELDS = {"PIPES": 3, "PUMPS": 3, "VALVES": 6}  # with fewer, the engine skips a line or fills it in
_LONGEST_LINE = 1020  # bytes; the engine would take the rest of a longer one for a new line
_LONGEST_ID = 31  # bytes
_MAY_NEED_ALIAS = re.compile(rf'[^ \t]{{{_LONGEST_ID + 1}}}|[^\x00-\x7f]|"')


@dataclass(frozen=True)
class EngineInput:
    text: str
    lines: list[Line]  # as the engine has them
    originals: dict[str, str]  # by alias
    changes: Changes
    assumed: list[str]
    pipe_lines: dict[str, int]  # by id
    left_out: dict[str, str]  # by id, the first field that its line lacks; the engine makes one up

    def restored(self, message: str) -> str:
        """With the file's own words in place of their aliases."""
        return " ".join(self.originals.get(word, word) for word in message.split())

    def line_number(self, echo: str) -> int | None:
        """Of a line that the engine quotes, unless the file has it twice."""
        words = echo.partition(";")[0].split()
        numbers = {line.number for line in self.lines if line.text.split() == words}
        return numbers.pop() if len(numbers) == 1 else None


def engine_input(text: str) -> EngineInput:
    changes = Changes()
    lines = read_lines(text, changes)
    pipe_lines, left_out = {}, {}
    for line in lines:
        if line.section in LINKS:
            fields = line.fields
            if len(fields) < _FEWEST_FIELDS[line.section]:
                message = f"Line {line.number} has too few values for [{line.section}]."
                raise InputError(message, "short_line", details={"line": line.number, "name": line.section})
            if line.section == "PIPES":
                pipe_lines[fields[0]] = line.number
                if lacking := MADE_UP[len(fields) - 3 :]:
                    left_out[fields[0]] = lacking[0]
    if len(pipe_lines) > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    options, tag = read_options(lines), f"{zlib.crc32(text.encode(errors='replace')):08x}"
    lines, aliases = _with_aliases(translate(lines, options, tag, changes), tag, changes)
    originals = {alias: word for word, alias in aliases.items()}
    return EngineInput(_written(lines), lines, originals, changes, options.assumed, pipe_lines, left_out)


def _size(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode(errors="replace"))


def _with_aliases(lines: list[Line], tag: str, changes: Changes) -> tuple[list[Line], dict[str, str]]:
    """Short ASCII words stand in for the ids that are too long, and for all else that is not ASCII.

    The engine ends a number at such a character, and would read −5 as 0. It refuses the alias.
    """
    suspects = {place: line for place, line in enumerate(lines) if _MAY_NEED_ALIAS.search(line.text)}
    defining = (*NODES, *LINKS, "PATTERNS", "CURVES")
    ids = {line.fields[0] for line in suspects.values() if line.section in defining}
    too_long = {id for id in ids if _size(id) > _LONGEST_ID}
    aliases: dict[str, str] = {}

    def for_engine(word: str) -> str:
        if word.isascii() or word in ids:
            if word not in too_long:
                return word
        elif word.strip().isascii() and word.strip() not in ids and word[0].isascii():
            return word.strip()  # a no-break space after a number
        start = re.sub(r"[^\w.+-]", "_", word[:12], flags=re.ASCII)  # keywords are matched by their start
        return aliases.setdefault(word, f"{start}~{len(aliases)}~{tag}")

    if too_long:
        _refuse_ranges(lines)
    for place, line in suspects.items():
        if line.section in defining and line.fields[0] in too_long:
            changes.translated["long_id"].append(line.number)
        lines[place] = line.with_fields(map(for_engine, line.fields))
    return lines, aliases


def _refuse_ranges(lines: list[Line]) -> None:
    """[STATUS] can name all the links between two ids, in an order that aliases do not keep."""
    for line in lines:
        if line.section == "STATUS" and len(line.fields) > 2:
            message = f"Line {line.number}: a range of links cannot be used with long ids. List each link."
            raise InputError(message, "status_range", details={"line": line.number})


def _written(lines: list[Line]) -> str:
    written = []
    for section, members in groupby(lines, lambda line: line.section):
        written.append(f"[{section}]")
        for line in members:
            text = line.text + _padding(line) if '"' in line.text else line.text
            if _size(text) > _LONGEST_LINE:
                message = f"Line {line.number} is longer than EPANET can read."
                raise InputError(message, "long_line", details={"line": line.number})
            written.append(text)
    return "\n".join(written) + "\n"


def _padding(line: Line) -> str:
    """The engine miscounts a line with quotes: it stops short, or reads on into what an earlier line left.

    So only the quotes that are needed stay, and a blank comment gives it something harmless to read on into.
    """
    return " ;" + " " * sum(len(word) for word in map(quoted, line.fields) if word.startswith('"'))
