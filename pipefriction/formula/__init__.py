"""A function's body as a checked tree, and the printers that work from that tree."""

from pipefriction.formula.definition import Formula, formula
from pipefriction.formula.functions import Real, abs, exp, log, log10, sqrt, where
from pipefriction.formula.interpreter import interpret, to_json
from pipefriction.formula.operations import count_operations
from pipefriction.formula.reader import GrammarError
from pipefriction.formula.runtime import compile_for_arrays, compile_for_scalars, in_chunks
from pipefriction.formula.source import to_javascript
from pipefriction.formula.tokens import MISTAKES, FormulaError
from pipefriction.formula.tree import Definition
from pipefriction.formula.typed import OWN, read_typed
from pipefriction.formula.typeset import to_latex, to_mathml

__all__ = [
    "MISTAKES",
    "OWN",
    "Definition",
    "Formula",
    "FormulaError",
    "GrammarError",
    "Real",
    "abs",
    "compile_for_arrays",
    "compile_for_scalars",
    "count_operations",
    "exp",
    "formula",
    "in_chunks",
    "interpret",
    "log",
    "log10",
    "read_typed",
    "sqrt",
    "to_javascript",
    "to_json",
    "to_latex",
    "to_mathml",
    "where",
]
