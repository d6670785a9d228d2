// The pieces that forms are put together from, on every page.
import { h, setText } from "../core/dom.js";

/** The place for what is wrong with the control `name`. */
export const messageFor = (name) => h("p.message", { id: `message-${name}`, role: "alert" });

/** A control under its label. */
export const labelled = (text, control, ...below) =>
  h("div.list", {}, h("label", { for: control.id }, text), control, below);

/** From pairs of a value and its words. */
export const optionsOf = (pairs) => pairs.map(([value, text]) => h("option", { value }, text));

/** A box with its label and its message. `complain(words)` marks it as wrong; with no words, as right. */
export function textBox(name, label, attributes) {
  const message = messageFor(name);
  const input = h("input", {
    id: `input-${name}`,
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-describedby": message.id,
    ...attributes,
  });
  const complain = (words) => {
    setText(message, words);
    input.ariaInvalid = words ? "true" : null;
  };
  return { input, message, complain, label: h("label", { id: `label-${name}`, for: input.id }, label) };
}

/** The choices for the decimal mark of a file. */
export const decimalMarks = (t) => [
  ["", t("measured.detect")],
  [".", t("measured.point")],
  [",", t("measured.comma")],
];
