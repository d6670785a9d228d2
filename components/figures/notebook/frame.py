"""What every figure that stands alone has: a title, notes, a key below the chart, and a background."""

import html
import math
import textwrap
from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go

from pipefriction.components import theme
from pipefriction.correlations import Correlation
from pipefriction.reports.translator import Translator

PAPER = theme.colour("paper")
LABEL_SIZE = 11
LINE = 14  # pixels, for a line of labels or notes
# Plotly neither wraps text nor moves labels, and a notebook may have any width. So both are laid out
# for the smallest chart: this many pixels across and up, inside the axes.
SMALLEST = 340, 270
_NOTE_WIDTH = 82  # characters
_HEIGHT = 480  # pixels, without the title, the notes and a long key
KEY_AND_HOVER: dict[str, Any] = {
    "showlegend": True,
    "legend": {
        "orientation": "h",
        "traceorder": "normal",
        "font": {"size": LABEL_SIZE},
        "xref": "container",
        "yref": "container",
        "x": 0.01,
        "y": 0,
        "yanchor": "bottom",
        "maxheight": 0.4,
    },
    "hovermode": "closest",
    "hoverlabel": {"bgcolor": PAPER, "bordercolor": theme.MUTED, "font": {"color": theme.INK}},
    "modebar": {"bgcolor": PAPER, "color": theme.MUTED, "activecolor": theme.INK},
}


def titled(figure: go.Figure, title: str, notes: Iterable[str], *, key_rows: int = 1) -> go.Figure:
    """`key_rows` is the key's length in a wide figure; in a narrow one the key takes room from the chart."""
    lines = [line for note in notes for line in textwrap.wrap(note, _NOTE_WIDTH, break_on_hyphens=False)]
    heading = 44 + LINE * len(lines)
    subtitle = "<br>".join([*lines, " "])  # Plotly sets a subtitle of a single line too low
    figure.layout.meta = figure.layout.uirevision = None
    if not figure.layout.scene.aspectmode:  # so that the key lies below the axis's words
        figure.update_layout(xaxis_automargin=True, yaxis_automargin=True)
    return figure.update_layout(
        title={
            "text": title,
            "font": {"size": 15},
            "subtitle": {"text": subtitle, "font": {"size": LABEL_SIZE, "color": theme.MUTED}},
            "x": 0,
            "y": 1,
            "yanchor": "top",
            "pad": {"l": 12, "t": 12},
        },
        height=_HEIGHT + heading + 20 * (key_rows - 1),
        margin={"t": heading, "autoexpand": True},
        paper_bgcolor=PAPER,
        plot_bgcolor=PAPER,
        **KEY_AND_HOVER,
    )


def name_of(entry: Correlation, t: Translator) -> str:
    return as_text(t.name(entry))


def as_text(words: str) -> str:
    """Plotly reads tags, entities and templates in any text."""
    return html.escape(" ".join(words.splitlines()), quote=False).replace("%{", "%&#123;")


def hover(*lines: str) -> str:
    return "<br>".join(lines) + "<extra></extra>"


def label(text: str, x: float, y: float, **more: Any) -> dict[str, Any]:
    """An annotation on two log axes, where Plotly takes its place as logarithms."""
    return {"text": text, "x": math.log10(x), "y": math.log10(y), "font": {"size": LABEL_SIZE}} | more


def point_words(Re: float, eD: float, t: Translator) -> str:
    return f"{t('symbol.re')} = {t.number(Re, 4)}<br>{t('symbol.ed')} = {t.number(eD, 4)}"
