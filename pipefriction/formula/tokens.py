"""Splits a typed formula into tokens that remember where the user put them."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple, NoReturn, TypeAlias

from pipefriction.inputs.errors import InputError, excerpt

MAX_LENGTH = 2000
MAX_DEPTH = 40

# Each code, and its English wording.
MISTAKES = {
    "empty": "There is no formula. Try f = 0.3164 / Re^0.25.",
    "too_long": f"A formula may have at most {MAX_LENGTH} characters.",
    "too_deep": f"A formula may be nested at most {MAX_DEPTH} deep. Move a part to a helper line.",
    "syntax": "{token} does not belong here.",
    "incomplete": "A value is missing after {token}.",
    "bracket": "The bracket {token} has no partner on its line.",
    "number": "{token} is malformed, or too large or too small to compute with.",
    "decimal_comma": "Write decimals with a point, and no thousands mark: 3.7, not 3,7.",
    "missing_operator": "An operator is missing before {token}. Write * to multiply.",
    "ambiguous_log": "{token} is ambiguous: write ln or log10.",
    "unknown_name": (
        "{token} is unknown. Use Re, eD (or ε/D, in one piece), pi, ln, log10, sqrt, exp, abs, where, "
        "or a name from an earlier line."
    ),
    "name_taken": "{token} already has a meaning. Choose another name.",
    "arguments": "{token} is written as in ln(x) or where(a < b, x, y).",
    "implicit": "With f on the right the equation is implicit. Give f explicitly, from Re and eD.",
    "result": "The last line gives f = ... or 1/sqrt(f) = ..., and each line before it names a helper.",
}

Kind: TypeAlias = Literal["number", "name", "sign", "end"]

_PATTERN = re.compile(
    r"""(?P<skip>\s+|\#.*)
    |(?P<number>(?:[0-9]|\.[0-9])[0-9.]*(?:[eE][-+−–]?[0-9]+)?)
    |(?P<roughness>(?:eps|epsilon|[eεϵ])\s*/\s*D(?![A-Za-z0-9_]))
    |(?P<name>(?:[A-Za-z]|[α-ωϵ])[A-Za-z0-9_]*)
    |(?P<sign>\*\*|<=|>=|[-+*/^()\[\],=<>−–×·⋅∙÷≤≥√])
    |(?P<end>;)""",
    re.VERBOSE,
)
_SIGNS = {"^": "**", "−": "-", "–": "-", "÷": "/", "≤": "<=", "≥": ">="} | dict.fromkeys("×·⋅∙", "*")
_WORDS = {word: word for word in ("ln", "log", "log10", "sqrt", "exp", "abs", "where", "pi")}
_ANY_CASE = _WORDS | {"re": "Re", "ed": "eD", "rr": "eD"}


class FormulaError(InputError):
    """A mistake in a typed formula. `line` and `column` count from 1; `token` is the text found there."""

    def __init__(
        self, message: str, code: str = "syntax", line: int = 1, column: int = 1, token: str = ""
    ) -> None:
        super().__init__(message, code)
        self.line, self.column, self.token = line, column, token


class Token(NamedTuple):
    kind: Kind
    value: str  # in its one standard spelling
    text: str  # as typed
    line: int
    column: int

    def refuse(self, code: str) -> NoReturn:
        why = MISTAKES[code].format(token=repr(excerpt(self.text)))
        message = f"Line {self.line}, column {self.column}: {why}"
        raise FormulaError(message, code, self.line, self.column, self.text)


def statements(text: str) -> list[list[Token]]:
    """The tokens of each statement, closed by an `end`. There is at least one statement."""
    if len(text) > MAX_LENGTH:
        lines = _lines(text[:MAX_LENGTH])
        Token("end", "", "", len(lines), len(lines[-1]) + 1).refuse("too_long")
    found: list[list[Token]] = [[]]
    for number, line in enumerate(_lines(text), 1):
        for token in _tokens(line, number):
            found[-1].append(token)
            if token.kind == "end":
                found.append([])
    return [each for each in found if len(each) > 1] or Token("end", "", "", 1, 1).refuse("empty")


def _lines(text: str) -> list[str]:
    return re.split(r"\r\n?|\n", text)


def _tokens(line: str, number: int) -> Iterator[Token]:
    at = 0
    while at < len(line):
        match = _PATTERN.match(line, at) or Token("sign", "", line[at], number, at + 1).refuse("syntax")
        place = match[0], number, at + 1
        match match.lastgroup:
            case "number":
                yield Token("number", re.sub("[−–]", "-", match[0].lower()), *place)
            case "roughness":
                yield Token("name", "eD", *place)
            case "name":
                yield Token("name", _standard_name(match[0]), *place)
            case "sign":
                yield Token("sign", _SIGNS.get(match[0], match[0]), *place)
            case "end":
                yield Token("end", "", *place)
        at = match.end()
    yield Token("end", "", "", number, at + 1)


def _standard_name(text: str) -> str:
    """In ASCII: β is beta. λ is the other customary letter for f."""
    if text == "λ":
        return "f"
    if not text.isascii():
        letter = unicodedata.name(unicodedata.normalize("NFKC", text[0])).split()[-1].lower()
        text = letter.replace("lamda", "lambda") + text[1:]
    return _ANY_CASE.get(text.lower(), text)
