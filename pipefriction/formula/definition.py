"""The decorator that makes a plain numpy function a formula."""

import inspect
import pkgutil
import textwrap
from collections.abc import Callable
from functools import cached_property
from typing import Any, SupportsIndex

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

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """A decorated function is pickled by its name, under which its module holds this formula."""
        name = getattr(self.function, "__name__", "")
        if getattr(self.function, "__globals__", {}).get(name) is self:
            return pkgutil.resolve_name, (f"{self.function.__module__}:{name}",)
        return super().__reduce_ex__(protocol)

    @cached_property
    def definition(self) -> Definition:
        source = textwrap.dedent(inspect.getsource(self.function))
        return read_function(source, self.function.__globals__)


def formula(function: Callable[..., Real]) -> Formula:
    return Formula(function)
