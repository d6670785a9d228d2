// The inputs of the lecturer's page and of the student's.
import { messageFor, textBox } from "../../controls/parts.js";
import { h } from "../../core/dom.js";

/** A whole number from 1 to `most()`. `beside` stands after the box. */
export function wholeBox({ store, t }, field, { most = () => store.fields[field].high, beside } = {}) {
  const { input, message, complain, label } = textBox(field, t(`field.${field}`), { inputmode: "numeric" });
  input.addEventListener("change", () => {
    const value = /^\s*\d+\s*$/.test(input.value) ? Number(input.value) : 0;
    if (value >= 1 && value <= most()) store.set({ [field]: value });
    else complain(t("input.whole", { low: 1, high: t.count(most()) }));
  });
  store.watch([field], (state) => {
    input.value = state[field] || "";
    complain("");
  });
  return h("div.counted", {}, label, beside, input, message);
}

/** Any number of `options`, which are pairs of a value and its words. */
export function checkList({ store, t }, field, options) {
  const boxes = options.map(([value]) => h("input", { type: "checkbox", id: `${field}-${value}`, value }));
  store.watch([field], (state) => boxes.forEach((box) => (box.checked = state[field].includes(box.value))));
  const onchange = () => store.set({ [field]: boxes.filter((box) => box.checked).map((box) => box.value) });
  return h(
    "fieldset.checks",
    { onchange, "aria-describedby": `message-${field}` },
    h("legend", {}, t(`field.${field}`)),
    options.map(([, words], i) => h("label.switch", {}, boxes[i], words)),
    messageFor(field),
  );
}
