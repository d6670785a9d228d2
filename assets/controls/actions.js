// The header's buttons, and menus.
import { isDark } from "../core/appearance.js";
import { byId, h } from "../core/dom.js";
import { copyText } from "../core/files.js";
import { pageLink, reset } from "../core/navigation.js";
import { icon, iconButton } from "./icons.js";

/** A few words that come and go. */
export function toast(text) {
  byId("toast")?.remove();
  const element = document.body.appendChild(h("div", { id: "toast", role: "status" }));
  element.textContent = text;
  setTimeout(() => element.remove(), 2500);
}

export async function copy(text, t) {
  toast(t((await copyText(text)) ? "notice.copied" : "notice.not_copied"));
}

export function actions(page) {
  const { store, t, root, signal } = page;
  const theme = iconButton("theme", t("action.dark"), () =>
    store.set({ theme: isDark() ? "light" : "dark" }),
  );
  const present = iconButton("present", t("action.present"), () =>
    store.set({ present: !store.state.present }),
  );
  const mark = () => {
    theme.ariaPressed = String(isDark());
    present.ariaPressed = String(store.state.present);
  };
  root.addEventListener("appearance", mark, { signal });
  mark();
  return h(
    "div.actions",
    {},
    theme,
    present,
    iconButton("reset", t("action.reset"), () => reset(page)),
    iconButton("link", t("action.copy_link"), () => copy(pageLink(page), t)),
  );
}

/** A button that opens `content`; Escape or a click elsewhere closes it. */
export function menu({ signal }, name, label, content) {
  const opener = h(
    "button.tool.opener",
    { id: `menu-${name}`, "aria-label": label, title: label, "aria-expanded": "false" },
    icon(name),
    h("span.words", {}, label),
  );
  const element = h("div.menu", {}, opener, h("div.menu-body", {}, content));
  const open = (yes) => (opener.ariaExpanded = String(yes));
  addEventListener(
    "click",
    ({ target }) =>
      open(
        opener.contains(target)
          ? opener.ariaExpanded !== "true"
          : opener.ariaExpanded === "true" && element.contains(target) && !target.closest("[data-closes]"),
      ),
    { signal },
  );
  element.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    open(false);
    opener.focus();
  });
  return element;
}

/** Laid out in the header on a wide screen, and behind a button on a narrow one. */
export const settings = (page, _, children) => menu(page, "menu", page.t("action.settings"), children);
