"""What an unknown address shows. Dash finds this page by the module's name."""

from dash import html, register_page

from pipefriction.components.navigation import route
from pipefriction.dashboard.pages._frame import page_frame
from pipefriction.dashboard.state.url_state import read_link

NAME = "missing"


def layout(**query: str) -> html.Div:
    link = read_link(query)
    t = link.t
    text = [html.H1(t("page.missing.title")), html.P(route("/", t("page.missing.back")))]
    return page_frame(NAME, link, html.Div(text, className="document"))


register_page(__name__, path="/404", title="PipeFriction", layout=layout)
