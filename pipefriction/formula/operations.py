"""Counts the operations of one evaluation."""

from collections import Counter

from pipefriction.formula.tree import Apply, Binary, Call, Definition, Name, Negate, Node, Number, Where
from pipefriction.formula.tree import children as operands_of

_KINDS = {"+": "add", "-": "add", "*": "multiply", "/": "divide", "**": "power", "log10": "log"}


def count_operations(definition: Definition, constants: frozenset[str] = frozenset()) -> Counter[str]:
    """Operations by kind, as the formula is written.

    Work on constants alone is free, and so is a change of sign. A square is a multiplication.
    A `where` costs its comparison and both of its branches. `constants` names fixed parameters.
    """
    counts: Counter[str] = Counter()
    fixed = set(constants)
    for name, node in definition.steps:
        if _count(node, fixed, counts):
            fixed.add(name)
    _count(definition.result, fixed, counts)
    return counts


def _count(node: Node, fixed: set[str], counts: Counter[str]) -> bool:
    """Add the node's operations to `counts`; true if its value is a constant."""
    if isinstance(node, Name):
        return node.id in fixed
    constant = [_count(operand, fixed, counts) for operand in operands_of(node)]
    if all(constant):
        return True
    match node:
        case Binary("**", _, Number(2)):
            counts["multiply"] += 1
        case Binary(symbol) | Apply(symbol):
            counts[_KINDS.get(symbol, symbol)] += 1
        case Where():
            counts["compare"] += 1
        case Call(callee):
            known = (name for name, is_fixed in zip(callee.parameters, constant, strict=True) if is_fixed)
            counts.update(count_operations(callee, frozenset(known)))
        case Negate():
            pass
    return False
