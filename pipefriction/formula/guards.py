"""A guard is a `where` that gives NaN when its condition fails. These build guards and take them apart."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from pipefriction.formula.tree import Definition, Name, Node, Number, Where, fresh_name

ZERO = Number(0, "0")
NAN = Number(math.nan, "NaN")
INFINITY = Number(math.inf, "Inf")


class Condition(NamedTuple):
    left: Node
    comparison: str
    right: Node


def guard(conditions: Iterable[Condition], value: Node) -> Node:
    """`value` where all the conditions hold, and NaN elsewhere."""
    for condition in reversed(list(conditions)):
        value = Where(*condition, value, NAN)
    return value


def split_guards(node: Node) -> tuple[list[Condition], Node]:
    """The inverse of `guard`."""
    conditions = []
    while isinstance(node, Where) and isinstance(node.otherwise, Number) and math.isnan(node.otherwise.value):
        conditions.append(Condition(node.left, node.comparison, node.right))
        node = node.then
    return list(dict.fromkeys(conditions)), node


def only_positive(definition: Definition) -> Definition:
    """NaN unless f is above zero, and 1/√f too if the formula has it."""
    darcy = fresh_name("darcy", definition.variables())
    positive = (Condition(Name(name), ">", ZERO) for name in (definition.inverse_root, darcy) if name)
    steps = (*definition.steps, (darcy, definition.result))
    return replace(definition, steps=steps, result=guard(positive, Name(darcy)))


def only_finite(definition: Definition) -> Definition:
    """NaN in place of infinity, for the result of `only_positive`."""
    conditions, value = split_guards(definition.result)
    return replace(definition, result=guard([*conditions, Condition(value, "<", INFINITY)], value))
