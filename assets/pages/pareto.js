// The page of cost against error.
import { loadPlotly } from "../charts/chart.js";
import { downloadMenu, zoomButtons } from "../charts/toolbar.js";
import { errorColumn, methodColumn, numberColumn, savableTable } from "../controls/columns.js";
import { unpriced } from "../controls/unpriced.js";
import { byId, h, replace, setText } from "../core/dom.js";
import { equationLink } from "../core/navigation.js";
import { COST, DOMAIN } from "../core/store.js";
import { paretoChart, solverName } from "./pareto/chart.js";

export async function start(page) {
  const { store, t, server } = page;
  const plotly = loadPlotly();
  const { chart, cheapest, caption, show } = paretoChart(page);
  replace(byId("stage"), chart.element);
  let results;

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

  const solverTable = savableTable(page, byId("solver_costs"), "solvers", t("section.solver_costs"), [
    { title: t("field.solver"), text: true, cell: ({ name }) => name },
    numberColumn(t, "t_star"),
    numberColumn(t, "over_exact"),
  ]);

  function describe() {
    if (!results) return;
    replace(byId("caption"), caption(), " ", equationLink(page, cheapest(), t("action.get_code")));
    const offChart =
      !(store.state.method in results.placing.x) &&
      h("p.flags", {}, t("pareto.off_chart", { name: t.method(store.state.method) }));
    const solvers = store.state.solvers && h("p.note", { id: "solver-range" }, solverRange(results, t));
    replace(byId("omissions"), solvers, unpriced(page, results.unpriced), offChart);
    table.table.show();
  }
  store.watch(["method", "tol"], describe);
  server.follow(
    () => [...DOMAIN, ...COST, "measure", "formula", "solvers"],
    async (sent) => {
      await plotly;
      results = sent;
      const drawn = show(sent);
      table(
        sent.rows.map((row) => ({ ...row, cost: sent.placing.y[row.id] })),
        sent.placing.has_t_star ? sent.basis : `${sent.basis} ${t("pareto.no_t_star")}`,
      );
      solverTable(solverRows(sent, t), sent.solver_note);
      byId("solver_costs").dataset.priced = Object.keys(sent.placing.solvers).length > 0;
      setText(byId("basis"), sent.basis);
      describe();
      await drawn;
    },
  );
  await plotly;
}

/** Cheapest first. */
const solverRows = ({ placing }, t) =>
  Object.entries(placing.solvers)
    .map(([id, { median }]) => ({
      id,
      name: solverName(t, id),
      t_star: median,
      over_exact: median / placing.y[PipeFriction.COLEBROOK],
    }))
    .sort((a, b) => a.t_star - b.t_star);

function solverRange(results, t) {
  const rows = solverRows(results, t);
  if (!rows.length) return results.solver_note;
  const [best, worst] = [rows[0], rows.at(-1)];
  const [least, most] = [best, worst].map((row) => t.number(row.over_exact, 2));
  return t("pareto.solver_range", { least, most, best: best.name, worst: worst.name });
}
