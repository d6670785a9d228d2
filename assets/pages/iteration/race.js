// All five solvers at one point: each one's error after each iteration.
import { Chart } from "../../charts/chart.js";
import { around } from "../../charts/labels.js";
import { dot, legend, line } from "../../charts/marks.js";
import { nameMarks } from "../../charts/names.js";
import { probe } from "../../charts/probe.js";
import { svg } from "../../core/dom.js";
import { clamp } from "../../core/maths.js";
import { atRest, linearAxis, noFlow, roomAcross, showAxes } from "./axes.js";
import { RUN, SOLVER_IDS, runOf } from "./solve.js";
import { raceWords } from "./words.js";

const ERRORS = [1e-16, 20];
const [SHORTEST, LONGEST] = [10, 130];

export const runsOf = (state) => (state.re ? SOLVER_IDS.map((id) => runOf(state, id)) : []);

/** The iterations that the chart spans. A solver that never ends runs off it. */
export function raceLength(runs) {
  const counts = runs.filter(({ count }) => count < PipeFriction.SOLVERS.cap).map(({ count }) => count);
  return clamp(Math.max(0, ...counts), SHORTEST, LONGEST);
}

/** `isLive()` says whether the race is being run, so that what lies ahead stays hidden. */
export function raceChart(page, isLive) {
  const { store, t } = page;
  const chart = new Chart(page, t("iteration.chart.race"));
  let [figure, runs] = [];
  const reached = () => (isLive() ? store.state.iteration : Infinity);

  probe(chart, {
    read(x) {
      const count = Math.round(chart.frame.xAt(x));
      const going = runs.filter(({ steps }) => steps[count - 1]?.f > 0 && count <= reached());
      const error = (run) => t.number(Math.abs(run.error(run.steps[count - 1].f)), 2);
      const lines = going.map((run) => `${t(`solver.${run.id}`)}: ${error(run)}`);
      return lines.length ? [`${t("field.iteration")} ${count}`, ...lines] : null;
    },
    pick: (x) => store.set({ iteration: Math.max(0, Math.round(chart.frame.xAt(x))) }),
  });
  chart.headroom = (type) => key(t, type).height;
  chart.painters.fixed = (frame) => key(t, frame).marks;
  chart.painters.live = (frame) =>
    runs.length ? drawing(t, frame, runs, store.state, reached()) : noFlow(t, frame);

  const refit = atRest(page, (isAtRest) => {
    if (!figure || !chart.element.isConnected) return undefined;
    runs = runsOf(store.state);
    if (!isAtRest && chart.frame) return chart.paint();
    const xaxis = linearAxis([0, 1.04 * raceLength(runs)], t, roomAcross(chart), 1);
    return showAxes(chart, figure, { xaxis });
  });
  store.watch([...RUN, "iteration"], refit);
  return {
    chart,
    show: (sent) => refit((figure = sent)),
    caption: () => raceWords(runsOf(store.state), reached(), t),
  };
}

function drawing(t, frame, runs, { solver, iteration }, reached) {
  const [ends, marks] = [[], []];
  const isRoomy = frame.x(1) - frame.x(0) > 7 * frame.zoom;
  const lines = runs.map((run) => {
    const height = (f) => frame.y(clamp(Math.abs(run.error(f)), ...ERRORS));
    // Of two starting values, the worse is all that the solver knows.
    const start = [frame.x(0), Math.min(...run.first.map(height))];
    const steps = run.steps.slice(0, Math.min(reached, 2 * LONGEST));
    const points = [start, ...steps.map(({ f }, i) => [frame.x(i + 1), height(f)])];
    const [x, y] = points.findLast((point) => frame.holds(...point)) ?? [];
    if (x !== undefined && reached >= run.count) ends.push(ending(t, frame, run, x, y));
    marks.push(...boxesAlong(points.filter((point) => frame.holds(...point))));
    const marked = (isRoomy ? points : points.slice(-1)).filter((point) => frame.holds(...point));
    return svg(
      "g",
      { class: `runner solver-${run.id}${run.id === solver ? " picked" : ""}` },
      line("method", points),
      marked.map((point) => dot("estimate", ...point, 3 * frame.zoom)),
    );
  });
  const cursor = [frame.top, frame.bottom].map((y) => [frame.x(iteration), y]);
  return [svg("g", { "clip-path": frame.clip }, line("guide", cursor), lines), nameMarks(frame, ends, marks)];
}

/** What the labels keep off. */
const boxesAlong = (points) =>
  points.map(([x, y], i) => {
    const [lastX, lastY] = points[i - 1] ?? [x, y];
    return around((x + lastX) / 2, (y + lastY) / 2, (x - lastX) / 2 + 3, Math.abs(y - lastY) / 2 + 3);
  });

function ending(t, frame, { id, outcome, count }, x, y) {
  const result = outcome === "converged" ? count : t("iteration.fails");
  const text = frame.narrow ? String(result) : `${t(`solver.${id}`)}: ${result}`;
  return { x, y, text, style: `strong solver-name solver-${id}` };
}

function key(t, type) {
  const entries = SOLVER_IDS.map((id) => ({
    text: t(`solver.${id}`),
    draw: (left, right, y) =>
      svg(
        "g",
        { class: `runner solver-${id}` },
        line("method", [
          [left, y],
          [right, y],
        ]),
      ),
  }));
  return legend(entries, { ...type, left: (type.narrow ? 8 : 76) * type.zoom, right: type.width - 8 });
}
