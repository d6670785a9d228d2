"""/exercises for a lecturer: choose a sheet, preview it, and take its documents."""

import re
import secrets
from dataclasses import replace
from typing import Any, Literal

from dash import (
    ClientsideFunction,
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    ctx,
    dcc,
    html,
    no_update,
)
from dash.exceptions import PreventUpdate
from typing_extensions import TypedDict

from pipefriction.components import exercises as ui
from pipefriction.components.forms import box_id, markup, message_id, switch_id
from pipefriction.dashboard.pages._frame import BUSY, LANG, LinkMessage, link_input, page_frame, update_link
from pipefriction.dashboard.server.cache import shared_results
from pipefriction.dashboard.state.boxes import read_whole
from pipefriction.dashboard.state.parameters.exercises import COUNTS, PRACTICE_CODE, ExercisesParameters
from pipefriction.dashboard.state.url_state import Link, read_query
from pipefriction.dashboard.views.exercises import document_step, previewed_variant, results
from pipefriction.inputs.errors import InputError
from pipefriction.reports.error_messages import error_message
from pipefriction.reports.locales import translator
from pipefriction.reports.translator import Translator
from pipefriction.teaching.recipe import PROBLEM_TYPES, SHEET_REGIMES
from pipefriction.teaching.sheet import EXAMPLE_SHEET

# Stores. assets/pages/exercises.js fills the first two.
ADDRESS = "page-address"  # as the browser has it, with no query: behind a proxy the server cannot know
NEXT_STEP, STEP, DOWNLOAD = "next-step", "document-step", "document-download"

_LISTS = {"problem_types": PROBLEM_TYPES, "regimes": SHEET_REGIMES}
_SWITCHES = ("minor_losses", "solutions")
_CONTROLS = {x: box_id(x) for x in COUNTS} | {x: x for x in _LISTS} | {x: switch_id(x) for x in _SWITCHES}
_NEW_NUMBERS = range(100_000, 1_000_000)
# On a student's machine, such an address names that machine.
_LOCAL = re.compile(r"https?://(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|([^/]+\.)?localhost)[:/]")


class Form(TypedDict):
    """The values of `_CONTROLS`."""

    sheet: str
    variants: str
    problems: str
    problem_types: list[str]
    regimes: list[str]
    minor_losses: list[str]
    solutions: list[str]


class Job(TypedDict):
    """A document on its way. It holds all that decides the text, so the server keeps nothing."""

    action: str
    document: str
    form: Form
    query: str
    first: int


def lecturer_page(link: Link) -> html.Div:
    chosen = vars(link.state) | {"variant": previewed_variant(link.state)}
    stores = [dcc.Store(id=ADDRESS, data=""), dcc.Store(id=NEXT_STEP), dcc.Store(id=STEP)]
    form = ui.sheet_form(chosen, PRACTICE_CODE.most, link.t)
    data: dict[str, Any] = {
        "own_link": link.t("setting.own_link"),
        "own_fields": list(vars(ExercisesParameters())),
    }
    return page_frame(results, link, form, *stores, dcc.Download(id=DOWNLOAD), **data)


def _read_form(form: Any, t: Translator) -> tuple[dict[str, Any], dict[str, str]]:
    """The fields that could be read, and each box's message."""
    counts = {name: read_whole(form[name], kind, t) for name, kind in COUNTS.items()}
    fields: dict[str, Any] = {name: number for name, (number, _) in counts.items() if number}
    fields |= {name: [each for each in known if each in form[name]] for name, known in _LISTS.items()}
    fields |= {name: bool(form[name]) for name in _SWITCHES}
    return fields, {name: message for name, (_, message) in counts.items()}


@callback(Output(box_id("sheet"), "value"), Input(ui.NEW_SHEET, "n_clicks"), prevent_initial_call=True)
def draw_number(_: int) -> str:
    return str(secrets.choice(_NEW_NUMBERS))


@callback(
    output={name: Output(message_id(name), "children") for name in COUNTS},
    inputs={
        "form": {name: Input(id, "value") for name, id in _CONTROLS.items()},
        "lang": State(LANG, "data"),
    },
    prevent_initial_call=True,
    running=BUSY,
)
def choose(form: Form, lang: str) -> dict[str, str]:
    fields, messages = _read_form(form, translator(lang))
    update_link(**fields)
    return messages


@callback(
    output={
        "preview": Output(ui.PREVIEW, "children"),
        "refusals": {name: Output(message_id(name), "children") for name in _LISTS},
        "is_own": Output(ui.EXAMPLE, "hidden"),
        "link": Output(ui.STUDENT_LINK, "value"),
        "trial": Output(ui.TRIAL, "href"),
        "projected": Output(ui.PROJECTED, "children"),
        "warning": Output(ui.LOCAL_ONLY, "children"),
    },
    inputs=[link_input(results), Input(ui.SHOWN, "value"), State(ADDRESS, "data")],
    prevent_initial_call=True,
    running=BUSY,
)
def show_sheet(sent: LinkMessage, shown: Literal["sheet", "key"], address: str) -> dict[str, Any]:
    link = read_query(sent["query"])
    found, local = shared_results(results, link), _LOCAL.match(address)
    query = f"?{found['practice']}"
    return {
        "preview": markup(found[shown] or found["sheet"]),
        "refusals": {name: found["refusals"].get(name, "") for name in _LISTS},
        "is_own": link.state.sheet != EXAMPLE_SHEET,
        "link": address + query,
        "trial": address + query,
        "projected": [html.Span(address), html.Span(query)],
        "warning": link.t("setting.local_only", host=local[1]) if local else "",
    }


@callback(
    output=[Output(STEP, "data"), Output(ui.PROGRESS, "value"), Output(message_id(ui.DOCUMENTS), "children")],
    inputs={
        "_": [Input(id, "n_clicks") for id in ui.BUTTONS],
        "job": Input(NEXT_STEP, "data"),
        # Not the link's: the click that leaves a box comes before the link has heard of it.
        "form": {name: State(id, "value") for name, id in _CONTROLS.items()},
        "sent": State(link_input(results).component_id, "data"),
        "address": State(ADDRESS, "data"),
    },
    prevent_initial_call=True,
    running=[(Output(ui.PROGRESS, "className"), "working", "")],
)
def write_step(
    _: list[int | None], job: Job | None, form: Form, sent: LinkMessage, address: str
) -> list[Any]:
    """A short run of a document's text. The browser gathers the runs, and asks for the next."""
    if ctx.triggered_id in ui.BUTTONS:
        action, document = ui.BUTTONS[ctx.triggered_id]
        job = Job(action=action, document=document, form=form, query=sent["query"], first=0)
    if job is None:
        raise PreventUpdate
    link = read_query(job["query"])
    fields, messages = _read_form(job["form"], link.t)
    if any(messages.values()):
        raise PreventUpdate  # `choose` marks the box
    if job["first"] == 0:
        update_link(**fields)  # in case a lost connection left the students' link behind the form
    try:
        practice_at = "" if _LOCAL.match(address) else address
        step = document_step(
            job["document"], max(job["first"], 0), practice_at, replace(link.state, **fields), link.t
        )
    except InputError as error:
        return [no_update, "0", error_message(error, link.t)]
    is_last = step["end"] == step["pieces"]
    following = None if is_last else {**job, "first": step["end"]}
    return [step | {"job": job, "next": following}, str(0 if is_last else step["end"] / step["pieces"]), ""]


clientside_callback(
    ClientsideFunction("exercises", "gather"),
    Output(DOWNLOAD, "data"),
    Input(STEP, "data"),
    prevent_initial_call=True,
)
