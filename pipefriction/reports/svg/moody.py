"""The Moody diagram's backdrop: the laminar line, the critical zone and the curves of relative roughness."""

from collections.abc import Sequence

import numpy as np

from pipefriction.analysis.moody import CLASSIC_ED
from pipefriction.physics.colebrook import DEFAULT_CONSTANT, unchecked_root
from pipefriction.physics.regimes import LAMINAR_LIMIT, TURBULENT_FROM, laminar_f
from pipefriction.reports.markup import Node
from pipefriction.reports.svg.plotter import Canvas, text
from pipefriction.reports.translator import Translator

_LABEL_HEIGHT = 15
_POINTS_A_DECADE = 8


def moody_chart(
    canvas: Canvas,
    label: str,
    t: Translator,
    marks: Sequence[Node] = (),
    *,
    roughnesses: Sequence[float] = CLASSIC_ED,
    laminar_limit: float = LAMINAR_LIMIT,
    constant: float = DEFAULT_CONSTANT,
    highlighted_eD: float | None = None,
    highlight_laminar: bool = False,
) -> Node:
    """The part of the diagram that `canvas` spans, Re across and Darcy's f up, with `marks` on top.

    The curves are labelled in the canvas's right margin. Where two labels would overlap, only one curve is
    drawn: the highlighted one comes first, then the smooth pipe's, then `roughnesses` in their order.
    """
    low, high = canvas.across.limits
    under, lines, labels = [], [], list[Node]()
    if low < laminar_limit:
        ends = np.array([low, min(laminar_limit, high)])
        lines.append(canvas.curve("highlighted" if highlight_laminar else "law", ends, laminar_f(ends)))
    if high > laminar_limit:
        start = max(laminar_limit, low)
        if start < TURBULENT_FROM:
            under.append(canvas.band("critical", start, TURBULENT_FROM))
        styles = {} if highlighted_eD is None else {highlighted_eD: "highlighted"}
        for eD in 0.0, *roughnesses:
            styles.setdefault(eD, "curve" if eD else "law")
        curves, labels = _curves(canvas, styles, start, constant, t)
        lines += curves
    return canvas.chart(label, t, under, [canvas.clipped(*lines), *labels, *marks])


def _curves(
    canvas: Canvas, styles: dict[float, str], start: float, constant: float, t: Translator
) -> tuple[list[Node], list[Node]]:
    """Colebrook's curves from Re = `start`, one for each ε/D of `styles`; and their labels."""
    high, (lowest_f, highest_f) = canvas.across.limits[1], canvas.up.limits
    Re = np.geomspace(start, high, 2 + int(_POINTS_A_DECADE * np.log10(high / start)))
    fs = unchecked_root(Re, np.array(list(styles))[:, None], constant)
    ends = canvas.y(fs[:, -1], clamp=False).tolist()
    curves, labels, taken = [], [], list[float]()
    for (eD, style), f, end in zip(styles.items(), fs, ends, strict=True):
        if f[0] < lowest_f or f[-1] > highest_f or any(abs(end - other) < _LABEL_HEIGHT for other in taken):
            continue
        taken.append(end)
        curves.append(canvas.curve(style, Re, f))
        if end <= canvas.bottom:
            words = t.number(eD, 2) if eD else t("value.smooth")
            look = "fine.highlighted" if style == "highlighted" else "fine"
            labels.append(text(words, canvas.right + 4, end + 3, style=look))
    if labels:
        above = min(canvas.top + 9, min(taken) + 3 - _LABEL_HEIGHT)
        labels.append(text(t("symbol.ed"), canvas.right + 4, above, style="fine"))
    return curves, labels
