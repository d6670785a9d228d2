"""Reads a function's source into a tree, refusing anything outside the grammar."""

import ast
from collections.abc import Mapping
from typing import NoReturn

from pipefriction.formula.functions import FUNCTIONS
from pipefriction.formula.tree import Apply, Binary, Call, Definition, Name, Negate, Node, Number, Where

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


class GrammarError(ValueError):
    """A formula uses something that the printers could not carry into other languages."""


def read_function(source: str, scope: Mapping[str, object]) -> Definition:
    """`scope` supplies the named constants and the other formulas that the body mentions."""
    function = ast.parse(source).body[0]
    if not isinstance(function, ast.FunctionDef):
        raise GrammarError("A formula is a function.")
    return _Reader(source, scope, function).definition()


class _Reader:
    def __init__(self, source: str, scope: Mapping[str, object], function: ast.FunctionDef) -> None:
        self.lines = source.encode().splitlines()
        self.scope = scope
        self.function = function
        self.parameters = tuple(argument.arg for argument in function.args.args)
        self.variables = set(self.parameters)

    def definition(self) -> Definition:
        signature = self.function.args
        if signature.defaults or signature.kwonlyargs or signature.vararg or signature.kwarg:
            self.refuse(self.function, "only plain parameters are allowed")
        has_docstring = ast.get_docstring(self.function) is not None
        *assignments, last = self.function.body[has_docstring:] or [self.function]
        steps = tuple(self.assignment(statement) for statement in assignments)
        if not isinstance(last, ast.Return) or last.value is None:
            self.refuse(last, "a formula ends by returning its value")
        return Definition(self.function.name, self.parameters, steps, self.expression(last.value))

    def assignment(self, statement: ast.stmt) -> tuple[str, Node]:
        match statement:
            case ast.Assign([ast.Name(name)], value) if name not in self.variables:
                step = name, self.expression(value)
                self.variables.add(name)
                return step
        self.refuse(statement, "each line gives a value to one new name")

    def expression(self, node: ast.expr) -> Node:
        match node:
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                text = self.lines[node.lineno - 1][node.col_offset : node.end_col_offset]
                return Number(value, text.decode().replace("_", ""))
            case ast.Name(name):
                return self.name(node, name)
            case ast.UnaryOp(ast.USub(), operand):
                return Negate(self.expression(operand))
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                return Binary(_OPERATORS[type(operator)], self.expression(left), self.expression(right))
            case ast.Call(ast.Name(name), arguments, []):
                return self.call(node, name, arguments)
        self.refuse(node, "only numbers, names, arithmetic and calls are allowed")

    def name(self, node: ast.expr, name: str) -> Node:
        if name in self.variables:
            return Name(name)
        constant = self.scope.get(name)
        if not isinstance(constant, int | float):
            self.refuse(node, f"{name} is neither a variable nor a constant")
        number = Number(abs(constant), f"{abs(constant):.15g}")
        return Negate(number) if constant < 0 else number

    def call(self, node: ast.expr, name: str, arguments: list[ast.expr]) -> Node:
        match name, arguments:
            case "where", [ast.Compare(left, [test], [right]), then, otherwise] if type(test) in _COMPARISONS:
                first, *rest = (self.expression(part) for part in (left, right, then, otherwise))
                return Where(first, _COMPARISONS[type(test)], *rest)
            case _, [operand] if name in FUNCTIONS:
                return Apply(name, self.expression(operand))
        callee = getattr(self.scope.get(name), "definition", None)
        if not isinstance(callee, Definition) or len(arguments) != len(callee.parameters):
            self.refuse(node, f"{name} is not a known function of {len(arguments)} argument(s)")
        return Call(callee, tuple(self.expression(argument) for argument in arguments))

    def refuse(self, node: ast.stmt | ast.expr, why: str) -> NoReturn:
        raise GrammarError(f"{self.function.name}, line {node.lineno}, column {node.col_offset + 1}: {why}.")
