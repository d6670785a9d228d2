"""The parts of a form that Python callbacks answer.

A part is named for its field: its label is the phrase `field.<name>`, and its ids come from the functions
here. assets/pages/plain.js ties each box to its message for screen readers.
"""

from collections.abc import Collection, Mapping
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from pipefriction.reports.translator import Translator

ON = "on"  # a switch's value is [ON] or []


def box_id(name: str) -> str:
    return f"input-{name}"


def message_id(name: str) -> str:
    return f"message-{name}"


def switch_id(name: str) -> str:
    return f"switch-{name}"


def message(name: str, words: str = "") -> html.P:
    """The place for what is wrong with the part `name`."""
    return html.P(words, id=message_id(name), className="message", role="alert")


def box(
    name: str,
    text: str,
    t: Translator,
    /,
    *,
    before: Component | None = None,
    after: Component | None = None,
    complaint: str = "",
    **settings: Any,
) -> html.Div:
    """A labelled text box over its message. Its value changes on Enter, or when it is left.

    `settings` are dcc.Input's. A box for a number is text too: a number box drops what it cannot read.
    """
    label = html.Label(t(f"field.{name}"), id=f"label-{name}", htmlFor=box_id(name))
    entry = dcc.Input(text, id=box_id(name), debounce=True, spellCheck=False, **settings)
    parts = [label, before, entry, after, message(name, complaint)]
    return html.Div([part for part in parts if part is not None], className="field")


def check_list(
    name: str, options: Mapping[str, str], chosen: Collection[str], t: Translator
) -> html.Fieldset:
    """Any number of `options`, each a value and its words. The list's id is `name`."""
    described: dict[str, Any] = {"aria-describedby": message_id(name)}
    boxes = dcc.Checklist(_options(name, options), list(chosen), id=name)
    return html.Fieldset(
        [html.Legend(t(f"field.{name}")), boxes, message(name)], className="checks", **described
    )


def switch(name: str, is_on: bool, t: Translator) -> dcc.Checklist:
    return dcc.Checklist({ON: t(f"field.{name}")}, [ON] if is_on else [], id=switch_id(name))


def segments(id: str, label: str, options: Mapping[str, str], chosen: str, *, name: str) -> html.Fieldset:
    """A few choices side by side, with a label for screen readers alone."""
    radios = dcc.RadioItems(_options(name, options), chosen, id=id, className="segments")
    return html.Fieldset([html.Legend(label, className="unseen"), radios])


def markup(text: str) -> html.Div:
    """HTML from the templates of pipefriction.reports: MathML, SVG, or a table too long for components."""
    source: dict[str, Any] = {"data-html": text}
    return html.Div(**source)


def _options(name: str, options: Mapping[str, str]) -> list[Any]:
    return [
        {"value": value, "label": html.Span(words, id=f"{name}-{value}")} for value, words in options.items()
    ]
