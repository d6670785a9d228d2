// How many iterations one solver takes, over the Moody domain.
import { Chart } from "../../charts/chart.js";
import { blend, ramp, rgb } from "../../charts/colours.js";
import { held, operatingPoint } from "../../charts/marks.js";
import { dragHandle, probe } from "../../charts/probe.js";
import { h, replace } from "../../core/dom.js";
import { logSpaced, rounded } from "../../core/maths.js";
import { paintCells, swatch, zoneNames } from "../../charts/raster.js";
import { atRest } from "./axes.js";
import { solve, startOf } from "./solve.js";

const [FINE, COARSE] = [200, 40]; // values of each axis: at rest, and under the hand
const MOST_STEPS = 4e6; // in all: a solver that crawls gets a coarser grid, and the page stays quick
const MOST_CLASSES = 10;

const countAt = ({ solver, start }, re, ed) => solve(solver, startOf(solver, start, re, ed), re, ed);

/** Counts by rows of ε/D; 0 where the solver fails. */
function countOver(state, domain, size) {
  const axes = { re: logSpaced(...domain.re, size), ed: logSpaced(...domain.ed, size) };
  let steps = 0;
  const counts = Uint16Array.from({ length: size * size }, (_, i) => {
    const { outcome, count } = countAt(state, axes.re[i % size], axes.ed[Math.floor(i / size)]);
    steps += count;
    return outcome === "converged" ? count : 0;
  });
  const found = counts.filter(Boolean).sort();
  const mean = found.reduce((sum, count) => sum + count, 0) / found.length;
  return { axes, domain, counts, found, mean, steps, failed: 1 - found.length / counts.length };
}

export function countsChart(page, domain) {
  const { store, t } = page;
  const chart = new Chart(page, t("iteration.chart.counts"));
  const shares = h("ul.shares");
  let [field, made, picture] = [];

  const pointAt = (x, y) => ({ re: rounded(chart.frame.xAt(x), 3), ed: rounded(chart.frame.yAt(y), 3) });
  const moveTo = (x, y) => store.set(pointAt(x, y));
  const placeHandle = dragHandle(chart, moveTo);
  probe(chart, {
    read(x, y) {
      const { re, ed } = pointAt(x, y);
      const { outcome, count } = countAt(store.state, re, ed);
      const result = outcome === "converged" ? countWords(t, count, count) : t(`outcome.${outcome}`);
      return [result, `${t("symbol.re")} = ${t.number(re)}`, `${t("symbol.ed")} = ${t.number(ed)}`];
    },
    pick: moveTo,
  });
  chart.painters.fixed = (frame) => {
    picture = classify(field, t);
    replace(
      shares,
      picture.classes.map((each) =>
        h("li", {}, swatch(each), each.name, h("b", {}, t.percent(each.share, 2))),
      ),
    );
    const classAt = paintCells(chart, field, picture);
    const [pointX, pointY] = [frame.x(store.state.re), frame.y(store.state.ed)];
    const clearOfPoint = (x, y) =>
      Math.hypot(x - pointX, y - pointY) < 1.5 * frame.fontSize ? -1 : classAt(x, y);
    return zoneNames(frame, picture.classes, clearOfPoint, t);
  };
  chart.painters.live = (frame) => {
    const { re, ed } = store.state;
    const place = re ? held(frame, frame.x(re), frame.y(ed)) : null;
    placeHandle(place);
    return place && operatingPoint(frame, place, t("value.off_domain"));
  };

  const recount = atRest(page, (isAtRest) => {
    const { solver, start } = store.state;
    const wanted = JSON.stringify([solver, start, isAtRest]);
    if (!chart.element.isConnected || wanted === made) return;
    [field, made] = [countOver(store.state, domain, COARSE), wanted];
    const affordable = 10 * Math.floor((COARSE / 10) * Math.sqrt(MOST_STEPS / field.steps));
    if (isAtRest) field = countOver(store.state, domain, Math.min(FINE, affordable));
    chart.paint("fixed");
    page.root.dispatchEvent(new Event("counted"));
  });
  store.watch(["solver", "start"], recount);
  store.watch(["re", "ed"], () => chart.paint());

  return {
    chart,
    shares,
    show(figure) {
      recount();
      return chart.show(figure);
    },
    caption() {
      if (!field) return "";
      const { found, mean, failed, axes } = field;
      const facts = {
        name: t(`solver.${store.state.solver}`),
        ...{ least: found[0], most: found.at(-1), mean: t.number(mean), size: axes.re.length },
        failed: t.percent(failed, 2),
      };
      const spread = found[0] === found.at(-1) ? "same" : "range";
      return t(`iteration.counts.${found.length ? (failed ? "partly" : spread) : "nowhere"}`, facts);
    },
    key: () => picture.classes.map((each) => ({ text: each.name, swatch: swatch(each) })),
    rows() {
      const { axes, counts } = field;
      const row = (count, i) => [
        axes.re[i % axes.re.length],
        axes.ed[Math.floor(i / axes.re.length)],
        count || NaN,
      ];
      return [[t("symbol.re"), t("symbol.ed"), t("column.iterations")], ...Array.from(counts, row)];
    },
  };
}

const countWords = (t, least, most) =>
  t(`iteration.count.${least < most ? "range" : most === 1 ? "one" : "many"}`, { least, most });

/** A class for each count or, where those are many, for each band of about equal area; failures come last. */
function classify({ counts, found, failed }, t) {
  const distinct = [...new Set(found)];
  const quantiles = Array.from(
    { length: MOST_CLASSES },
    (_, i) => found[Math.ceil(((i + 1) * found.length) / MOST_CLASSES) - 1],
  );
  const tops = distinct.length <= MOST_CLASSES ? distinct : [...new Set(quantiles)];
  const values = Uint8Array.from(counts, (count) =>
    count ? tops.findIndex((top) => count <= top) : tops.length,
  );
  const colour = ramp("absolute");
  const classes = tops.map((top, i) => ({
    name: countWords(
      t,
      distinct.find((count) => count > (tops[i - 1] ?? 0)),
      top,
    ),
    share: values.filter((value) => value === i).length / values.length,
    colour: colour(tops.length > 1 ? i / (tops.length - 1) : 0.25),
  }));
  const [paper, bad] = [rgb("--paper"), rgb("--bad")];
  const stripes = { colour: blend(paper, bad, 0.12), stripe: blend(paper, bad, 0.4), stripes: 1 };
  if (failed) classes.push({ name: t("iteration.failure"), share: failed, ...stripes });
  return { values, classes };
}
