// The ranking: every measure of every correlation on the domain.
import { errorColumn, methodColumn, numberColumn, savableTable } from "../../controls/columns.js";
import { byId } from "../../core/dom.js";

export function statistics(page) {
  const { t } = page;
  // Near 1 these differ only far down, so they keep seven figures.
  const agreement = (name) =>
    numberColumn(t, name, {
      cell: (row) => (row[name] === null ? "—" : t.fixed(row[name], 7)),
      sort: (row) => -(row[name] ?? NaN),
    });
  const place = (name) =>
    numberColumn(t, name, {
      title: t(`column.at_${name}`),
      cell: (row) => t.number(row.max < PipeFriction.EXACT_BELOW ? NaN : row[name]),
    });
  const columns = [
    methodColumn(t),
    errorColumn(t, "max", "worst"),
    ...["re", "ed"].map(place),
    errorColumn(t, "mean", "mean"),
    agreement("index"),
    {
      title: t("column.class"),
      text: true,
      cell: (row) => (row.index_class ? t(`index_class.${row.index_class}`) : "—"),
    },
    numberColumn(t, "rmse"),
    ...["r2", "pearson", "willmott"].map(agreement),
  ];
  const show = savableTable(page, byId("statistics"), "ranking", t("section.statistics"), columns);
  return ({ rows, basis }) => show(rows, `${basis} ${t("statistics.warning")}`);
}
