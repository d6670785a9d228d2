// Runs before the first paint, so that a dark page never flashes white.
window.PipeFrictionMain = new URL("main.js", document.currentScript.src).href;
{
  const asked = new URLSearchParams(location.search).get("theme");
  const dark = asked === "dark" || (asked !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

// A tab clicked before its page's script has started must still take the state along.
addEventListener("click", ({ target, defaultPrevented }) => {
  const link = target.closest?.("a[data-route]");
  if (link && !defaultPrevented && !link.search) link.search = location.search;
});
