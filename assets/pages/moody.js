// The Moody diagram's page.
import { Chart, loadPlotly } from "../charts/chart.js";
import { dragHandle, probe } from "../charts/probe.js";
import { downloadMenu, zoomButtons } from "../charts/toolbar.js";
import { byId, replace, setText } from "../core/dom.js";
import { POINT } from "../core/store.js";
import { backdrop, key } from "./moody/backdrop.js";
import { measurements } from "./moody/measurements.js";
import { pins } from "./moody/pins.js";
import { placeOfPoint, pointLayer } from "./moody/point.js";
import { ranking } from "./moody/ranking.js";
import { caption, curveRows, pointAt, readingAt, source } from "./moody/reading.js";
import { printing } from "./moody/sheet.js";

export async function start(page) {
  const { store, t } = page;
  const plotly = loadPlotly();
  const chart = new Chart(page, t("page.moody.title"));
  replace(byId("stage"), chart.element);
  /** What the overlays draw: the page, what the figure on show was made for, and the sets of measurements. */
  const scene = { page, overlaid: [], factor: store.state.factor, measured: [] };

  const moveTo = (x, y) => store.set(pointAt(scene, chart.frame, x, y));
  const placeHandle = dragHandle(chart, moveTo);
  probe(chart, { read: (x, y) => readingAt(scene, chart.frame, x, y), pick: moveTo });
  chart.headroom = (type) => key(scene, type).height;
  chart.painters.fixed = (frame) => backdrop(scene, frame);
  chart.painters.live = (frame) => {
    const place = placeOfPoint(scene, frame);
    placeHandle(place);
    chart.focus = place && [place.x, place.y];
    return pointLayer(scene, frame);
  };
  store.watch([...POINT, "material", "bridge", "formula", "units", "method", "factor"], (state) => {
    chart.paint();
    setText(byId("caption"), caption(state, t));
  });
  store.watch(["pin"], () => chart.paint("fixed"));
  store.watch(["material", "bridge"], () => chart.draw());

  const pinButton = pins(page);
  ranking(page);
  const showOregon = measurements(page, (sets) => {
    scene.measured = sets;
    chart.draw();
  });
  const menu = downloadMenu(page, {
    charts: () => [chart],
    rows: () => curveRows(store.state, scene, t),
    notes: () => [byId("caption").textContent, source(page)],
    extras: printing(scene, chart),
  });
  replace(
    byId("toolbar"),
    pinButton,
    zoomButtons(page, () => [chart]),
    menu,
  );

  page.server.follow(
    (state) => [
      "laminar",
      "constant",
      "factor",
      "zones",
      "overlay",
      "also",
      ...(state.overlay || state.also.length ? ["method", "formula"] : []),
    ],
    async ({ figure, overlaid, factor, oregon }) => {
      await plotly;
      Object.assign(scene, { overlaid, factor });
      await chart.show(figure);
      showOregon(oregon);
    },
  );
  await plotly;
}
