"""The text of an EPANET file, made safe for the engine."""

import re
from dataclasses import dataclass

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.limits import MAX_ROWS, too_many_rows

_SECTION = re.compile(r"^[ \t]*\[(?:pipes|junctions|reservoirs)\]", re.IGNORECASE | re.MULTILINE)
_ANY_SECTION = re.compile(r"\[(?:pipes|junctions|reservoirs)\]", re.IGNORECASE)
# The engine matches keywords by their start, in any case.
_NAMES_A_FILE = {"[OPTI": ("HYDR", "MAP", "VERI"), "[REPO": ("FILE",)}
_NOT_HYDRAULIC = ("[TITL", "[LABE", "[BACK")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_TOKEN = re.compile(r'"([^"]*)"?|([^ \t]+)')
_LONGEST_LINE = 1020  # bytes; the engine would take the rest of a longer one for a new line
MADE_UP = ("length", "diameter", "roughness")
_PIPE_FIELDS = ("id", "from", "to", *MADE_UP)
OPTIONS = {"UNIT": "units", "HEADL": "head_loss", "VISC": "viscosity"}
TRANSLATED: tuple[str, ...] = ()
PASSED_OVER = ("file",)


@dataclass(frozen=True)
class Inp:
    text: str
    removed: tuple[int, ...]  # the lines that named a file
    pipe_lines: dict[str, int]  # by id
    left_out: dict[str, str]  # by id, the first field that its line lacks; the engine makes one up
    assumed: list[str]  # the OPTIONS that the file does not set


def is_inp(text: str) -> bool:
    return bool(_ANY_SECTION.search(text) and _SECTION.search(text))


def clean(text: str) -> Inp:
    kept, removed, pipe_lines, left_out, section = [], [], {}, {}, ""
    stated: set[str] = set()
    for number, whole in enumerate(_CONTROL.sub(" ", text).split("\n"), 1):
        line = whole.partition(";")[0].strip()
        words = line.replace('"', " ").split()
        if not words:
            continue
        if words[0].startswith("["):
            line, section = words[0], words[0][:5].upper()
            if section == "[END]":  # the engine reads no further
                break
        elif section in _NOT_HYDRAULIC:
            continue
        elif section in _NAMES_A_FILE and words[0].upper().startswith(_NAMES_A_FILE[section]):
            removed.append(number)
            continue
        elif section == "[OPTI" and len(words) > 1:
            stated.update(name for start, name in OPTIONS.items() if words[0].upper().startswith(start))
        elif section == "[PIPE":
            fields = words if line.isascii() and '"' not in line else _fields(line)
            pipe_lines[fields[0]] = number
            if len(fields) < len(_PIPE_FIELDS):
                left_out[fields[0]] = _PIPE_FIELDS[max(3, len(fields))]
        if '"' in line:
            line = _requoted(_fields(line))
        if len(line.encode(errors="replace")) > _LONGEST_LINE:
            message = f"Line {number} is longer than EPANET can read."
            raise InputError(message, "long_line", details={"line": number})
        kept.append(line)
    if len(pipe_lines) > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    assumed = [name for name in OPTIONS.values() if name not in stated]
    return Inp("\n".join(kept) + "\n", tuple(removed), pipe_lines, left_out, assumed)


def _fields(line: str) -> list[str]:
    """As the engine parts them: to it a no-break space is a letter."""
    return [quoted or bare for quoted, bare in _TOKEN.findall(line)]


def _requoted(fields: list[str]) -> str:
    """The engine miscounts a line with quotes: it stops short, or reads on into what an earlier line left.

    So only the quotes that are needed stay, and a blank comment gives it something harmless to read on into.
    """
    words = [field if field and not re.search(r"[ \t]", field) else f'"{field}"' for field in fields]
    overrun = sum(len(word) for word in words if word.startswith('"'))
    return " ".join(words) + (" ;" + " " * overrun if overrun else "")
