// The box for the reader's own formula.
import { h, replace } from "../core/dom.js";
import { recall, remember } from "../core/keep.js";
import { equationLink } from "../core/navigation.js";
import { OWN, installOwn } from "../core/own.js";
import { post } from "../core/server.js";
import { labelled, messageFor } from "./parts.js";

/** Lines of MathML that the server printed from a checked tree. */
export function typeset(lines, label) {
  const element = h("div.maths", { tabindex: 0, role: "group", "aria-label": label });
  element.innerHTML = lines.join("");
  return element;
}

export function formula(page) {
  const { store, t } = page;
  const text = h("textarea", {
    id: "input-formula",
    rows: 4,
    spellcheck: "false",
    autocapitalize: "off",
    placeholder: t("own.example"),
    "aria-describedby": "message-formula",
  });
  // A draft outlives a change of page or language, as long as the formula in use is still the same.
  const draft = recall("formula");
  text.value = draft?.over === store.state.formula ? draft.text : store.state.formula;
  text.addEventListener("input", () => remember("formula", { over: store.state.formula, text: text.value }));
  const message = messageFor("formula");
  const shown = h("div.group");
  const complain = (words) => {
    message.textContent = words;
    text.ariaInvalid = words ? "true" : null;
  };

  async function apply() {
    const typed = text.value;
    const answer = await post(`formula?lang=${t.lang}`, typed, t);
    complain(answer.error ?? "");
    if (answer.line) pointAt(text, answer);
    if (answer.error) return;
    installOwn(answer);
    const { compare } = store.state;
    const joins = compare.length && compare.length < store.fields.compare.most && !compare.includes(OWN);
    // Only a count can price a formula that nobody has timed.
    const priced = {
      pareto: { cost: "operations" },
      map: { cost: "operations", methods: store.state.methods ?? page.data.gama },
    };
    store.set({
      formula: typed.trim(),
      method: OWN,
      overlay: true,
      ...(joins && { compare: [...compare, OWN] }),
      ...priced[page.name],
    });
  }
  function remove() {
    const { method, also, compare } = store.state;
    const without = (ids) => ids.filter((id) => id !== OWN);
    installOwn(null);
    store.set({
      formula: "",
      method: method === OWN ? store.fields.method.default : method,
      also: without(also),
      compare: without(compare),
    });
  }
  text.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && apply(),
  );
  const removeButton = h("button", { id: "remove-formula", onclick: remove }, t("own.remove"));
  store.watch(["formula"], () => {
    const own = PipeFriction.correlations[OWN];
    removeButton.hidden = !own;
    replace(shown, own && [typeset(own.mathml, t.method(OWN)), equationLink(page, OWN, t("own.page"))]);
  });
  return h(
    "div.group",
    {},
    labelled(t("own.label"), text, message),
    h(
      "div.row",
      {},
      h("button.primary", { id: "apply-formula", onclick: apply }, t("own.apply")),
      removeButton,
    ),
    shown,
    h("p.note", {}, t("own.grammar")),
  );
}

function pointAt(text, { line, column, length }) {
  const lines = text.value.split("\n");
  const start =
    lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0) +
    [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  text.focus();
  text.setSelectionRange(start, start + Math.max(1, length));
}
