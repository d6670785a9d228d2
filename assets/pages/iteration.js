// The page of the iterative solvers. After the axes have come, nothing here asks the server.
import { loadPlotly } from "../charts/chart.js";
import { followKeys } from "../charts/keys.js";
import { downloadMenu } from "../charts/toolbar.js";
import { byId, replace, setText } from "../core/dom.js";
import { failures, outcome, rule, startControls, stepper } from "./iteration/controls.js";
import { countsChart } from "./iteration/counts.js";
import { raceChart, runsOf } from "./iteration/race.js";
import { residualChart } from "./iteration/residual.js";
import { RUN, runOf } from "./iteration/solve.js";
import { stepRows, tables } from "./iteration/tables.js";

export async function start(page) {
  const { store, t, data, root, signal } = page;
  const plotly = loadPlotly();
  const isRace = () => store.state.solver_view === "race";
  const steps = stepper(page);
  const press = (button) => () => button.isConnected && button.click();
  followKeys(page, press(steps.back), press(steps.next));
  const views = {
    steps: residualChart(page),
    race: raceChart(page, steps.isPlaying),
    counts: countsChart(page, data.domain),
  };
  const view = () => views[store.state.solver_view];
  let figures;

  const side = byId("side").firstChild;
  side.firstChild.after(rule(page), startControls(page), outcome(page));
  side.append(failures(page, data.failures));
  tables(page);
  setText(
    byId("basis"),
    t("iteration.basis", {
      tolerance: t.number(PipeFriction.SOLVERS.tolerance),
      cap: PipeFriction.SOLVERS.cap,
    }),
  );
  const chosenRuns = () => runsOf(store.state).filter(({ id }) => isRace() || id === store.state.solver);
  replace(
    byId("toolbar"),
    downloadMenu(page, {
      charts: () => [view().chart],
      rows: () => view().rows?.() ?? stepRows(chosenRuns(), t),
      key: () => view().key?.(),
    }),
  );

  const describe = () => setText(byId("caption"), view().caption());
  const changeView = () => {
    replace(byId("stage"), view().chart.element);
    replace(byId("key"), view().shares ?? steps.element);
    return figures && view().show(figures[store.state.solver_view]);
  };
  store.watch(["solver_view"], changeView);
  store.watch([...RUN, "iteration", "solver_view"], describe);
  root.addEventListener("counted", describe, { signal });
  page.server.follow(
    async (sent) => {
      await plotly;
      figures = sent.figures;
      await changeView();
    },
  );
  await plotly;
}
