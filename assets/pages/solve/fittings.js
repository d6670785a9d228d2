// A count for each kind of fitting. The link holds them as `entrance,elbow_long:4`.
import { textBox } from "../../controls/parts.js";
import { byId, h, setText } from "../../core/dom.js";

const read = (text) =>
  Object.fromEntries(
    text
      .split(",")
      .filter(Boolean)
      .map((item) => item.split(":"))
      .map(([name, count = 1]) => [name, Number(count)]),
  );

const write = (counts) =>
  Object.entries(counts)
    .filter(([, count]) => count)
    .map(([name, count]) => (count === 1 ? name : `${name}:${count}`))
    .join(",");

export function fittings({ store, t, data }) {
  const row = ([name, k]) => {
    const { input, message, complain, label } = textBox(name, t(`fitting.${name}`), {
      inputmode: "numeric",
      placeholder: "0",
      onchange: () => {
        const isCount = /^\s*\d*\s*$/.test(input.value) && Number(input.value) <= data.most_fittings;
        complain(isCount ? "" : t("input.fitting_count", { high: data.most_fittings }));
        if (isCount)
          store.set({ fittings: write({ ...read(store.state.fittings), [name]: Number(input.value) }) });
      },
    });
    input.value = read(store.state.fittings)[name] ?? "";
    const each = h("span.unit", {}, t("solve.each_k", { k: t.number(k) }));
    return h("div.quantity.fitting", {}, label, input, each, message);
  };
  const total = h("span.count", { id: "readout-k" });
  const more = byId("more-fittings");
  more.firstChild.append(total);
  more.lastChild.prepend(...Object.entries(data.fittings).map(row));
  store.watch(["fittings", "minor_k"], (state) => {
    const listed = Object.entries(read(state.fittings));
    const k = listed.reduce((sum, [name, count]) => sum + count * data.fittings[name], state.minor_k);
    setText(total, listed.length ? t("solve.total_k", { total: t.number(k, 6) }) : "");
  });
}
