// Prints and saves the sheet's documents. The server writes a long one in steps.
import { messageFor } from "../../controls/parts.js";
import { h, setText } from "../../core/dom.js";
import { download } from "../../core/files.js";
import { printable } from "../../core/paper.js";
import { post } from "../../core/server.js";

export const RECIPE = [
  ...["sheet", "problem_types", "regimes", "problems", "variants"],
  ...["minor_losses", "solutions", "units"],
];
const ACTIONS = {
  sheet: ["print", "save"],
  answers: ["print", "save"],
  key: ["print", "save"],
  moodle: ["save"],
};

export const pageAddress = () => location.origin + location.pathname;

/** On a student's machine, such an address names that machine. */
export const isLocalOnly = () =>
  /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/.test(location.hostname);

/** `preview` is what the browser's own Print gives; `studentLink()` stands in the address meanwhile. */
export function documents(page, preview, studentLink) {
  const { store, t, signal } = page;
  const progress = h("progress", { hidden: true, "aria-label": t("setting.making") });
  const message = messageFor("documents");
  let prepared;
  const print = printable(page, () => prepared ?? [...preview.cloneNode(true).children]);

  // A browser prints the address in the margin, and this page's opens the key.
  let address;
  const hide = () => {
    address ??= location.href;
    history.replaceState(history.state, "", studentLink());
  };
  const restore = () => {
    if (address) history.replaceState(history.state, "", address);
    prepared = address = undefined;
  };
  addEventListener("beforeprint", hide, { signal });
  addEventListener("afterprint", restore, { signal });

  async function write(name) {
    const link = store.link([...RECIPE, "lang"], { lang: t.lang });
    const practiceAt = isLocalOnly() ? "" : encodeURIComponent(pageAddress());
    const route = `handout?${link}&document=${name}&address=${practiceAt}`;
    const parts = [];
    for (let piece = 0; !signal.aborted;) {
      const answer = await post(`${route}&piece=${piece}`, "", t);
      if (answer.error) return void setText(message, answer.error);
      parts.push(answer.text);
      piece = answer.next;
      if (!piece) return { file: answer.name, text: parts.join("") };
      progress.value = piece / answer.pieces;
    }
    return undefined;
  }

  async function act(action, name) {
    if (!progress.hidden) return;
    setText(message, "");
    Object.assign(progress, { hidden: false, value: 0 });
    const made = await write(name);
    progress.hidden = true;
    if (!made) return;
    if (action === "save")
      return download(made.file, made.text, name === "moodle" ? "text/xml" : "text/html");
    prepared = [...new DOMParser().parseFromString(made.text, "text/html").querySelector("main").children];
    hide();
    print();
  }

  const row = ([name, actions]) => {
    const document = t(`setting.document_${name}`);
    const button = (action) =>
      h(
        "button",
        {
          id: `${action}-${name}`,
          "aria-label": t("setting.act_on", { action: t(`setting.${action}`), document }),
          onclick: () => act(action, name),
        },
        t(`setting.${action}`),
      );
    return h("div", {}, h("b", {}, document), h("div.row", {}, actions.map(button)));
  };
  return h("div.group", {}, h("div.documents", {}, Object.entries(ACTIONS).map(row)), progress, message);
}
