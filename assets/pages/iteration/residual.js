// The residual curve, with each step drawn as its solver sees it. The start can be dragged.
import { Chart } from "../../charts/chart.js";
import { around } from "../../charts/labels.js";
import { dot, held, label, line, operatingPoint, textWidth } from "../../charts/marks.js";
import { nameMarks } from "../../charts/names.js";
import { dragHandle, probe } from "../../charts/probe.js";
import { svg } from "../../core/dom.js";
import { clamp, logSpaced, rounded } from "../../core/maths.js";
import { atRest, linearAxis, noFlow, roomAcross, showAxes } from "./axes.js";
import { RUN, runOf } from "./solve.js";
import { closeUp, overview } from "./window.js";
import { estimateName, stepWords } from "./words.js";

const SAMPLES = 160;
const TRAIL = 5; // earlier steps that stay in view

export function residualChart(page) {
  const { store, t } = page;
  const chart = new Chart(page, t("iteration.chart.steps"));
  let [figure, run, view, isStepping] = [];

  const moveStart = (index, x) => {
    const { low, high } = store.fields.start.each;
    const f = chart.frame.xAt(Math.max(x, chart.frame.x(0) + 1));
    store.set({ start: run.first.with(index, clamp(rounded(f, 3), low, high)) });
  };
  const canMove = () => run && !view.magnified && run.first.every(Number.isFinite);
  const handles = [0, 1].map((index) => dragHandle(chart, (x) => moveStart(index, x)));
  probe(chart, {
    read(x) {
      const f = chart.frame.xAt(x);
      const digits = 3 + Math.ceil(Math.log10(view.magnified || 1));
      return run && f > 0 && [`f = ${t.number(f, digits)}`, `g(f) = ${t.number(run.g(f))}`];
    },
    pick(x) {
      if (!canMove()) return;
      const away = run.first.map((f) => Math.abs(chart.frame.x(f) - x));
      moveStart(away.indexOf(Math.min(...away)), x);
    },
  });
  chart.painters.live = (frame) => {
    const starts = canMove() ? run.first.map((f) => held(frame, frame.x(f), frame.y(run.g(f)))) : [];
    handles.forEach((place, index) => place(starts[index]));
    return run ? drawing(t, frame, run, view, starts) : noFlow(t, frame);
  };

  const refit = atRest(page, (isAtRest) => {
    if (!figure || !chart.element.isConnected) return undefined;
    run = runOf(store.state);
    if (!isAtRest && !isStepping && view?.magnified === 0) return chart.paint();
    const fit = isStepping && store.state.magnify ? closeUp : overview;
    view = run ? fit(run) : { x: [0, 0.1], y: [-5, 10], magnified: 0 };
    const axes = { xaxis: linearAxis(view.x, t, roomAcross(chart)), yaxis: linearAxis(view.y, t, () => 8) };
    return showAxes(chart, figure, axes);
  });
  // A new start brings back the whole curve, where it can be dragged; the next step closes in again.
  store.watch(RUN, () => (isStepping = false));
  store.watch(["iteration", "magnify"], () => (isStepping = true));
  store.watch([...RUN, "iteration", "magnify"], refit);
  isStepping = store.state.iteration !== store.fields.iteration.default; // the page opens on the whole curve

  return {
    chart,
    show: (sent) => refit((figure = sent)),
    caption: () => stepWords(runOf(store.state), t),
  };
}

/** Even steps for the bend, and even ratios for the steep part near zero. */
function samples(low, high) {
  const even = Array.from({ length: SAMPLES }, (_, i) => low + ((i + 1) * (high - low)) / SAMPLES);
  return [...logSpaced(Math.max(low, high * 1e-16), even[4], SAMPLES / 2), ...even.slice(5)];
}

function drawing(t, frame, run, view, starts) {
  const at = (f, g) => [frame.x(f), frame.y(g)];
  const [left, right] = [frame.xAt(frame.left), frame.xAt(frame.right)];
  /** The part of `g` between two values of f that is in view. */
  const graph = (style, g, ends, isStraight) => {
    const [low, high] = [Math.max(Math.min(...ends), left), Math.min(Math.max(...ends), right)];
    if (!(low < high)) return null;
    const fs = isStraight ? [low, high] : samples(low, high);
    return line(
      style,
      fs.map((f) => at(f, g(f))),
    );
  };
  const recent = run.steps.slice(Math.max(0, run.shown - TRAIL - 1), run.shown);
  const steps = recent.map((step, i) =>
    svg(
      "g",
      { class: i === recent.length - 1 ? "step latest" : "step" },
      construction(run, step, { frame, at, graph, isLatest: i === recent.length - 1 }),
      Number.isFinite(step.gf) && [
        line("drop", [at(step.f, 0), at(step.f, step.gf)]),
        dot("estimate", ...at(step.f, step.gf), 3.5 * frame.zoom),
      ],
      Number.isFinite(step.f) && dot("estimate crossing", ...at(step.f, 0), 4.5 * frame.zoom),
    ),
  );
  const names = [
    ...recent
      .map(({ f }, i) => [estimateName(run.shown - recent.length + i + 1), at(f, 0), "strong solver-name"])
      .reverse(),
    ...starts.map(({ x, y }) => [t("iteration.start"), [x, y], "accent"]),
  ].toSpliced(1, 0, [t("iteration.root"), at(run.root, 0), "strong"]);
  const corner = [frame.right - frame.fontSize * 0.7, frame.top + frame.fontSize * 1.2];
  const magnified = t("iteration.magnified", { times: t.number(view.magnified, 2) });
  return svg(
    "g",
    { class: `solver-${run.id}` },
    left < 0 && forbidden(t, frame),
    svg(
      "g",
      { "clip-path": frame.clip },
      graph("own-curve", run.g, [0, right]),
      dot("root", ...at(run.root, 0), 7.5 * frame.zoom),
      steps,
    ),
    view.magnified ? label("halo strong muted", ...corner, magnified, "end") : null,
    starts.map((place) => operatingPoint(frame, place)),
    named(frame, names, curveBoxes(frame, run)),
  );
}

/** The bracket, chord or tangent whose crossing of the axis is the new estimate. */
function construction({ id, re, ed }, { a, ga, b, gb, f }, { frame, at, graph, isLatest }) {
  const straight = (slope) => (x) => gb + slope * (x - b);
  if (id === "newton") return graph("method", straight(PipeFriction.residual_slope(b, re, ed)), [b, f], true);
  if (id === "fixed_point") {
    const side = PipeFriction.colebrook_side(b, re, ed);
    return graph("method", (x) => 1 / Math.sqrt(x) - side, [b, f]);
  }
  const ends = [at(a, ga), at(b, gb)].map((end) => dot("estimate", ...end, 3.5 * frame.zoom));
  const chord = id !== "bisection" && graph("method", straight((gb - ga) / (b - a)), [a, b, f], true);
  if (id === "secant" || !isLatest) return [chord, ends];
  const [start, end] = [Math.min(a, b), Math.max(a, b)].map((x) => clamp(frame.x(x), 0, frame.width));
  const band = {
    class: "bracket",
    x: start,
    width: end - start,
    y: frame.top,
    height: frame.bottom - frame.top,
  };
  return [svg("rect", band), chord || graph("method", () => 0, [a, b], true), ends];
}

function forbidden(t, frame) {
  const [width, height] = [frame.x(0) - frame.left, frame.bottom - frame.top];
  const text = t("iteration.no_square_root");
  return [
    svg("rect", { class: "forbidden", x: frame.left, y: frame.top, width, height }),
    textWidth(text, frame.fontSize) < width &&
      label("muted", frame.left + width / 2, frame.top + 1.2 * frame.fontSize, text, "middle"),
  ];
}

/** The curve and the axis, as boxes for labels to keep off. */
function curveBoxes(frame, { g }) {
  const xs = Array.from({ length: (frame.right - frame.left) / 4 }, (_, i) => frame.left + 4 * i);
  const ys = xs.map((x) => frame.y(g(frame.xAt(x))));
  const axis = { ...frame, top: frame.y(0) - 1, bottom: frame.y(0) + 1 };
  return [axis, ...xs.slice(1).map((x, i) => ({ left: x - 4, right: x, top: ys[i], bottom: ys[i + 1] }))];
}

/** Of estimates that fall on one spot, only the latest is named. */
function named(frame, names, obstacles) {
  const wanted = [];
  for (const [text, [x, y], style] of names) {
    const isHidden = wanted.some(
      (other) => other.style === style && Math.hypot(other.x - x, other.y - y) < 9,
    );
    if (!frame.holds(x, y) || isHidden) continue;
    wanted.push({ text, x, y, style });
  }
  const marks = wanted.map(({ x, y }) => around(x, y, 6 * frame.zoom));
  return nameMarks(frame, wanted, [...marks, ...obstacles]);
}
