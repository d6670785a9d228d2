"""Exercise sheets for a lecturer; with a practice code, one student's problems."""

from dataclasses import replace

from dash import html, register_page

from pipefriction.components import controls as c
from pipefriction.components.layout import explorer
from pipefriction.components.navigation import ROUTES
from pipefriction.dashboard.pages._frame import page_frame, send_results
from pipefriction.dashboard.state.url_state import read_link
from pipefriction.dashboard.views.exercises import practice, results
from pipefriction.teaching.recipe import PROBLEM_TYPES, SHEET_REGIMES
from pipefriction.teaching.sheet import EXAMPLE_SHEET

NAME = results.name
_TOPICS = (NAME, "solve")


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    if link.state.practice:
        link = replace(link, state=replace(link.state, sheet=EXAMPLE_SHEET))  # so that it leaves the address
        body = html.Div([html.H1(t("page.practice.title")), html.Div(id="practice")], className="document")
        return page_frame(practice, link, body, tab=NAME, topics=_TOPICS)
    side = [c.switch("minor_losses"), c.switch("solutions")]
    content = explorer(NAME, t, side, html.Div(id="preview"))
    return page_frame(results, link, content, topics=_TOPICS, types=PROBLEM_TYPES, regimes=SHEET_REGIMES)


send_results(results)
send_results(practice)
register_page(__name__, path=ROUTES[NAME], title="PipeFriction", layout=layout)
