// What a page that is written in Python alone needs of the browser.

/**
 * Has the link sent to the page's callbacks, if it has a view.
 * @param {{server: {reads: object | null, follow: () => void}}} page
 */
export function startPlainPage({ server }) {
  if (server.reads) server.follow();
}

/**
 * Keeps the store `THEME` of dashboard/pages/_frame.py current: only the browser knows its own preference.
 * @param {{root: HTMLElement, store: {state: {theme: string}}, signal: AbortSignal}} page
 */
export function shareTheme({ root, store, signal }) {
  let shared = store.state.theme || "light";
  const share = () => {
    const { theme = shared } = document.documentElement.dataset;
    if (theme !== shared) window.dash_clientside.set_props("page-theme", { data: (shared = theme) });
  };
  root.addEventListener("appearance", share, { signal });
  share();
}
