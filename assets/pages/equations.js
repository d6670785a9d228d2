// The catalogue: search, filter and sort.
import { thumbnailKey, thumbnails } from "../charts/thumbnail.js";
import { errorColumn, methodColumn, numberColumn, yearOf } from "../controls/columns.js";
import { labelled, optionsOf } from "../controls/parts.js";
import { matches } from "../controls/picker.js";
import { Table } from "../controls/table.js";
import { byId, h, replace, setText } from "../core/dom.js";
import { equationLink } from "../core/navigation.js";

const ERROR_LIMITS = [0.01, 0.1, 0.5, 1, 5];

export function start(page) {
  const { store, t, data, server, root, signal } = page;
  const kindOf = (id) => PipeFriction.correlations[id].kind;
  const kinds = [...new Set(Object.keys(data.facts).map(kindOf))];
  const filters = [
    ["kind", kinds.map((kind) => [kind, t(`kind.${kind}`)]), (row, kind) => kindOf(row.id) === kind],
    [
      "built_on",
      [3.7, 3.71].map((constant) => [constant, t.number(constant)]),
      (row, constant) => row.constant === Number(constant),
    ],
    [
      "within",
      ERROR_LIMITS.map((limit) => [limit, t.percent(limit / 100)]),
      (row, limit) => (row.bound ?? Infinity) <= limit / 100,
    ],
  ].map(([name, options, keeps]) => {
    const control = h(
      "select",
      { id: `filter-${name}`, onchange: refill },
      optionsOf([["", t("equations.any")], ...options]),
    );
    return { control, name, keeps: (row) => !control.value || keeps(row, control.value) };
  });
  const search = h("input", {
    id: "search",
    type: "search",
    placeholder: t("equations.search_hint"),
    oninput: refill,
  });

  const count = h("p.note", { id: "count", role: "status" });
  let [rows, picture] = [[], null];

  const table = new Table(
    page,
    t("page.equations.title"),
    [
      { ...methodColumn(t), method: false, cell: ({ id }) => equationLink(page, id, t.method(id)) },
      errorColumn(t, "max", "worst"),
      errorColumn(t, "mean", "mean"),
      { title: t("equation.error_map"), tip: t("gallery.note"), cell: ({ id }) => picture(id) },
      numberColumn(t, "operations"),
      { title: t("equation.kind"), text: true, cell: ({ id }) => t(`kind.${kindOf(id)}`) },
      numberColumn(t, "constant", { title: t("equation.built_on") }),
      {
        title: t("column.year"),
        sort: ({ id }) => yearOf(id),
        cell: ({ id }) => (yearOf(id) < Infinity ? String(yearOf(id)) : ""),
      },
    ],
    1,
  );
  table.element.classList.add("whole");
  replace(
    byId("filters"),
    h(
      "div.row.wraps",
      {},
      labelled(t("action.search"), search),
      filters.map(({ control, name }) => labelled(t(`equations.filter_${name}`), control)),
    ),
  );
  replace(
    byId("catalogue"),
    h("div.group", {}, h("div.row.wraps.apart", {}, count, thumbnailKey(t)), table.element),
  );

  function refill() {
    const kept = rows.filter(
      (row) =>
        matches(`${t.method(row.id)} ${row.id} ${row.citation ?? ""}`, search.value) &&
        filters.every(({ keeps }) => keeps(row)),
    );
    table.show(kept);
    setText(
      count,
      t(kept.length ? "equations.count" : "equations.nothing", { count: kept.length, total: rows.length }),
    );
  }
  let drawn;
  function repaint() {
    if (!drawn) return;
    const [draw, made] = [thumbnails(drawn, store.state), new Map()];
    picture = (id) => made.get(id) ?? made.set(id, draw(id)).get(id);
    refill();
  }
  root.addEventListener("appearance", repaint, { signal });
  server.follow(
    (results) => {
      rows = results.rows.map((row) => ({ ...row, ...data.facts[row.id] }));
      drawn = results.drawn;
      setText(byId("basis"), results.basis);
      repaint();
    },
  );
}
