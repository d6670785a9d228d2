// The numbers behind the charts: one solver's steps, and how all five ended.
import { Table } from "../../controls/table.js";
import { byId, replace } from "../../core/dom.js";
import { atRest } from "./axes.js";
import { runsOf } from "./race.js";
import { RUN, runOf } from "./solve.js";

const DIGITS = 12;

export function tables(page) {
  const { store, t } = page;
  const from = (values) => values.map((f) => t.number(f, DIGITS)).join("; ");
  const steps = new Table(page, t("section.iterations"), [
    { title: t("column.place"), cell: (_, i) => String(i + 1) },
    { title: t("column.estimate"), cell: ({ f }) => t.fixed(f, DIGITS) },
    { title: t("column.residual"), cell: ({ gf }) => t.number(gf) },
    { title: t("readout.error"), cell: ({ error }) => t.percent(error, 3, true) },
    { title: t("column.made_from"), cell: ({ used }) => from(used) },
  ]);
  const standings = new Table(page, t("section.standings"), [
    { title: t("field.solver"), text: true, cell: ({ id }) => t(`solver.${id}`) },
    { title: t("column.iterations"), cell: ({ count }) => String(count) },
    { title: t("column.outcome"), text: true, cell: ({ outcome }) => t(`outcome.${outcome}`) },
    {
      title: t("symbol.f"),
      cell: (run) => (run.outcome === "converged" ? t.fixed(run.steps.at(-1).f, DIGITS) : "—"),
    },
    { title: t("field.start_kind"), cell: ({ first }) => from(first) },
  ]);
  replace(byId("iterations"), steps.element);
  replace(byId("standings"), standings.element);

  const fillSteps = (isAtRest) => {
    if (!isAtRest) return;
    const run = runOf(store.state);
    const row = (step, i) => ({
      ...step,
      used: run.first.length === 2 ? [step.a, step.b] : [step.b],
      error: run.error(step.f),
      faint: i >= run.shown,
    });
    steps.show(run?.steps.map(row) ?? []);
  };
  store.watch([...RUN, "iteration"], atRest(page, fillSteps));
  store.watch(
    ["re", "ed", "start"],
    atRest(page, (isAtRest) => isAtRest && standings.show(runsOf(store.state))),
  );
}

/** Every step of these runs, for a CSV. */
export const stepRows = (runs, t) => [
  [
    ...[t("field.solver"), t("symbol.re"), t("symbol.ed"), t("field.iteration"), "a", "b"],
    ...[t("column.estimate"), t("column.residual"), `${t("readout.error")} (%)`],
  ],
  ...runs.flatMap(({ id, re, ed, steps, error }) =>
    steps.map(({ a, b, f, gf }, i) => [t(`solver.${id}`), re, ed, i + 1, a, b, f, gf, 100 * error(f)]),
  ),
];
