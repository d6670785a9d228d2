// Code to take away.
import { h, setText } from "../core/dom.js";
import { download } from "../core/files.js";
import { copy } from "./actions.js";
import { select } from "./choices.js";

const ENDINGS = {
  python: "py",
  matlab: "m",
  fortran: "f90",
  vba: "bas",
  excel: "tsv",
  "excel-pt": "tsv",
  latex: "tex",
};

/** A block of text with its buttons. `fileName()` names the download; `show` fills it. */
export function codeBlock({ t }, id, fileName, ...controls) {
  const text = h("pre", { id, tabindex: 0 });
  const save = () => download(fileName(), text.textContent, "text/plain");
  const buttons = [
    h("button.primary", { id: `${id}-copy`, onclick: () => copy(text.textContent, t) }, t("action.copy")),
    h("button", { id: `${id}-save`, onclick: save }, t("action.download")),
  ];
  const show = (code) => {
    setText(text, code);
    for (const element of [text, ...buttons]) element.hidden = !code;
  };
  return { show, element: h("div.group", {}, h("div.row.wraps", {}, controls, buttons), text) };
}

/** With the choice of language. */
export function codePanel(page, name, ...controls) {
  const languages = select(page, { field: "code", options: Object.entries(page.data.languages) });
  languages.classList.add("snug");
  return codeBlock(
    page,
    "code-text",
    () => `${name}.${ENDINGS[page.store.state.code] ?? page.store.state.code}`,
    languages,
    ...controls,
  );
}
