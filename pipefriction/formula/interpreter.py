"""Evaluates a tree by walking it, so that a formula typed by a user never becomes code."""

import math
from typing import Any

import numpy as np

from pipefriction.formula.functions import FUNCTIONS, Real
from pipefriction.formula.tree import Apply, Binary, Call, Definition, Name, Negate, Node, Number, Where

OPERATIONS: dict[str, np.ufunc] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    **{name: getattr(np, name) for name in FUNCTIONS},
}


def interpret(definition: Definition, *arguments: Real) -> Real:
    """All in doubles, so 9^9^9 overflows at once. Where there is no value: NaN or infinity, quietly."""
    with np.errstate(all="ignore"):
        result: Real = _value(definition.result, variables_of(definition, *arguments))
    return result


def variables_of(definition: Definition, *arguments: Real) -> dict[str, Real]:
    """The value of each parameter and each step."""
    arrays = (np.asarray(argument, dtype=np.float64) for argument in arguments)
    values: dict[str, Real] = dict(zip(definition.parameters, arrays, strict=True))
    with np.errstate(all="ignore"):
        for name, node in definition.steps:
            values[name] = _value(node, values)
    return values


def _value(node: Node, values: dict[str, Real]) -> Any:
    match node:
        case Number(value):
            return np.float64(value)
        case Name(name):
            return values[name]
        case Negate(operand):
            return -_value(operand, values)
        case Binary(operator, left, right):
            return OPERATIONS[operator](_value(left, values), _value(right, values))
        case Apply(function, operand):
            return OPERATIONS[function](_value(operand, values))
        case Where(left, comparison, right, then, otherwise):
            holds = OPERATIONS[comparison](_value(left, values), _value(right, values))
            return np.where(holds, _value(then, values), _value(otherwise, values))
        case Call(callee, arguments):
            return interpret(callee, *(_value(argument, values) for argument in arguments))


def to_json(definition: Definition) -> list[Any]:
    """`[parameters, [[name, node], ...], node]` in strict JSON values, for assets/core/interpret.js.

    A node is a number, null for NaN, a variable's name, or `[operation, ...operands]`.
    """
    steps = [[name, _json(node)] for name, node in definition.steps]
    return [list(definition.parameters), steps, _json(definition.result)]


def _json(node: Node) -> Any:
    match node:
        case Number(value) if math.isinf(value):
            return ["/", math.copysign(1, value), 0]
        case Number(value):
            return None if math.isnan(value) else float(value)
        case Name(name):
            return name
        case Negate(operand):
            return ["negate", _json(operand)]
        case Binary(operator, left, right):
            return [operator, _json(left), _json(right)]
        case Apply(function, operand):
            return [function, _json(operand)]
        case Where(left, comparison, right, then, otherwise):
            return ["where", [comparison, _json(left), _json(right)], _json(then), _json(otherwise)]
        case Call(callee, arguments):
            return ["call", to_json(callee), *map(_json, arguments)]
