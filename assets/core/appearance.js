// Light or dark, and the presenter's large type.

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export const isDark = () => document.documentElement.dataset.theme === "dark";

/** Others learn of a change through the "appearance" event on the page's root. */
export function followAppearance({ store, root, signal }) {
  const apply = () => {
    const { theme, present } = store.state;
    document.documentElement.dataset.theme = theme || (prefersDark.matches ? "dark" : "light");
    document.documentElement.classList.toggle("present", present);
    root.dispatchEvent(new Event("appearance"));
  };
  prefersDark.addEventListener("change", apply, { signal });
  store.watch(["theme", "present"], apply);
}
