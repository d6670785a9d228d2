"""One study. Its tables and figures come from dashboard/server/api/studies.py."""

from dash import html, register_page
from dash.development.base_component import Component

from pipefriction.components import controls as c
from pipefriction.components.fact_sheet import misprints
from pipefriction.components.navigation import ROUTES, route
from pipefriction.correlations import CORRELATIONS
from pipefriction.dashboard.pages._frame import page_frame
from pipefriction.dashboard.pages._study_links import explorer_links, study_link
from pipefriction.dashboard.state.url_state import Link, read_link
from pipefriction.inputs.errors import excerpt
from pipefriction.reports.translator import Translator
from pipefriction.studies import STUDIES, Study, study
from pipefriction.studies.record import AGAINST

NAME, _TAB = "study", "studies"


def layout(study_id: str = "", **query: str) -> html.Div:
    link, id = read_link(query), str(study_id)
    if id not in STUDIES:
        return _unknown(id, link)
    t, paper = link.t, study(id)
    abstract = [
        html.Div([html.H2(t(f"study.heading.{part}")), html.P(t(f"study.{id}.{part}"))])
        for part in ("question", "method", "finding")
    ]
    explore = [html.B(t("action.open_in")), *explorer_links(paper, t)]
    switch = c.mount(c.segments("against", c.labelled(t, "against", AGAINST)))
    content = [
        html.P(route(ROUTES[_TAB], t("study.back"))),
        html.Div([html.H1(paper.label), html.P(_citation(paper), className="citation prose")]),
        html.Div(abstract, className="abstract"),
        html.Div([html.P(explore, className="explore"), html.P(t(f"study.{id}.explore"), className="note")]),
        html.Div([switch, html.Div(id="study-status")], className="switch-bar"),
        html.Div(id="study-summary"),
        html.Div(_listed("repeating", [html.Li(_tagged(line)) for line in _lines(id, "repeating", t)], t)),
        html.Div(id="study-sections"),
        html.Div(
            _listed(
                "misprints", _misprints(paper, t), t, html.P(t("study.misprints_lead"), className="prose")
            )
        ),
        html.P(
            [
                html.B(t("study.heading.others")),
                *(study_link(study(other)) for other in STUDIES if other != id),
            ],
            className="explore",
        ),
    ]
    document = html.Div(content, className="document supplement")
    return page_frame(
        NAME, link, document, title=paper.label, tab=_TAB, topics=[_TAB], id=id, label=paper.label
    )


def _citation(paper: Study) -> list[str | Component]:
    doi = html.A(f"doi:{paper.doi}", href=f"https://doi.org/{paper.doi}", target="_blank", rel="noreferrer")
    return [paper.citation, " ", doi] if paper.doi else [paper.citation]


def _lines(id: str, key: str, t: Translator) -> list[str]:
    return t(f"study.{id}.{key}").splitlines()


def _tagged(line: str) -> list[str | Component]:
    """`tag: text`, as a row's note is written."""
    tag, _, text = line.partition(": ")
    return [html.Span(tag, className="badge"), " ", text[0].upper() + text[1:]]


def _listed(heading: str, items: list[html.Li], t: Translator, *lead: Component) -> list[Component]:
    return [
        html.H2(t(f"study.heading.{heading}")),
        *lead,
        html.Ul(items, className=f"prose points {heading}"),
    ]


def _misprints(paper: Study, t: Translator) -> list[html.Li]:
    """Those of the catalogue that name this paper, and then those of its text."""
    authors, _, year = paper.label.removesuffix(")").partition(" (")
    items = []
    for entry in map(CORRELATIONS.__getitem__, paper.methods):
        for english, shown in zip(entry.misprints, misprints(entry, t), strict=True):
            if english.startswith(authors) and year in english.partition(": ")[0]:
                name = route(f"{ROUTES['equations']}/{entry.id}", t.name(entry))
                items.append(html.Li([name, ": ", shown.partition(": ")[2]]))
    return [*items, *map(html.Li, _lines(paper.id, "slips", t))]


def _unknown(id: str, link: Link) -> html.Div:
    content = [
        html.H1(link.t("study.unknown", id=excerpt(id))),
        html.Ul([html.Li(study_link(study(each))) for each in STUDIES]),
    ]
    return page_frame("missing", link, html.Div(content, className="document"), tab=_TAB)


register_page(__name__, path_template=f"{ROUTES[_TAB]}/<study_id>", title="PipeFriction", layout=layout)
