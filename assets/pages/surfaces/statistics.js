// The ranking: every measure of every correlation on the domain.
import { errorColumn, methodColumn, numberColumn, savableTable } from "../../controls/columns.js";
import { byId } from "../../core/dom.js";

export function statistics(page) {
  const { t } = page;
  // Near 1 these differ only far down, so they keep seven figures.
  const agreement = (name) => numberColumn(t, name, { cell: (row) => (row[name] === null ? "—" : t.fixed(row[name], 7)), sort: (row) => -(row[name] ?? NaN) });
  const columns = [
    methodColumn(t),
    errorColumn(t, "max", "worst"),
    numberColumn(t, "re", { title: t("column.at_re") }),
    numberColumn(t, "ed", { title: t("column.at_ed") }),
    errorColumn(t, "mean", "mean"),
    numberColumn(t, "rmse"),
    ...["r2", "pearson", "willmott", "index"].map(agreement),
    { title: t("column.class"), text: true, cell: (row) => (row.index_class ? t(`index_class.${row.index_class}`) : "—") },
  ];
  const show = savableTable(page, byId("statistics"), "ranking", t("section.statistics"), columns);
  return ({ rows, basis }) => show(rows, `${basis} ${t("statistics.warning")}`);
}
