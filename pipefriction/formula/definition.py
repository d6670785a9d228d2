"""The decorator that makes a plain numpy function a formula."""

import inspect
import textwrap
from collections.abc import Callable
from functools import cached_property

from pipefriction.formula.functions import Real
from pipefriction.formula.reader import read_function
from pipefriction.formula.tree import Definition


class Formula:
    """Callable as written, with no checks; `definition` is its tree, read on first use."""

    def __init__(self, function: Callable[..., Real]) -> None:
        self.function = function
        self.__doc__ = function.__doc__

    def __call__(self, *arguments: Real) -> Real:
        return self.function(*arguments)

    @cached_property
    def definition(self) -> Definition:
        source = textwrap.dedent(inspect.getsource(self.function))
        return read_function(source, self.function.__globals__)


def formula(function: Callable[..., Real]) -> Formula:
    return Formula(function)
