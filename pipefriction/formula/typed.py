"""Reads a formula that a user typed.

The text is checked here, where a mistake can be pointed at, and restated as a function's source
for `reader`, which builds the tree. That source holds none of the user's names, and is never run.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple, NoReturn

from pipefriction.formula.reader import read_function
from pipefriction.formula.tokens import MAX_DEPTH, Token, statements
from pipefriction.formula.tree import Binary, Definition, Name, Node, Number, fresh_name
from pipefriction.inputs.errors import InputError

OWN = "own"  # the name of every typed formula

_FUNCTIONS = {"ln": "log", "log10": "log10", "sqrt": "sqrt", "exp": "exp", "abs": "abs"}
_RESERVED = {
    *_FUNCTIONS,
    "log",
    "where",
    "pi",
    "e",
    "eps",
    "epsilon",
}  # e/D could not be told from a division
_INVERSE_ROOT = {"1 / sqrt ( f )", "1 / √ f", "1 / √ ( f )"}
_CLOSERS = {"(": ")", "[": "]"}
_COMPARISONS = ("<", "<=", ">", ">=")
# A flat sum of n terms is a tree n tall, and all that reads a tree recurses. A taller part becomes a step.
_MAX_HEIGHT = 60


def read_typed(text: str) -> Definition:
    """The function `own(Re, eD)` that `text` describes; raises `FormulaError` at the first mistake."""
    if not isinstance(text, str):
        raise InputError(f"A formula is text, not {type(text).__name__}.", "not_a_formula")
    *helpers, last = statements(text)
    parser = _Parser()
    for statement in helpers:
        parser.helper(statement)
    return parser.finish(last)


class _Part(NamedTuple):
    """An expression as Python source, fully bracketed."""

    source: str
    height: int = 1


class _Parser:
    def __init__(self) -> None:
        self.aliases = {"Re": "Re", "eD": "eD"}  # what the source calls each of the user's names
        self.steps: dict[str, str] = {}
        self.tokens: list[Token] = []
        self.at = self.depth = 0

    def helper(self, statement: list[Token]) -> None:
        target = self.start(statement)
        if len(target) != 1 or target[0].kind != "name" or target[0].value == "f":
            self.right_side()  # a mistake within the line says more than its being out of place
            statement[0].refuse("result")
        name = target[0].value
        if name in self.aliases or name in _RESERVED:
            target[0].refuse("name_taken")
        self.aliases[name] = self.step(self.right_side()).source

    def finish(self, statement: list[Token]) -> Definition:
        target = " ".join(token.value for token in self.start(statement))
        result = self.right_side()
        names = {alias: name for name, alias in self.aliases.items()}
        if target in _INVERSE_ROOT:
            x = self.step(result).source
            names[x] = fresh_name("x", self.aliases)
            result = _Part(f"1 / {x} ** 2")
        elif target not in ("", "f"):
            statement[0].refuse("result")
        for alias in self.steps:
            if alias not in names:
                names[alias] = fresh_name("part", names.values())

        lines = [*(f"{alias} = {source}" for alias, source in self.steps.items()), f"return {result.source}"]
        source = "\n    ".join([f"def {OWN}(Re, eD):", *lines])
        definition = read_function(source, {"pi": math.pi}).renamed(names).rewritten(_as_double)
        if target not in _INVERSE_ROOT and (root := definition.inverse_root):
            # Typed as f = 1/x^2, x may well be negative: it must not be taken for 1/√f, and guarded.
            square = Binary("*", Name(root), Name(root))
            return replace(definition, result=Binary("/", Number(1.0, "1"), square))
        return definition

    def start(self, statement: list[Token]) -> list[Token]:
        """Move past the equals sign, if there is one; gives what stood before it."""
        self.tokens = statement
        self.at = next((index + 1 for index, token in enumerate(statement) if token.value == "="), 0)
        return statement[: max(self.at - 1, 0)]

    def right_side(self) -> _Part:
        part = self.sum()
        if self.next.kind != "end":
            self.unexpected()
        return part

    def step(self, part: _Part) -> _Part:
        alias = f"v{len(self.steps)}"
        self.steps[alias] = part.source
        return _Part(alias)

    def join(self, template: str, *parts: _Part) -> _Part:
        source = template.format(*(part.source for part in parts))
        joined = _Part(source, 1 + max(part.height for part in parts))
        return joined if joined.height < _MAX_HEIGHT else self.step(joined)

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *signs: str) -> Token | None:
        if self.next.value not in signs:
            return None
        self.at += 1
        return self.tokens[self.at - 1]

    @contextmanager
    def inside(self, opener: Token) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            opener.refuse("too_deep")
        yield
        self.depth -= 1

    def sum(self) -> _Part:
        part = self.product()
        while sign := self.take("+", "-"):
            part = self.join(f"({{}} {sign.value} {{}})", part, self.product())
        return part

    def product(self) -> _Part:
        part = self.signed()
        while sign := self.take("*", "/"):
            part = self.join(f"({{}} {sign.value} {{}})", part, self.signed())
        return part

    def signed(self) -> _Part:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign.value == "-"
        part = self.atom()
        if sign := self.take("**"):
            with self.inside(sign):
                part = self.join("({} ** {})", part, self.signed())
        return self.join("(-{})", part) if negative else part

    def atom(self) -> _Part:
        if opener := self.take(*_CLOSERS):
            with self.inside(opener):
                part = self.sum()
            self.close(opener)
            return part
        if root := self.take("√"):
            with self.inside(root):
                return self.join("sqrt({})", self.atom())
        token = self.next
        if token.kind == "end" or (self.at and token.value in (",", *_CLOSERS.values())):
            self.tokens[self.at - 1].refuse("incomplete")
        if token.kind == "sign":
            token.refuse("syntax")
        self.at += 1
        return _number(token) if token.kind == "number" else self.named(token)

    def named(self, name: Token) -> _Part:
        if name.value in self.aliases:
            return _Part(self.aliases[name.value])
        if name.value == "pi":
            return _Part("pi")
        if name.value not in (*_FUNCTIONS, "where"):
            name.refuse({"f": "implicit", "log": "ambiguous_log"}.get(name.value, "unknown_name"))
        opener = self.take(*_CLOSERS) or name.refuse("arguments")
        start = self.at
        with self.inside(opener):
            is_choice = name.value == "where"
            part = self.choice(name) if is_choice else self.join(_FUNCTIONS[name.value] + "({})", self.sum())
        if self.next.value == ",":
            self.refuse_decimal_comma(start)
            name.refuse("arguments")
        self.close(opener)
        return part

    def choice(self, name: Token) -> _Part:
        """A decimal comma cannot be misread here: it would make a fourth argument, which is refused."""
        start = self.at
        left = self.compared()
        comparison = self.separator(name, start, *_COMPARISONS)
        parts = [left, self.compared()]
        for _ in range(2):
            self.separator(name, start, ",")
            parts.append(self.sum())
        return self.join(f"where({{}} {comparison.value} {{}}, {{}}, {{}})", *parts)

    def compared(self) -> _Part:
        # Typesetting prints a condition twice, so conditions within conditions would double at each level.
        part = self.sum()
        return self.step(part) if "where" in part.source else part

    def separator(self, function: Token, start: int, *signs: str) -> Token:
        if token := self.take(*signs):
            return token
        if self.next.kind in ("number", "name"):
            self.unexpected()
        if self.next.value == ",":
            self.refuse_decimal_comma(start)
        function.refuse("arguments")

    def close(self, opener: Token) -> None:
        if self.next.kind == "end":
            opener.refuse("bracket")
        if not self.take(_CLOSERS[opener.value]):
            self.unexpected()

    def unexpected(self) -> NoReturn:
        """Refuse what follows a complete value."""
        token = self.next
        if token.kind != "sign" or token.value in (*_CLOSERS, "√"):
            token.refuse("missing_operator")
        self.refuse_decimal_comma(self.at)
        token.refuse("bracket" if token.value in _CLOSERS.values() else "syntax")

    def refuse_decimal_comma(self, start: int) -> None:
        """Blame the last comma between two digits, from `start` to here, if there is one."""
        for index in range(self.at, start - 1, -1):
            if self.tokens[index].value == ",":
                before, comma, after = self.tokens[index - 1 : index + 2]
                touching = after.column == before.column + len(before.text) + 1
                if before.kind == after.kind == "number" and touching:
                    comma.refuse("decimal_comma")


def _number(token: Token) -> _Part:
    digits, e, exponent = token.value.partition("e")
    if digits.count(".") > 1:
        token.refuse("number")
    value = float(token.value)
    if math.isinf(value) or (value == 0 and digits.strip("0.")):
        token.refuse("number")
    return _Part(re.sub(r"^0+(?=[0-9])", "", "0" + digits.removesuffix(".")) + e + exponent)


def _as_double(node: Node) -> Node:
    """Whole numbers too: in exported Python, 9**9**9 among integers would never end."""
    if not isinstance(node, Number):
        return node
    return Number(float(node.value), "pi" if node.value == math.pi else node.text)
