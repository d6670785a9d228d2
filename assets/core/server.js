// Talks to the server: asks for a page's results, shows progress, and says when it does not answer.
import { byId, h } from "./dom.js";

export const serverUrl = (path) => new URL(`../../${path}`, import.meta.url).href;

let pending = 0;
let onTrouble;

/** Shows the progress bar until `work` ends. */
export async function withProgress(work) {
  byId("progress").hidden = !++pending;
  try {
    return await work;
  } finally {
    byId("progress").hidden = !--pending;
  }
}

// Dash tells no one when a callback fails, so its requests are watched on their way out.
const plainFetch = window.fetch.bind(window);
window.fetch = async (...request) => {
  try {
    const response = await withProgress(plainFetch(...request));
    onTrouble?.(response.status >= 500);
    return response;
  } catch (error) {
    onTrouble?.(true);
    throw error;
  }
};

/** One of the server's own routes. A failure comes back as its answer does: `{error}`. */
export async function post(route, body, t) {
  try {
    return await (await fetch(serverUrl(`api/${route}`), { method: "POST", body })).json();
  } catch {
    return { error: t("notice.no_answer") };
  }
}

export class Server {
  #page;
  #asked;
  #show;

  constructor(page) {
    this.#page = page;
    onTrouble = (lost) => this.#noticeLost(lost);
  }

  /**
   * Calls `show(results)` for the present state, and again whenever the fields that `needs(state)` lists
   * change; `overrides()` may give some of them other values. A slider asks only once it has been let go.
   */
  follow(needs, show, overrides) {
    const { store, name, t } = this.#page;
    this.#show = show;
    const ask = (state) => {
      const query = store.link([...needs(state), "lang"], { lang: t.lang, ...overrides?.() });
      if (query === this.#asked) return;
      this.#asked = query;
      byId("content").ariaBusy = "true";
      window.dash_clientside.set_props(`${name}-link`, { data: query });
    };
    const held = () => document.querySelector("input[type=range]:active");
    store.watch(null, (state, origin) => origin?.type === "range" || ask(state));
    store.onSettle((state) => held() || ask(state));
    addEventListener("pointerup", () => setTimeout(() => this.#page.signal.aborted || ask(store.state)), { signal: this.#page.signal });
  }

  async receive(results) {
    if (results.query !== this.#asked) return;
    await withProgress(this.#show(results));
    if (results.query === this.#asked && !this.#page.signal.aborted) byId("content").ariaBusy = "false";
  }

  /** Runs work that loads scripts; if they cannot be had, says so. */
  async attempt(work) {
    try {
      await withProgress(work());
      if (this.#asked === undefined && !this.#page.signal.aborted) byId("content").ariaBusy = "false";
    } catch (error) {
      this.#noticeLost(true);
      throw error;
    }
  }

  #noticeLost(lost) {
    const { t, root, store } = this.#page;
    const shown = byId("offline");
    if (!lost || shown) return lost || shown?.remove();
    const retry = async () => {
      const alive = await plainFetch(serverUrl("healthz")).catch(() => null);
      if (alive?.ok) location.replace(`${location.pathname}?${store.link()}`);
    };
    root.append(h("p.notice", { id: "offline", role: "alert" }, t("notice.offline"), h("button", { onclick: retry }, t("action.retry"))));
  }
}
