"""Axes and marks for small SVG charts, which need no script and so can be filed and printed.

A `style` is a CSS class, or several joined by dots. Those of the axes are in assets/styles/picture.css.
"""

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
    marked: Sequence[float] | None = None  # the ticks, if the caller chooses them
    plain_below: float = 1e5  # from here up, a tick is written with a power of ten

    def share(self, values: ArrayLike, clamp: bool) -> Array:
        """From 0 to 1. With `clamp`, what lies beyond is held at the edge."""
        scale = np.log if self.is_log else np.asarray
        low, high = scale(self.limits)
        return np.asarray((scale(np.clip(values, *self.limits) if clamp else values) - low) / (high - low))

    @cached_property
    def ticks(self) -> Sequence[float]:
        if self.marked is not None:
            return self.marked
        low, high = self.limits
        if not self.is_log:
            step = round_step((high - low) / 6)
            return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
        values = log_ticks(low, high, (1, 1.5, 2, 3, 4, 6, 8), self.fewest_ticks)
        return values[:: math.ceil(len(values) / _MOST_TICKS) or 1]

    def labels(self, t: Translator) -> list[str]:
        as_powers = self.is_log and are_powers_of_ten(self.ticks)
        return [
            t.number(tick, 6, plain_below=0 if as_powers and tick != 1 else self.plain_below)
            for tick in self.ticks
        ]


@dataclass(frozen=True)
class Canvas:
    """Two axes in a picture. Sizes and edges are in the SVG's own units, from its top left corner."""

    across: Axis
    up: Axis
    width: int = WIDTH
    height: int = HEIGHT
    left: int = 58
    top: int = 10
    right_margin: int = 14

    @property
    def right(self) -> int:
        return self.width - self.right_margin

    @property
    def bottom(self) -> int:
        return self.height - 42

    def x(self, values: ArrayLike, *, clamp: bool = True) -> Array:
        return self.left + self.across.share(values, clamp) * (self.right - self.left)

    def y(self, values: ArrayLike, *, clamp: bool = True) -> Array:
        return self.bottom - self.up.share(values, clamp) * (self.bottom - self.top)

    def line(self, style: str, xs: ArrayLike, ys: ArrayLike) -> Node:
        """Where it would leave the axes, it runs along their edge."""
        return el(f"path.{style}", d=path_through(self.x(xs), self.y(ys)))

    def curve(self, style: str, xs: ArrayLike, ys: ArrayLike) -> Node:
        """It keeps its shape beyond the axes, so it belongs inside `clipped`."""
        return el(f"path.{style}", d=path_through(self.x(xs, clamp=False), self.y(ys, clamp=False)))

    def band(self, style: str, low: float, high: float) -> Node:
        """The whole height, between two values of the horizontal axis."""
        start, end = self.x([low, high])
        return el(f"path.{style}", d=f"M{start:.1f} {self.top}H{end:.1f}V{self.bottom}H{start:.1f}z")

    def clipped(self, *parts: Node) -> Node:
        """Cut off at the axes by a nested `svg`, which unlike a `clipPath` needs no id."""
        box = {
            "x": self.left,
            "y": self.top,
            "width": self.right - self.left,
            "height": self.bottom - self.top,
        }
        return el("svg", *parts, viewBox=" ".join(map(str, box.values())), **box)

    def chart(self, label: str, t: Translator, under: Sequence[Node], over: Sequence[Node]) -> Node:
        """`under` lies beneath the grid lines, and `over` on top of them."""
        return picture(label, *under, *self._axes(t), *over, width=self.width, height=self.height)

    def _axes(self, t: Translator) -> Iterator[Node]:
        xs, ys = self.x(self.across.ticks).round(1).tolist(), self.y(self.up.ticks).round(1).tolist()
        mesh = [f"M{x} {self.top}V{self.bottom + 4}" for x in xs]
        mesh += [f"M{self.left - 4} {y}H{self.right}" for y in ys]
        yield el("path.mesh", d="".join(mesh))
        for x, words in zip(xs, self.across.labels(t), strict=True):
            yield text(words, x, self.bottom + 17, "middle")
        for y, words in zip(ys, self.up.labels(t), strict=True):
            yield text(words, self.left - 6, y + 4, "end")
        yield el("path.edge", d=f"M{self.left} {self.top}H{self.right}V{self.bottom}H{self.left}z")
        yield text(self.across.title, (self.left + self.right) / 2, self.height - 6, "middle")
        turned = f"translate(12 {(self.top + self.bottom) / 2}) rotate(-90)"
        yield el("text", self.up.title, transform=turned, text_anchor="middle")


def picture(label: str, *parts: Node, width: int = WIDTH, height: int = HEIGHT) -> Node:
    """A drawing, with or without axes. `label` is what a screen reader says of it."""
    return el("svg.picture", *parts, viewBox=f"0 0 {width} {height}", role="img", aria_label=label)


def circle(style: str, x: float, y: float, radius: float, **attributes: str) -> Node:
    return el(f"circle.{style}", cx=round(x, 1), cy=round(y, 1), r=radius, **attributes)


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
