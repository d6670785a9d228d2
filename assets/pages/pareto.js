// The page of cost against error.
import { Chart, loadPlotly } from "../charts/chart.js";
import { around, overlaps, placeLabels } from "../charts/labels.js";
import { dot, label, legend, line, textWidth } from "../charts/marks.js";
import { probe } from "../charts/probe.js";
import { downloadMenu, zoomButtons } from "../charts/toolbar.js";
import { errorColumn, methodColumn, numberColumn, savableTable } from "../controls/columns.js";
import { unpriced } from "../controls/unpriced.js";
import { byId, h, replace, setText, svg } from "../core/dom.js";
import { compareAt, flowAt } from "../core/friction.js";
import { COST, DOMAIN, POINT } from "../core/store.js";
import { equationLink } from "../core/navigation.js";

const REACH = 16; // pixels from a point within which the pointer is on it
const { COLEBROOK } = PipeFriction;

export async function start(page) {
  const { store, t, server } = page;
  const plotly = loadPlotly();
  const chart = new Chart(page, t("page.pareto.title"));
  replace(byId("stage"), chart.element);
  let results;

  const rowOf = (id) => results.rows.find((row) => row.id === id);
  const cheapest = () => results.bounds.find(([, bound]) => bound <= store.state.tol / 100)[0];
  const pixels = (frame, id) => [frame.x(results.placing.x[id]), frame.y(results.placing.y[id])];
  const nearest = (x, y) => {
    const away = (id) => Math.hypot(pixels(chart.frame, id)[0] - x, pixels(chart.frame, id)[1] - y);
    const id = Object.keys(results.placing.y).reduce((a, b) => (away(b) < away(a) ? b : a));
    return away(id) <= REACH ? id : null;
  };
  const costWords = (id) => {
    const { y, spread, has_t_star: isStar } = results.placing;
    const range =
      spread[id][0] < spread[id][1] ? ` (${spread[id].map((end) => t.number(end)).join(" – ")})` : "";
    return `${t(isStar ? "column.t_star" : "column.cost")} = ${t.number(y[id])}${range}`;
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
      return id && [t.method(id), costWords(id), ...errors];
    },
    pick: (x, y) => rowOf(nearest(x, y)) && store.set({ method: nearest(x, y) }),
  });
  chart.headroom = (type) => key(t, type, results.placing).height + type.fontSize;
  chart.painters.live = (frame) => overlay(page, frame, results, cheapest(), (id) => pixels(frame, id));

  const stars = ["eps_star", "mean_eps_star"].map((name) => numberColumn(t, name));
  const yes = (holds) => (holds ? "✓" : "");
  const table = savableTable(page, byId("costs"), "pareto", t("section.costs"), [
    methodColumn(t),
    numberColumn(t, "cost", { title: t("column.t_star"), tip: t("tip.t_star") }),
    errorColumn(t, "max", "worst"),
    errorColumn(t, "mean", "mean"),
    ...stars,
    {
      title: t("column.front"),
      tip: t("tip.front"),
      cell: ({ id }) => yes(results.placing.front.includes(id)),
    },
    { title: t("column.within"), cell: ({ bound }) => yes((bound ?? Infinity) <= store.state.tol / 100) },
  ]);
  replace(
    byId("toolbar"),
    zoomButtons(page, () => [chart]),
    downloadMenu(page, { charts: () => [chart], save: table.save }),
  );

  function describe() {
    if (!results) return;
    const id = cheapest();
    const { y } = results.placing;
    const facts = {
      tolerance: t.percent(store.state.tol / 100, 6),
      name: t.method(id),
      worst: t.error(rowOf(id)?.max, false),
      share: t.percent(y[id] / y[COLEBROOK], 2),
    };
    replace(
      byId("caption"),
      t(
        `caption.pareto.${id === COLEBROOK ? "exact" : rowOf(id).max < PipeFriction.EXACT_BELOW ? "as_exact" : "cheapest"}`,
        facts,
      ),
      " ",
      equationLink(page, id, t("action.get_code")),
    );
    const offChart =
      !(store.state.method in results.placing.x) &&
      h("p.flags", {}, t("pareto.off_chart", { name: t.method(store.state.method) }));
    replace(byId("omissions"), unpriced(page, results.unpriced), offChart);
    table.table.show();
  }
  store.watch([...POINT, "method", "tol"], () => results && chart.paint());
  store.watch(["method", "tol"], describe);
  server.follow(
    () => [...DOMAIN, ...COST, "measure", "formula"],
    async (sent) => {
      await plotly;
      results = sent;
      table(
        sent.rows.map((row) => ({ ...row, cost: sent.placing.y[row.id] })),
        sent.placing.has_t_star ? sent.basis : `${sent.basis} ${t("pareto.no_t_star")}`,
      );
      setText(byId("basis"), sent.basis);
      describe();
      await chart.show(sent.figure);
    },
  );
  await plotly;
}

function overlay({ store, t }, frame, { placing, measure, rows }, cheapest, pixels) {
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
  const want = (text, [x, y], style) =>
    wanted.push({ text, x, y, style, width: textWidth(text, size, style ? 600 : 400), height: size });

  if (shown(state.method)) {
    marks.push(dot("chosen", ...pixels(state.method), 7 * frame.zoom));
    want(chosenText, pixels(state.method), "strong chosen-name");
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
  if (shown(cheapest)) marks.push(dot("ring", ...pixels(cheapest), 10 * frame.zoom));
  const exactY = frame.y(placing.y[COLEBROOK]);
  if (exactY > frame.top && exactY < frame.bottom)
    want(t.method(COLEBROOK), [Math.max(frame.left, pixels(COLEBROOK)[0]), exactY], "strong muted");
  const named = [...new Set([cheapest, ...placing.front])].filter(
    (id) => shown(id) && id !== state.method && id !== COLEBROOK,
  );
  for (const id of named) want(short(id), pixels(id), id === cheapest ? "strong tolerance-name" : "");

  const points = Object.keys(placing.y).map((id) =>
    around(...pixels(id), (id === cheapest ? 9 : 5) * frame.zoom),
  );
  const crowded = (x, y) => points.filter((box) => overlaps(box, around(x, y, 10))).length > 1;
  const rules = [{ ...frame, top: exactY - 1, bottom: exactY + 1 }, ...steps(placing.front.map(pixels))];
  const placed = placeLabels(wanted, frame, [...points, ...rules], 150);
  return [
    key(t, frame, placing).marks,
    percentAxis(t, frame, placing),
    svg("g", { "clip-path": frame.clip }, marks),
    placed.map(({ x, y, end, far, box, text, style }) => [
      (far || crowded(x, y)) && line("leader", [[x, y], end]),
      label(`halo ${style}`, box.left + 2, (box.top + box.bottom) / 2, text),
    ]),
  ];
}

function key(t, type, { spread }) {
  const middle = (draw) => (left, right, y) => draw((left + right) / 2, y);
  const entries = [
    {
      text: t("pareto.front"),
      draw: middle((x, y) => svg("rect", { class: "front", x: x - 4, y: y - 4, width: 8, height: 8 })),
    },
    { text: t("pareto.cheapest"), draw: middle((x, y) => dot("ring", x, y, 5.5)) },
    !type.narrow &&
      Object.values(spread).some(([low, high]) => low < high) && {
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

/** The boxes of the front's staircase, which labels keep off. */
function steps(corners) {
  return corners.slice(1).flatMap(([x, y], i) => {
    const [lastX, lastY] = corners[i];
    return [
      { left: lastX, right: x, top: lastY - 1, bottom: lastY + 1 },
      { left: x - 1, right: x + 1, top: lastY, bottom: y },
    ];
  });
}
