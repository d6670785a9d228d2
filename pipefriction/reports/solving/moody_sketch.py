"""The part of the Moody diagram around a solution's path, as an SVG that prints with no script."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

import numpy as np

from pipefriction.analysis.moody import CLASSIC_ED
from pipefriction.physics.colebrook import unchecked_root
from pipefriction.physics.regimes import TURBULENT_FROM, laminar_f
from pipefriction.reports.solving.worked_solution import Worked
from pipefriction.reports.svg.ticks import round_values
from pipefriction.reports.translator import Translator

_WIDTH, _HEIGHT = 380, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 330, 20, 212
_LINE = 15  # the least room between two labels, one above the other
_F_MULTIPLES = (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9)


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = math.log(value / self.low) / math.log(self.high / self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self, multiples: Iterable[float], gap: float) -> list[float]:
        kept: list[float] = []
        for value in round_values(self.low, self.high, multiples):
            if not kept or abs(self(value) - self(kept[-1])) >= gap:
                kept.append(value)
        return kept


def moody_sketch(worked: Worked, t: Translator) -> str:
    Res, fs = zip(*worked.path, strict=True)
    margin = 3 if worked.solution.regime == "laminar" else 1.25
    x = _Axis(min(Res) / 5, max(Res) * 5, _LEFT, _RIGHT)
    y = _Axis(min(fs) / margin, max(fs) * margin, _BOTTOM, _TOP)
    curves, labels = _curves(worked, x, y, t)
    # A nested `svg` clips what it holds, and needs no id.
    area = f"{_LEFT} {_TOP} {_RIGHT - _LEFT} {_BOTTOM - _TOP}"
    box = 'x="{}" y="{}" width="{}" height="{}"'.format(*area.split())
    return (
        f'<svg class="sketch" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
        f'aria-label="{escape(t("worked.sketch"))}">'
        f'{_grid(x, y, t)}<svg {box} viewBox="{area}">{curves}</svg><rect class="frame" {box}/>'
        f"{labels}{_path(worked, x, y)}</svg>"
    )


def _line(style: str, points: Iterable[tuple[float, float]]) -> str:
    return f'<path class="{style}" d="M{" ".join(f"{x:g},{y:g}" for x, y in points)}"/>'


def _text(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return f'<text class="{style}" x="{x:g}" y="{y + 4:g}" text-anchor="{anchor}">{escape(words)}</text>'


def _grid(x: _Axis, y: _Axis, t: Translator) -> str:
    across, up = x.ticks((1, 2, 5), 42), y.ticks(_F_MULTIPLES, _LINE + 3)
    rules = [f"M{x(Re)},{_TOP}V{_BOTTOM}" for Re in across] + [f"M{_LEFT},{y(f)}H{_RIGHT}" for f in up]
    return "".join(
        [
            f'<path class="rule" d="{"".join(rules)}"/>',
            *(_text(x(Re), _BOTTOM + 11, t.number(Re, plain_below=1e4), "middle") for Re in across),
            *(_text(_LEFT - 5, y(f), t.number(f), "end") for f in up),
            _text((_LEFT + _RIGHT) / 2, _HEIGHT - 9, t("axis.re"), "middle"),
            _text(4, 8, t("axis.darcy")),
        ]
    )


def _curves(worked: Worked, x: _Axis, y: _Axis, t: Translator) -> tuple[str, str]:
    """The lines, and their labels. The pipe's own line is the heavy one."""
    solution, problem = worked.solution, worked.solution.problem
    limit, is_laminar = problem.laminar_limit, solution.regime == "laminar"
    lines, labels = [], []
    if x.low < limit:
        ends = x.low, min(limit, x.high)
        lines.append(
            _line("own" if is_laminar else "curve", [(x(Re), y(float(laminar_f(Re)))) for Re in ends])
        )
    if x.high <= limit:
        return "".join(lines), ""
    if x.low < TURBULENT_FROM:
        left = x(max(limit, x.low))
        band = f'x="{left}" y="{_TOP}" width="{x(TURBULENT_FROM) - left:g}" height="{_BOTTOM - _TOP}"'
        lines.insert(0, f'<rect class="critical" {band}/>')
    own = [] if is_laminar else [solution.roughness / solution.diameter]
    roughnesses = [*own, 0.0, *CLASSIC_ED]
    Re = np.geomspace(max(limit, x.low), x.high, 12)
    across, taken = list(map(x, Re)), list[float]()
    for i, fs in enumerate(unchecked_root(Re, np.array(roughnesses)[:, None], problem.constant)):
        style, end = "own" if own and not i else "curve", y(fs[-1])
        if fs[0] < y.low or fs[-1] > y.high or any(abs(end - other) < _LINE for other in taken):
            continue
        taken.append(end)
        lines.append(_line(style, zip(across, map(y, fs), strict=True)))
        if end <= _BOTTOM:
            words = t.number(roughnesses[i], 2) if roughnesses[i] else t("value.smooth")
            labels.append(_text(_RIGHT + 4, end, words, style=style))
    return "".join(lines), "".join([_text(_RIGHT + 4, 8, t("symbol.ed")), *labels] if labels else [])


def _path(worked: Worked, x: _Axis, y: _Axis) -> str:
    points = [(x(Re), y(f)) for Re, f in worked.path]
    (start_x, start_y), (end_x, end_y) = points[0], points[-1]
    marks = [_line("guide", [(end_x, _BOTTOM), (end_x, end_y), (_LEFT, end_y)])]
    if worked.passes:
        marks += [_line("way", points), f'<circle class="start" cx="{start_x}" cy="{start_y}" r="3.5"/>']
    return "".join([*marks, f'<circle class="end" cx="{end_x}" cy="{end_y}" r="4"/>'])
