"""Runs a tree in Python: on floats at the speed of `math`, or on arrays in cache-sized chunks."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipefriction.formula.functions import FUNCTIONS, Real
from pipefriction.formula.source import PYTHON_ARRAYS, PYTHON_SCALARS, Dialect, print_function
from pipefriction.formula.tree import Definition, with_callees

CHUNK = 8192  # a formula's temporaries then stay in the processor's cache

StandIns = Mapping[str, Callable[..., Any]]


def compile_for_scalars(definition: Definition, stand_ins: StandIns | None = None) -> Callable[..., float]:
    """Raises as `math` does where numpy would give NaN or infinity."""
    functions = {name: getattr(math, name, abs) for name in FUNCTIONS}
    return _compile(definition, PYTHON_SCALARS, functions, stand_ins or {})


def compile_for_arrays(definition: Definition, stand_ins: StandIns | None = None) -> Callable[..., Real]:
    """`stand_ins` replace, by name, formulas that the definition calls."""
    functions = {name: getattr(np, name) for name in (*FUNCTIONS, "where")}
    return _compile(definition, PYTHON_ARRAYS, functions, stand_ins or {})


def _compile(
    definition: Definition, dialect: Dialect, functions: dict[str, Any], stand_ins: StandIns
) -> Callable[..., Any]:
    # The text is printed from the tree of one of our own functions; nothing typed by a user comes here.
    needed = (each for each in with_callees(definition) if each.name not in stand_ins)
    source = "\n".join(print_function(each, dialect) for each in needed)
    namespace: dict[str, Any] = {"__builtins__": {}, "nan": math.nan, **functions, **stand_ins}
    exec(compile(source, f"<formula {definition.name}>", "exec"), namespace)
    function: Callable[..., Any] = namespace[definition.name]
    return function


def in_chunks(function: Callable[..., Real], *arrays: Real) -> NDArray[np.float64]:
    """Broadcast `arrays` through `function`. Where it has no value it gives NaN or infinity, quietly."""
    chunks = np.nditer(
        [*(np.asarray(array) for array in arrays), None],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.float64] * (len(arrays) + 1),
        buffersize=CHUNK,
    )
    with chunks, np.errstate(all="ignore"):
        for *arguments, out in chunks:
            out[...] = function(*arguments)
        return chunks.operands[-1]
