"""Prints a tree as source code. The order of operations is kept, so every language rounds alike."""

import math
from dataclasses import dataclass

from pipefriction.formula import tree
from pipefriction.formula.tree import Apply, Binary, Call, Definition, Name, Negate, Node, Number, Where


@dataclass(frozen=True)
class Dialect:
    """A language's templates."""

    opening: str
    step: str
    closing: str
    function: str
    choice: str
    nan: str


JAVASCRIPT = Dialect(
    opening="function {name}({parameters}) {{",
    step="  const {name} = {value};",
    closing="  return {value};\n}}",
    function="Math.{name}({operand})",
    choice="{condition} ? {then} : {otherwise}",
    nan="NaN",
)
_PYTHON = {
    "opening": "def {name}({parameters}):",
    "step": "    {name} = {value}",
    "closing": "    return {value}",
    "function": "{name}({operand})",
    "nan": "nan",
}
PYTHON_SCALARS = Dialect(choice="{then} if {condition} else {otherwise}", **_PYTHON)
PYTHON_ARRAYS = Dialect(choice="where({condition}, {then}, {otherwise})", **_PYTHON)


def to_javascript(*definitions: Definition) -> str:
    """One function for each definition, and for each formula that they call."""
    return "\n\n".join(print_function(each, JAVASCRIPT) for each in tree.with_callees(*definitions))


def print_function(definition: Definition, dialect: Dialect) -> str:
    opening = dialect.opening.format(name=definition.name, parameters=", ".join(definition.parameters))
    steps = [dialect.step.format(name=name, value=_print(node, dialect)) for name, node in definition.steps]
    return "\n".join([opening, *steps, dialect.closing.format(value=_print(definition.result, dialect))])


def _print(node: Node, dialect: Dialect, needs: int = tree.CHOICE) -> str:
    text = _bare(node, dialect)
    return f"({text})" if tree.binding(node) < needs else text


def _bare(node: Node, dialect: Dialect) -> str:
    match node:
        case Number(value):
            return dialect.nan if math.isnan(value) else repr(value)
        case Name(name):
            return name
        case Negate(operand):
            return "-" + _print(operand, dialect, tree.ATOM)  # -x ** 2 is a syntax error in JavaScript
        case Binary("**", left, right):
            return f"{_print(left, dialect, tree.ATOM)} ** {_print(right, dialect, tree.ATOM)}"
        case Binary(operator, left, right):
            level = tree.binding(node)
            return f"{_print(left, dialect, level)} {operator} {_print(right, dialect, level + 1)}"
        case Apply(function, operand):
            return dialect.function.format(name=function, operand=_print(operand, dialect))
        case Where(_, comparison):
            *sides, then, otherwise = (_print(part, dialect, tree.SUM) for part in tree.children(node))
            condition = f" {comparison} ".join(sides)
            return dialect.choice.format(condition=condition, then=then, otherwise=otherwise)
        case Call(callee, arguments):
            return f"{callee.name}({', '.join(_print(argument, dialect) for argument in arguments)})"
