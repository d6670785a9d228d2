"""A user's own formula, as a correlation. It is never added to the catalogue."""

import inspect
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from numbers import Complex
from typing import Any

import numpy as np

from pipefriction.correlations.record import Correlation, Source
from pipefriction.formula import OWN, Definition, Formula, Real, in_chunks, interpret, read_typed
from pipefriction.formula.guards import only_finite, only_positive
from pipefriction.formula.tree import Apply, Binary, Negate, Node, Where, children
from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.validation import Array


class _OwnFormula(Formula):
    def __init__(self, function: Callable[..., Real], tree: Definition | None) -> None:
        super().__init__(function)
        self.tree = tree

    @cached_property
    def definition(self) -> Definition:
        if self.tree is None:
            message = (
                "A Python function can only be evaluated. To print, count or export it, give it as text."
            )
            raise InputError(message, "no_tree")
        return self.tree


@dataclass(frozen=True, eq=False, repr=False)
class OwnCorrelation(Correlation):
    """Evaluated by the interpreter, or by the user's function: nothing of it is compiled."""

    text: str | None = None  # as typed

    @property
    def id(self) -> str:
        return OWN

    @property
    def citation(self) -> str:
        return self.label

    @property
    def needs_diameter(self) -> bool:
        return False

    @property
    def has_tree(self) -> bool:
        return self.text is not None

    def has_pole_among(self, Re: Real, eD: Real) -> bool:
        """Whether a divisor changes sign between these points. That may be only a 0/0; it cannot be told."""
        if not self.has_tree:
            return False
        tree = self.formula.definition
        for divisor in {each for node in tree.expressions() for each in _divisors(node)}:
            values = in_chunks(partial(interpret, replace(tree, result=divisor)), Re, eD)
            if np.any(values < 0) and np.any(values > 0):
                return True
        return False

    @cached_property
    def guarded(self) -> Definition:
        return only_finite(only_positive(self.formula.definition))

    @cached_property
    def _on_arrays(self) -> Callable[..., Real]:
        return partial(interpret, self.guarded) if self.has_tree else self.formula.function

    @cached_property
    def _on_scalars(self) -> Callable[..., float]:
        return lambda Re, eD: float(self._on_arrays(Re, eD))


def _divisors(node: Node, dividing: bool = False) -> Iterator[Node]:
    """Each factor under a fraction bar. What the user has put behind a `where` is taken as guarded."""
    match node:
        case Where():
            return
        case Binary("*" | "/" as operator, left, right):
            yield from _divisors(left, dividing)
            yield from _divisors(right, dividing or operator == "/")
        case Binary("**", base, exponent):
            yield from _divisors(base, dividing or isinstance(exponent, Negate))
            yield from _divisors(exponent)
        case Apply("abs" | "sqrt", operand):
            yield from _divisors(operand, dividing)
        case _:
            yield from [node] if dividing else []
            for child in children(node):
                yield from _divisors(child)


def own_correlation(formula: str | Callable[..., Any], name: str = "Your formula") -> OwnCorrelation:
    """Your own formula for Darcy's f, to use wherever a correlation is taken.

    Parameters
    ----------
    formula : str or callable
        Text such as "f = 0.3164 / Re^0.25", which is never run as code; or a function of `(Re, eD)`, on
        arrays or on floats. Only text can be typeset, counted and exported.
    name : str
        What tables and charts call it.

    Returns
    -------
    Correlation
        Its id is "own". It is not added to `CORRELATIONS`.
    """
    source = Source(name, year=0)
    if not callable(formula):
        tree = read_typed(formula)
        return OwnCorrelation(_OwnFormula(partial(interpret, tree), tree), name, source, text=formula)
    try:
        with suppress(ValueError):  # a compiled function may have no signature to read
            inspect.signature(formula).bind(1.0, 1.0)
    except TypeError:
        raise InputError("The function must take two arguments, Re and eD.", "not_a_formula") from None
    return OwnCorrelation(_OwnFormula(partial(_call, formula), None), name, source)


def _call(function: Callable[..., Any], Re: Real, eD: Real) -> Array:
    """On whole arrays if the function takes them, else point by point. NaN unless f is positive."""
    all_Re, all_eD = np.broadcast_arrays(np.asarray(Re, dtype=float), np.asarray(eD, dtype=float))
    with np.errstate(all="ignore"):
        f = _at_once(function, all_Re, all_eD)
        if f is None:
            points = zip(all_Re.ravel().tolist(), all_eD.ravel().tolist(), strict=True)
            f = np.reshape([_at_point(function, *point) for point in points], all_Re.shape)
    return np.where(f > 0, f, np.nan)


def _at_once(function: Callable[..., Any], Re: Array, eD: Array) -> Array | None:
    if Re.size > 1:
        with suppress(Exception):  # a fault that is not about arrays comes again, point by point
            f = np.asarray(function(Re.copy(), eD.copy()))
            if f.shape == Re.shape and f.dtype.kind == "f":
                return f
    return None


def _at_point(function: Callable[..., Any], Re: float, eD: float) -> float:
    try:
        try:
            f = function(Re, eD)
        except (TypeError, AttributeError, IndexError):  # it may take nothing but arrays
            f = function(np.array([Re]), np.array([eD]))
    except (ArithmeticError, ValueError):  # how `math` says that there is no value
        return math.nan
    if isinstance(f, np.ndarray) and f.size == 1:
        f = f.item()
    if not isinstance(f, Complex):
        raise InputError(f"The function must return a number, not {excerpt(repr(f))}.", "not_a_formula")
    value = complex(f)  # a negative float to a fractional power is complex
    return math.nan if value.imag else value.real
