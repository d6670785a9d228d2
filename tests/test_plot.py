import numpy as np
import plotly.graph_objects as go
import pytest

import pipefriction as pf
from pipefriction.components import theme
from pipefriction.reports.locales import translator


def test_the_dark_palette_keeps_what_it_does_not_change():
    light, dark = theme.palette("light"), theme.palette("dark")
    assert (light["paper"], dark["paper"]) == ("#ffffff", "#12171f")
    assert dark["font"] == light["font"]
    assert dark.keys() == light.keys()
    with pytest.raises(pf.InputError, match="Unknown theme 'drak'"):
        theme.palette("drak")


@pytest.mark.parametrize("given", [lambda figure: figure, go.Figure.to_dict], ids=["figure", "dict"])
def test_colours_are_filled_in_on_a_copy(given):
    trace = go.Heatmap(z=np.eye(2), colorscale=theme.SIGNED)
    figure = theme.new_figure(translator("en"), trace)
    filled = theme.with_colours(given(figure), "dark")
    assert "var(--" not in filled.to_json()
    assert filled.layout.template.layout.font.color == "#e7ecf3"
    assert filled.data[0].colorscale[0] == (0, "#4ea3f5")
    assert "var(--signed-0)" in figure.to_json()
