// One study's page: its sections arrive worded, for either side of the switch.
import { byId, h, replace, setText } from "../core/dom.js";
import { askStudy } from "./study/ask.js";
import { figureSection } from "./study/figure.js";
import { tableSection } from "./study/table.js";

export async function start(page) {
  const { store, t, signal } = page;
  const [content, summary, holder] = ["content", "study-summary", "study-sections"].map(byId);
  const [bar, words] = [h("progress", { "aria-labelledby": "study-done" }), h("span", { id: "study-done" })];
  const status = byId("study-status");
  const sections = new Map(); // they outlive the switch, so that the reader keeps their place
  const answers = new Map();

  function report(done) {
    bar.value = done;
    setText(words, t("supplement.computing", { done: t.percent(Math.floor(100 * done) / 100) }));
    if (!bar.isConnected) replace(status, bar, words);
  }

  async function load() {
    const { against } = store.state;
    const wanted = () => !signal.aborted && store.state.against === against;
    content.ariaBusy = "true";
    if (!answers.has(against)) report(0);
    const answer = answers.get(against) ?? (await askStudy(page, { against }, report, wanted));
    if (!wanted()) return;
    if (answer.error) {
      const retry = h("button.chip", { onclick: load }, t("action.retry"));
      replace(status, h("span.message", { role: "alert" }, answer.error), retry);
    } else {
      answers.set(against, answer);
      replace(status);
      await show(answer, against);
    }
    if (wanted()) content.ariaBusy = "false";
  }

  function show({ changes, sections: sent }, against) {
    replace(
      summary,
      h("div", {}, h("h2", {}, t("supplement.changes")), h("p", { id: "study-changes" }, changes)),
      h("div", {}, h("h2", {}, t(`supplement.agreement.${against}`)), h("ul.tallies", {}, sent.map(tally))),
    );
    return Promise.all(
      sent.map((section) => {
        if (!sections.has(section.id)) {
          const element = holder.appendChild(h("section", { id: `study-${section.id}`, tabindex: -1 }));
          sections.set(section.id, (section.table ? tableSection : figureSection)(page, element));
        }
        return sections.get(section.id)(section, against);
      }),
    );
  }

  let loading;
  store.watch(["against"], () => (loading = load()));
  for (let awaited; awaited !== loading;) await (awaited = loading);
}

/** A link to a table, with how many of its rows agree. A hash in the address would lay the page out again. */
function tally({ id, title, tally: words }) {
  const go = (event) => {
    event.preventDefault();
    byId(`study-${id}`).scrollIntoView();
    byId(`study-${id}`).focus({ preventScroll: true });
  };
  return words && h("li", {}, h("a", { href: `#study-${id}`, onclick: go }, title), h("b", {}, words));
}
