// The sheet number opens the key, so it stays out of whatever a class may be given or shown.
import { toast } from "../../controls/actions.js";
import { byId } from "../../core/dom.js";
import { recall, remember } from "../../core/keep.js";

let lastSheet; // for a return from another page, whose link does not hold it

export function keepNumberPrivate({ store, t, root, signal }) {
  const example = store.fields.sheet.default;
  for (const link of root.querySelectorAll("a[data-route]"))
    link.dataset.set = JSON.stringify({ sheet: example });
  const kept = lastSheet ?? (store.state.present ? recall("projected-sheet") : null);
  if (store.state.sheet === example && kept) store.set({ sheet: kept });
  store.watch(["sheet"], ({ sheet }) => (lastSheet = sheet));

  // A projector shows the address bar too. The tab holds the number meanwhile, for a reload.
  const path = location.pathname;
  const conceal = () => {
    if (!store.state.present || location.pathname !== path) return;
    remember("projected-sheet", store.state.sheet);
    history.replaceState(history.state, "", `${path}?${store.link(undefined, { sheet: example })}`);
  };
  conceal();
  store.onSettle(conceal);
  root.addEventListener("change", conceal, { signal });

  const warn = () => byId("toast")?.textContent === t("notice.copied") && toast(t("setting.own_link"));
  byId("action-link").addEventListener("click", () => setTimeout(warn, 100));
}
