"""The parts of a typed formula, each with its dimension.

ε and D may be written apart, as in ε/(3.7 D). A formula in which the lengths cancel is the same in any
unit of length, so D is taken as that unit: D is 1, and ε is eD. Any other formula is refused.
"""

import math
from typing import NamedTuple, NoReturn

import numpy as np

from pipefriction.formula.interpreter import OPERATIONS
from pipefriction.formula.tokens import Token
from pipefriction.formula.tree import Apply, Binary, Name, Negate, Node, Number, Where

_UNIT = Number(1.0, "1")  # D. It is known by its identity, and left out of products.


class Part(NamedTuple):
    node: Node
    value: float | None = None  # if it is a constant
    height: int = 1
    dimension: float = 0  # the power of length
    length: Token | None = None  # the ε or D that gave it that

    def refuse_length(self) -> NoReturn:
        assert self.length
        self.length.refuse("ambiguous_e" if self.length.text == "e" else "lengths")

    def dimensionless(self) -> "Part":
        return self.refuse_length() if self.dimension else self


def constant(value: float, text: str) -> Part:
    """Always a double: in exported Python, 9**9**9 among integers would never end."""
    return Part(Number(value, "pi" if value == math.pi else text), value)


def roughness(token: Token) -> Part:
    return Part(Name("eD"), dimension=1, length=token)


def diameter(token: Token) -> Part:
    return Part(_UNIT, dimension=1, length=token)


def negated(part: Part) -> Part:
    return _made(Negate(part.node), part.dimension, part)._replace(value=part.value and -part.value)


def applied(function: str, part: Part) -> Part:
    share = {"sqrt": 0.5, "abs": 1}.get(function)
    dimension = share * part.dimension if share else part.dimensionless().dimension
    node = _UNIT if share and part.node is _UNIT else Apply(function, part.node)
    return _made(node, dimension, part)._replace(value=_value(function, part))


def combined(operator: str, left: Part, right: Part) -> Part:
    node: Node = Binary(operator, left.node, right.node)
    if operator in ("+", "-"):
        dimension = _shared_dimension(left, right)
    elif operator == "**":
        dimension = _dimension_of_power(left, right.dimensionless())
        node = _UNIT if left.node is _UNIT and right.value is not None else node
    else:
        other = right.dimension if operator == "*" else -right.dimension
        dimension = 0 if _are_equal(left.dimension, -other) else left.dimension + other
        if right.node is _UNIT:
            node = left.node
        elif left.node is _UNIT and operator == "*":
            node = right.node
    return _made(node, dimension, left, right)._replace(value=_value(operator, left, right))


def chosen(left: Part, comparison: str, right: Part, then: Part, otherwise: Part) -> Part:
    _shared_dimension(left, right)
    node = Where(left.node, comparison, right.node, then.node, otherwise.node)
    return _made(node, _shared_dimension(then, otherwise), then, otherwise, left, right)


def _made(node: Node, dimension: float, *operands: Part) -> Part:
    length = next((each.length for each in operands if each.dimension), None)
    part = Part(node, None, 1 + max(each.height for each in operands), dimension, length)
    return part if math.isfinite(dimension) else part.refuse_length()


def _value(operation: str, *operands: Part) -> float | None:
    if any(each.value is None for each in operands):
        return None
    with np.errstate(all="ignore"):
        return float(OPERATIONS[operation](*(each.value for each in operands)))


def _are_equal(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-13)


def _shared_dimension(first: Part, second: Part) -> float:
    """Zero is zero in any unit."""
    if first.value == 0 or second.value == 0:
        return first.dimension or second.dimension
    if not _are_equal(first.dimension, second.dimension):
        (first if first.dimension else second).refuse_length()
    return first.dimension


def _dimension_of_power(base: Part, exponent: Part) -> float:
    if not base.dimension:
        return 0
    return base.refuse_length() if exponent.value is None else base.dimension * exponent.value
