// The Pareto chart, with its names and whatever follows a slider.
import { Chart } from "../../charts/chart.js";
import { around, overlaps, spread, staircase } from "../../charts/labels.js";
import { dot, label, legend, line, textWidth } from "../../charts/marks.js";
import { nameMarks } from "../../charts/names.js";
import { probe } from "../../charts/probe.js";
import { svg } from "../../core/dom.js";
import { compareAt, flowAt } from "../../core/friction.js";
import { POINT } from "../../core/store.js";

const REACH = 16; // pixels from a point within which the pointer is on it
const { COLEBROOK, SOLVERS } = PipeFriction;

export function solverName(t, id) {
  const [solver, start] = SOLVERS.runs[id];
  return t("pareto.solver_run", { name: t(`solver.${solver}`), start: t(`pareto.solver_${start}`) });
}

const solversOn = ({ solvers, shows_solvers: shown }) => (shown ? Object.keys(solvers) : []);

/** `show(results)` takes what dashboard/pareto_results.py gives. A `brief` chart names few of its points. */
export function paretoChart(page, { brief = false } = {}) {
  const { store, t } = page;
  const chart = new Chart(page, t("page.pareto.title"));
  let results;

  const rowOf = (id) => results.rows.find((row) => row.id === id);
  const cheapest = () => results.bounds.find(([, bound]) => bound <= store.state.tol / 100)[0];
  const costOf = (id, { y, spread: spreads, solvers } = results.placing) =>
    solvers[id] ?? { median: y[id], low: spreads[id]?.[0], high: spreads[id]?.[1] };
  const pixels = (frame, id) => [
    frame.x(results.placing.x[id] ?? results.placing.exact_edge),
    frame.y(costOf(id).median),
  ];
  const nearest = (x, y) => {
    const away = (id) => Math.hypot(pixels(chart.frame, id)[0] - x, pixels(chart.frame, id)[1] - y);
    const id = [...Object.keys(results.placing.y), ...solversOn(results.placing)].reduce((a, b) =>
      away(b) < away(a) ? b : a,
    );
    return away(id) <= REACH ? id : null;
  };
  const costWords = (id) => {
    const { median, low, high } = costOf(id);
    const range = low < high ? ` (${t.number(low)} – ${t.number(high)})` : "";
    return `${t(results.placing.has_t_star ? "column.t_star" : "column.cost")} = ${t.number(median)}${range}`;
  };
  probe(chart, {
    read(x, y) {
      const id = nearest(x, y);
      const row = rowOf(id);
      chart.element.classList.toggle("pointing", Boolean(row));
      const errors = row
        ? ["worst", "mean"].map(
            (name) => `${t(`column.${name}`)}: ${t.error(name === "mean" ? row.mean : row.max, false)}`,
          )
        : [];
      return id && [id in SOLVERS.runs ? solverName(t, id) : t.method(id), costWords(id), ...errors];
    },
    pick: (x, y) => rowOf(nearest(x, y)) && store.set({ method: nearest(x, y) }),
  });
  chart.headroom = (type) => key(t, type, results.placing).height + type.fontSize;
  chart.painters.live = (frame) =>
    overlay(page, frame, results, cheapest(), (id) => pixels(frame, id), brief);
  store.watch([...POINT, "method", "tol", "compare"], () => results && chart.paint());

  function caption() {
    const id = cheapest();
    const { y } = results.placing;
    const worst = rowOf(id)?.max;
    const kind = id === COLEBROOK ? "exact" : worst < PipeFriction.EXACT_BELOW ? "as_exact" : "cheapest";
    return t(`caption.pareto.${kind}`, {
      tolerance: t.percent(store.state.tol / 100, 6),
      name: t.method(id),
      worst: t.error(worst, false),
      share: t.percent(y[id] / y[COLEBROOK], 2),
    });
  }
  return { chart, cheapest, caption, show: (sent) => chart.show((results = sent).figure) };
}

function overlay({ store, t }, frame, { placing, measure, rows }, cheapest, pixels, brief) {
  const { state } = store;
  const size = frame.fontSize;
  const shown = (id) => id in placing.y && frame.holds(...pixels(id));
  const here = compareAt(state.method, state, flowAt(state));
  const plotted = t.error(rows.find(({ id }) => id === state.method)?.[measure], false);
  const short = (id) =>
    frame.narrow
      ? t
          .method(id)
          .replace(/(?: &| et al).*\(/, " (")
          .replace(/,.*/, "")
      : t.method(id); // on a phone, an author and a year
  const chosenText = t(frame.narrow ? "pareto.here_short" : "pareto.here", {
    name: short(state.method),
    plotted,
    error: t.error(here.error),
  });
  const upright = (x) => [
    [x, frame.top],
    [x, frame.bottom],
  ];
  const [marks, wanted] = [[], []];
  const want = (text, [x, y], style) => wanted.push({ text, x, y, style });

  if (shown(state.method)) {
    marks.push(dot("chosen", ...pixels(state.method), 7 * frame.zoom));
    want(brief ? short(state.method) : chosenText, pixels(state.method), "strong chosen-name");
  } else if (state.method in placing.x && !(state.method in placing.y)) {
    const x = frame.x(placing.x[state.method]); // it has an error, but no price
    marks.push(line("series series-1", upright(x), { "stroke-dasharray": "2 4" }));
    want(chosenText, [x, frame.top + 4 * size], "strong chosen-name");
  }
  const limit = frame.x(state.tol / 100 / placing.error_unit);
  if (measure === "max" && limit > frame.x(placing.exact_edge * 3) && limit < frame.right) {
    marks.push(
      svg("rect", {
        class: "passing",
        x: frame.left,
        y: frame.top,
        width: limit - frame.left,
        height: frame.bottom - frame.top,
      }),
      line("tolerance thin", upright(limit)),
    );
    want(
      t("pareto.tolerance", { tolerance: t.percent(state.tol / 100, 6) }),
      [limit, frame.top + size],
      "strong tolerance-name",
    );
  }
  marks.unshift(state.compare.filter(shown).map((id) => dot("pin", ...pixels(id), 5 * frame.zoom)));
  if (shown(cheapest)) marks.push(dot("ring", ...pixels(cheapest), 10 * frame.zoom));
  const exactY = frame.y(placing.y[COLEBROOK]);
  if (exactY > frame.top && exactY < frame.bottom)
    want(t.method(COLEBROOK), [Math.max(frame.left, pixels(COLEBROOK)[0]), exactY], "strong muted");
  const named = [...new Set([cheapest, ...state.compare, ...(brief ? [] : placing.front)])].filter(
    (id) => shown(id) && id !== state.method && id !== COLEBROOK,
  );
  const solvers = solversOn(placing).filter((id) => frame.holds(...pixels(id)));
  const column = solverColumn(t, frame, solvers, pixels);
  for (const id of named) want(short(id), pixels(id), id === cheapest ? "strong tolerance-name" : "");

  const points = [...Object.keys(placing.y), ...solvers].map((id) =>
    around(...pixels(id), (id === cheapest ? 9 : 5) * frame.zoom),
  );
  const crowded = (x, y) => points.filter((box) => overlaps(box, around(x, y, 10))).length > 1;
  const rules = [{ ...frame, top: exactY - 1, bottom: exactY + 1 }, ...staircase(placing.front.map(pixels))];
  const obstacles = [...points, ...rules, ...column.boxes];
  return [
    key(t, frame, placing).marks,
    percentAxis(t, frame, placing),
    svg("g", { "clip-path": frame.clip }, marks),
    column.marks,
    nameMarks(frame, wanted, obstacles, { reach: 150, needsLeader: crowded }),
  ];
}

/** The solvers stand in one line, so their names do too, in the same order. */
function solverColumn(t, frame, ids, pixels) {
  const size = frame.fontSize;
  const rows = ids.map((id) => [id, ...pixels(id)]).sort((a, b) => a[2] - b[2]);
  const wanted = rows.map(([, , y]) => y);
  const even = spread(wanted, 1.15 * size);
  const push = Math.max(0, frame.top + 0.7 * size - even[0]);
  const names = rows.map(([id, x, y], i) => {
    const text = frame.narrow ? t(`solver.${SOLVERS.runs[id][0]}`) : solverName(t, id);
    const half = textWidth(text, size) / 2;
    const end = [x + 2.2 * size, even[i] + push];
    return {
      box: around(end[0] + half, end[1], half + 3, size / 2),
      marks: [line("leader", [[x + 6, y], end]), label("halo iterative", end[0] + 3, end[1], text)],
    };
  });
  return { boxes: names.map(({ box }) => box), marks: names.map(({ marks }) => marks) };
}

function key(t, type, { spread: spreads, shows_solvers: withSolvers }) {
  const middle = (draw) => (left, right, y) => draw((left + right) / 2, y);
  const entries = [
    {
      text: t("pareto.front"),
      draw: middle((x, y) => svg("rect", { class: "front", x: x - 4, y: y - 4, width: 8, height: 8 })),
    },
    { text: t("pareto.cheapest"), draw: middle((x, y) => dot("ring", x, y, 5.5)) },
    ...Object.entries(withSolvers ? { fixed: -1, warm: 1 } : {}).map(([start, tip]) => ({
      text: t("pareto.solver_key", { start: t(`pareto.solver_${start}`) }),
      draw: middle((x, y) =>
        svg("path", { class: "iterative", d: `M${x} ${y + 5 * tip}l5 ${-9 * tip}h-10z` }),
      ),
    })),
    !type.narrow &&
      Object.values(spreads).some(([low, high]) => low < high) && {
        text: t("pareto.spread"),
        draw: middle((x, y) =>
          line("leader", [
            [x, y - 7],
            [x, y + 7],
          ]),
        ),
      },
  ];
  return legend(entries.filter(Boolean), {
    ...type,
    left: (type.narrow ? 4 : 56) * type.zoom,
    right: type.width,
  });
}

/** The same errors in per cent, along the top, so that a tolerance can be read off. */
function percentAxis(t, frame, { error_unit: unit, exact_edge: edge, has_eps_star: isStar }) {
  let free = Math.max(frame.left, frame.x(edge * 3));
  return Array.from({ length: isStar ? 14 : 0 }, (_, i) => {
    const [x, text] = [frame.x(10 ** (i - 9) / unit), t.percent(10 ** (i - 9))];
    const half = textWidth(text, frame.fontSize) / 2 + 4;
    if (x - half < free || x + half > frame.width || x > frame.right) return null;
    free = x + half;
    return [
      line("leader", [
        [x, frame.top],
        [x, frame.top - 4],
      ]),
      label("muted", x, frame.top - 4 - frame.fontSize * 0.6, text, "middle"),
    ];
  });
}
