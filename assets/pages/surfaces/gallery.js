// Every correlation's error map at once.
import { thumbnailKey, thumbnails } from "../../charts/thumbnail.js";
import { yearOf } from "../../controls/columns.js";
import { labelled, optionsOf } from "../../controls/parts.js";
import { byId, h, replace, whileVisible } from "../../core/dom.js";

export function gallery(page) {
  const { store, t, root, signal } = page;
  const ORDERS = {
    worst: (a, b) => (a.max ?? Infinity) - (b.max ?? Infinity),
    mean: (a, b) => (a.mean ?? Infinity) - (b.mean ?? Infinity),
    year: (a, b) => yearOf(a.id) - yearOf(b.id),
    name: (a, b) => t.method(a.id).localeCompare(t.method(b.id), t.lang),
  };
  const cards = h("div.gallery");
  const order = h(
    "select",
    { id: "gallery-order", onchange: fill },
    optionsOf(Object.keys(ORDERS).map((key) => [key, t(`column.${key}`)])),
  );
  let results;

  function choose(id) {
    store.set({ method: id, compare: [] });
    scrollTo({ top: 0 });
  }
  function fill() {
    if (!results) return;
    const picture = thumbnails(results.drawn, store.state);
    const focused = cards.querySelector(":focus")?.dataset.id;
    const card = (row) =>
      h(
        "button.card",
        {
          "data-id": row.id,
          "aria-pressed": String(row.id === store.state.method),
          onclick: () => choose(row.id),
        },
        picture(row.id),
        h("b", {}, t.error(order.value === "mean" ? row.mean : row.max, false)),
        h("span", {}, t.method(row.id)),
      );
    replace(cards, results.rows.toSorted(ORDERS[order.value]).map(card));
    if (focused) cards.querySelector(`[data-id="${focused}"]`)?.focus({ preventScroll: true });
  }
  const sorter = labelled(t("gallery.order"), order);
  sorter.classList.add("snug");
  replace(
    byId("gallery"),
    h("p.note", {}, t("gallery.note")),
    h("div.row.wraps.apart", {}, sorter, thumbnailKey(t)),
    cards,
  );
  const refill = whileVisible(cards, signal, fill);
  root.addEventListener("appearance", refill, { signal });
  store.watch(["method"], refill);
  return (sent) => {
    results = sent;
    (cards.firstChild ? refill : fill)();
  };
}
