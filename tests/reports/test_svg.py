"""Each chart is read back by its own ticks, as a reader would."""

import math
import re
import xml.etree.ElementTree as xml

import numpy as np
import pytest

import pipefriction as pf
from pipefriction.reports.locales import quantity_formatter, translator
from pipefriction.reports.rendering import render
from pipefriction.reports.solving.moody_sketch import moody_sketch
from pipefriction.reports.solving.worked_solution import worked_solution
from pipefriction.reports.svg.moody import moody_chart
from pipefriction.reports.svg.plotter import Axis, Canvas
from tests.support import close, exact_f

PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", "\u202f")
PIXEL = 3e-3  # positions are rounded to a tenth of a unit


def value_of(label):
    if label == "smooth":
        return 0
    return float(re.sub("(^|×)10(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])", lambda m: "e" if m[1] else "1e", label).translate(PLAIN))


class Chart:
    def __init__(self, node):
        self.svg = xml.fromstring(render("nodes.html", "nodes", items=[node]))
        mesh = self.svg.find("path[@class='mesh']").get("d")
        self.Re = self._scale(re.findall(r"M([\d.]+) [\d.]+V", mesh), "middle")
        self.f = self._scale(re.findall(r"M[\d.]+ ([\d.]+)H", mesh), "end")

    def _scale(self, places, anchor):
        labels = self.svg.findall(f"text[@text-anchor='{anchor}']")[: len(places)]
        line = np.polyfit(
            [float(each) for each in places], [math.log(value_of(each.text)) for each in labels], 1
        )
        return lambda place: math.exp(np.polyval(line, float(place)))

    def lines(self, *styles):
        paths = (each.get("d") for each in self.svg.findall("svg/path") if each.get("class") in styles)
        return [[(self.Re(x), self.f(y)) for x, y in re.findall(r"(-?[\d.]+) (-?[\d.]+)", d)] for d in paths]

    @property
    def labels(self):
        return [each for each in self.svg.findall("text") if "fine" in each.get("class", "")]


def diagram(Re=(500, 1e8), f=(0.005, 0.14), **options):
    return Chart(moody_chart(Canvas(Axis("Re", Re), Axis("f", f)), "Moody", translator("en"), **options))


def test_each_curve_is_colebrooks_for_the_roughness_on_its_label():
    chart = diagram()
    laminar, *curves = chart.lines("law", "curve")
    *labels, heading = chart.labels
    assert [value for point in laminar for value in point] == close([500, 64 / 500, 2300, 64 / 2300], PIXEL)
    assert (heading.text, labels[0].text, len(labels) > 8) == ("ε/D", "smooth", True)
    for curve, label in zip(curves, labels, strict=True):
        assert (curve[0][0], curve[-1][0]) == close((2300, 1e8), PIXEL)
        assert [f for _, f in curve] == close([exact_f(Re, value_of(label.text)) for Re, _ in curve], PIXEL)
    assert np.diff(sorted(float(each.get("y")) for each in chart.labels)).min() > 12


def test_a_curve_that_leaves_the_axes_keeps_its_shape():
    [smooth] = diagram(Re=(1e4, 1e6), f=(0.015, 0.025), roughnesses=[]).lines("law")
    assert (smooth[0][1], smooth[-1][1]) == close((exact_f(1e4, 0), exact_f(1e6, 0)), PIXEL)


@pytest.mark.parametrize(
    ("Re", "lines", "zones"), [((10, 2000), 1, 0), ((1e3, 1e4), 2, 1), ((1e4, 1e6), 1, 0)]
)
def test_only_the_regimes_in_view_are_drawn(Re, lines, zones):
    chart = diagram(Re=Re, roughnesses=[])
    assert (len(chart.lines("law")), len(chart.svg.findall("path[@class='critical']"))) == (lines, zones)


@pytest.mark.parametrize(("Re", "eD"), [(800, 0.001), (3000, 0.001), (2e5, 0), (2e5, 7e-4), (3e7, 0.03)])
def test_a_sketch_ends_at_the_pipe_on_its_highlighted_line(Re, eD):
    pipe = {"length": 100, "diameter": 1, "roughness": eD, "nu": 1e-6, "flow": Re * 1e-6 * math.pi / 4}
    quantities = quantity_formatter("en", "si")
    chart = Chart(moody_sketch(worked_solution(pf.solve_pipe("head_loss", **pipe), quantities), quantities.t))

    def law(at):
        return 64 / at if Re < 2300 else exact_f(at, eD)

    end, [line] = chart.svg.find("circle[@class='end']"), chart.lines("highlighted")
    assert (chart.Re(end.get("cx")), chart.f(end.get("cy"))) == close((Re, law(Re)), PIXEL)
    assert [f for _, f in line] == close([law(at) for at, _ in line], PIXEL)
