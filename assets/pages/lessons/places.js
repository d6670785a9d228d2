// Where the reader is in the lessons, and the links that lead elsewhere.
import { h } from "../../core/dom.js";

const KEPT_IN_A_LINK = ["lesson", "step", "lang", "units", "theme", "present", "laminar"];

/** The step that lies `by` steps on, through all the lessons; null beyond either end. */
export function stepAway({ store: { state }, data }, by) {
  const place = data.lessons.indexOf(state.lesson) * data.steps + state.step - 1 + by;
  const lesson = data.lessons[Math.floor(place / data.steps)];
  return lesson ? { lesson, step: (place % data.steps) + 1, reveal: false } : null;
}

/** A step's own short link. A plain click follows it without loading the page again. */
export function stepLink({ store }, lesson, step, attributes, ...children) {
  const query = new URLSearchParams({ lesson, step });
  for (const [name, value] of new URLSearchParams(store.link(KEPT_IN_A_LINK, { lesson, step }))) {
    query.set(name, value);
  }
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    store.set({ lesson, step, reveal: false });
    scrollTo(0, 0);
  };
  return h("a", { href: `?${query}`, onclick, ...attributes }, children);
}
