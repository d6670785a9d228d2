"""LaTeX, for amsmath: the mathematics alone, without the guards that code needs."""

from collections.abc import Sequence
from dataclasses import replace

from pipefriction.exports.text import comment
from pipefriction.formula.guards import split_guards
from pipefriction.formula.tree import Call, Definition, Name, Node
from pipefriction.formula.typeset import to_latex_with_callees


def latex(definition: Definition, notes: Sequence[str]) -> list[str]:
    lines = comment(notes, "% ")
    for equations in to_latex_with_callees(_unguarded(definition)):
        lines += gathered(equations)
    return lines


def gathered(equations: list[str]) -> list[str]:
    rows = " \\\\\n".join("  " + " ".join(equation.split()) for equation in equations)
    return [r"\begin{gather*}", rows, r"\end{gather*}"]


def _unguarded(definition: Definition) -> Definition:
    steps, result = definition.steps, split_guards(definition.result)[1]
    if steps and result == Name(steps[-1][0]):
        steps, result = steps[:-1], steps[-1][1]
    return replace(definition, steps=steps, result=result).rewritten(_in_callees)


def _in_callees(node: Node) -> Node:
    return Call(_unguarded(node.callee), node.arguments) if isinstance(node, Call) else node
