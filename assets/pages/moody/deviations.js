// The reader's own measurements, each beside its deviation from the diagram.
import { Table } from "../../controls/table.js";
import { h } from "../../core/dom.js";
import { downloadCsv } from "../../core/files.js";
import { inConvention } from "../../core/friction.js";

const ROWS_SHOWN = 500;

/** `own` is the answer of dashboard/api/measurements.py; `buttons` stand beside the one that saves it. */
export function deviations(page, own, fileName, ...buttons) {
  const { store, t } = page;
  const columns = [
    [t("column.line"), (i) => own.lines[i], 9],
    [t("symbol.re"), (i) => own.re[i], 4],
    [t("symbol.ed"), (i) => own.ed[i], 3],
    [
      `${t("symbol.f")} (${t(`factor.${store.state.factor}`)})`,
      (i) => inConvention(own.f[i], store.state),
      4,
    ],
    [`${t("column.deviation")} (%)`, (i) => 100 * (own.deviation[i] ?? NaN), 3],
  ];
  const rows = own.re.map((_, i) => ({ i }));
  const table = new Table(
    page,
    t("measured.own"),
    columns.map(([title, value, digits]) => ({ title, cell: ({ i }) => t.number(value(i), digits) })),
  );
  table.show(rows.slice(0, ROWS_SHOWN));
  const line = ({ i }) => columns.map(([, value]) => value(i));
  const save = () => downloadCsv("measurements", [columns.map(([title]) => title), ...rows.map(line)], t);
  const problems = own.problems.map((text) => h("li", {}, text));
  return [
    h("p", { role: "status" }, h("b", {}, own.findings)),
    h("p.note", {}, fileName && `${fileName}: `, own.understood),
    problems.length > 0 && h("ul.problems", {}, problems),
    table.element,
    rows.length > ROWS_SHOWN && h("p.note", {}, t("measured.first_rows", { count: ROWS_SHOWN })),
    h("div.row", {}, h("button", { onclick: save }, t("download.csv")), buttons),
  ];
}
