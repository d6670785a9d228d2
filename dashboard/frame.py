"""What every page shares: the header, the notices, and the wiring between its link and its results."""

import json
import secrets
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any, TypeAlias

from dash import (
    ClientsideFunction,
    Input,
    Output,
    callback,
    clientside_callback,
    dcc,
    get_relative_path,
    html,
)
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from pipefriction.components import controls
from pipefriction.components.words import Translator
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.link import Link, read_query
from pipefriction.dashboard.physics import describe_own
from pipefriction.dashboard.sharing import ANSWERS, answer_key
from pipefriction.dashboard.state import State, describe_fields
from pipefriction.dashboard.translations import COMMON, LANGUAGES, phrases_of, translator
from pipefriction.units import SYSTEMS
from pipefriction.version import __version__

ROUTES = {
    "moody": "/",
    "surfaces": "/surfaces",
    "pareto": "/pareto",
    "map": "/map",
    "equations": "/equations",
    "studies": "/studies",
    "solve": "/solve",
    "iteration": "/iteration",
    "lessons": "/lessons",
    "exercises": "/exercises",
    "decide": "/decide",
}
_LEARN = ("lessons", "solve", "iteration", "exercises", "equations", "studies")
_PAGE = "page"

Results: TypeAlias = Callable[[State, Translator], dict[str, Any]]


def page_frame(
    name: str,
    link: Link,
    *content: Component,
    title: str = "",
    tab: str = "",
    topics: Sequence[str] = (),
    **data: Any,
) -> html.Div:
    """assets/pages/<name>.js brings the page to life, and gets `data` and the phrases of `topics`."""
    t, render = link.t, secrets.token_hex(4)
    page = {
        "name": name,
        "render": render,
        "title": f"{title or t(f'page.{name}.title')} · PipeFriction",
        "version": __version__,
        "state": asdict(link.state) | {"times": None},
        "own": describe_own(own, t) if (own := link.state.own) else None,
        "fields": describe_fields(),
        "lang": t.lang,
        "phrases": phrases_of(t.lang, COMMON, *topics),
        "names": {id: t.name(entry) for id, entry in CORRELATIONS.items()},
        "data": data,
    }
    return html.Div(
        [
            html.A(t("action.skip"), href="#content", className="skip"),
            _header(tab or name, t),
            html.Div(
                [html.P(each, className="notice") for each in link.notices], id="notices", role="status"
            ),
            html.Main(list(content), id="content", tabIndex=-1),
            dcc.Store(id=_PAGE, data=page),
            dcc.Store(id=f"{name}-link"),
            dcc.Store(id=f"{name}-results"),
        ],
        id=f"render-{render}",
        className=f"page page-{name}",
    )


def route(path: str, *children: Any, **properties: Any) -> html.A:
    """A link to another page; the browser adds the state to it."""
    attributes: dict[str, Any] = {"data-route": get_relative_path(path), **properties}
    return html.A(list(children), href=get_relative_path(path), **attributes)


def _marked(is_current: bool, kind: str = "page") -> dict[str, Any]:
    return {"aria-current": kind} if is_current else {}


def _header(current: str, t: Translator) -> html.Header:
    tabs = {
        name: route(path, t(f"page.{name}.tab"), **_marked(name == current)) for name, path in ROUTES.items()
    }
    learn = html.Details(
        [
            html.Summary(t("action.learn"), **_marked(current in _LEARN, "true")),
            html.Div([tabs.pop(name) for name in _LEARN]),
        ],
        id="learn",
    )
    decide = tabs.pop("decide")
    languages = {lang: translator(lang)("language.short") for lang in LANGUAGES}
    settings = controls.mount(
        controls.custom(
            "settings",
            controls=[
                controls.segments("lang", languages, compact=True),
                controls.segments("units", controls.labelled(t, "units", SYSTEMS), compact=True),
                controls.custom("actions"),
            ],
        ),
        class_name="settings",
    )
    label: dict[str, Any] = {"aria-label": t("action.pages")}
    return html.Header(
        [
            route("/", "Pipe", html.B("Friction"), className="brand"),
            html.Nav([*tabs.values(), learn, decide], **label),
            settings,
        ]
    )


def explorer(
    name: str,
    t: Translator,
    side: Sequence[controls.Control],
    *below: Component,
    views: Sequence[controls.Control] = (),
) -> html.Div:
    """The chart on its stage, with its `views` above it, the controls beside it and any tables below."""
    label: dict[str, Any] = {"aria-label": t("action.controls")}
    head = [
        html.H1(t(f"page.{name}.title")),
        controls.mount(*views, class_name="views"),
        html.Div(id="toolbar"),
    ]
    foot = [
        html.P(id="basis"),
        html.Div(id="omissions"),
        how_to_read(t, f"page.{name}.how"),
    ]
    return html.Div(
        [
            html.Div(head, className="stage-head"),
            html.Div(id="stage"),
            html.Div(id="key"),
            html.P(id="caption"),
            html.Section(controls.mount(*side), id="side", **label),
            html.Div(foot, className="stage-foot"),
            html.Div(list(below), className="below"),
        ],
        className="explorer",
    )


def how_to_read(t: Translator, key: str) -> html.Details:
    steps = html.Ul([html.Li(line) for line in t(key).strip().splitlines()])
    return html.Details([html.Summary(t("action.how")), steps], className="how")


def section(id: str, title: str, *content: Component) -> html.Details:
    """A titled part below the chart; the page's script fills the element `id`."""
    return html.Details(
        [html.Summary(html.H2(title)), *content, html.Div(id=id)], open=True, className="section"
    )


def _hand_to_browser(store: str, function: str) -> None:
    # Nothing is written to the output; but Dash runs no callback for a new page unless it has one there.
    clientside_callback(
        ClientsideFunction("pipefriction", function),
        Output(store, "clear_data"),
        Input(store, "data"),
    )


def results_of(name: str, *, shared: bool = False) -> Callable[[Results], Results]:
    """Answer the page's script, which sends its link whenever it needs new figures or numbers.

    With `shared`, a class that opens one link gets one computation.
    """

    def wire(compute: Results) -> Results:
        @callback(Output(f"{name}-results", "data"), Input(f"{name}-link", "data"), prevent_initial_call=True)
        def answer(request: object) -> dict[str, Any]:
            sent = request.get("query") if isinstance(request, dict) else None
            query = sent if isinstance(sent, str) else ""
            link = read_query(query)
            if not shared:
                return {"query": query, **compute(link.state, link.t)}
            key = answer_key(name, link.t.lang, query)
            text = ANSWERS.get(key, lambda: to_json_plotly(compute(link.state, link.t)))
            return {"query": query, **json.loads(text)}

        _hand_to_browser(f"{name}-results", "receive")
        return compute

    return wire


_hand_to_browser(_PAGE, "mount")
