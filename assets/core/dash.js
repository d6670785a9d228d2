// What Python callbacks need to hear from the browser.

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
