"""Axes and marks for small SVG charts, which need no script and so can be filed and printed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pipefriction.inputs.validation import Array
from pipefriction.reports.markup import Node, el
from pipefriction.reports.svg.ticks import are_powers_of_ten, log_ticks, round_step
from pipefriction.reports.translator import Translator

WIDTH, HEIGHT = 460, 320
_MOST_TICKS = 10


@dataclass(frozen=True)
class Axis:
    title: str
    limits: tuple[float, float]
    is_log: bool = True
    fewest_ticks: int = 3

    def share(self, values: ArrayLike) -> Array:
        """From 0 to 1; what lies beyond is held at the edge."""
        scale = np.log if self.is_log else np.asarray
        low, high = scale(self.limits)
        return np.asarray((scale(np.clip(values, *self.limits)) - low) / (high - low))

    @cached_property
    def ticks(self) -> list[float]:
        low, high = self.limits
        if not self.is_log:
            step = round_step((high - low) / 6)
            return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
        values = log_ticks(low, high, (1, 1.5, 2, 3, 4, 6, 8), self.fewest_ticks)
        return values[:: math.ceil(len(values) / _MOST_TICKS) or 1]

    def label(self, value: float, t: Translator) -> str:
        as_powers = self.is_log and are_powers_of_ten(self.ticks)
        return t.number(value, 6, plain_below=0 if as_powers and value != 1 else 1e5)


@dataclass(frozen=True)
class Canvas:
    across: Axis
    up: Axis
    left: int = 58
    right: int = WIDTH - 14
    top: int = 10
    bottom: int = HEIGHT - 42

    def x(self, values: ArrayLike) -> Array:
        return self.left + self.across.share(values) * (self.right - self.left)

    def y(self, values: ArrayLike) -> Array:
        return self.bottom - self.up.share(values) * (self.bottom - self.top)

    def line(self, style: str, xs: ArrayLike, ys: ArrayLike) -> Node:
        return el(f"path.{style}", d=path_through(self.x(xs), self.y(ys)))

    def chart(self, label: str, t: Translator, under: Sequence[Node], over: Sequence[Node]) -> Node:
        """`under` lies beneath the grid lines, and `over` on top of them."""
        return picture(label, *under, *self._axes(t), *over)

    def _axes(self, t: Translator) -> Iterator[Node]:
        for tick in self.across.ticks:
            x = round(float(self.x(tick)), 1)
            yield el("path.mesh", d=f"M{x} {self.top}V{self.bottom + 4}")
            yield text(self.across.label(tick, t), x, self.bottom + 17, "middle")
        for tick in self.up.ticks:
            y = round(float(self.y(tick)), 1)
            yield el("path.mesh", d=f"M{self.left - 4} {y}H{self.right}")
            yield text(self.up.label(tick, t), self.left - 6, y + 4, "end")
        yield el("path.edge", d=f"M{self.left} {self.top}H{self.right}V{self.bottom}H{self.left}z")
        yield text(self.across.title, (self.left + self.right) / 2, HEIGHT - 6, "middle")
        turned = f"translate(12 {(self.top + self.bottom) / 2}) rotate(-90)"
        yield el("text", self.up.title, transform=turned, text_anchor="middle")


def picture(label: str, *parts: Node) -> Node:
    return el("svg.picture", *parts, viewBox=f"0 0 {WIDTH} {HEIGHT}", role="img", aria_label=label)


def text(words: str, x: float, y: float, anchor: str = "start", style: str = "") -> Node:
    return el(f"text.{style}" if style else "text", words, x=round(x, 1), y=round(y, 1), text_anchor=anchor)


def path_through(xs: ArrayLike, ys: ArrayLike) -> str:
    points = zip(np.asarray(xs).tolist(), np.asarray(ys).tolist(), strict=True)
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def thinned(x: Array, y: Array, most: int) -> NDArray[np.intp]:
    """The positions of at most `most` points: all of them, or else the first in each small square."""
    kept, side = np.arange(len(x)), 1.5
    while len(kept) > most:
        squares = (x[kept] // side) * 1e4 + y[kept] // side
        kept, side = kept[np.sort(np.unique(squares, return_index=True)[1])], side * 1.3
    return kept
