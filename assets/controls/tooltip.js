// One tooltip for every element with `data-tip`: on hover, on focus, or on a tap.
import { h } from "../core/dom.js";
import { clamp } from "../core/maths.js";

/** A symbol that explains itself, from `symbol.<name>` and `tip.<name>`. */
export const symbol = (t, name) => explained(t(`symbol.${name}`), t(`tip.${name}`), "symbol");

export const explained = (text, tip, style = "term") =>
  h(`span.${style}`, { tabindex: 0, "data-tip": tip }, text);

export function showTooltips({ root, signal }) {
  root.querySelector("#tooltip")?.remove();
  const tooltip = root.appendChild(h("div", { id: "tooltip", role: "tooltip", hidden: true }));
  let owner;
  const show = (element) => {
    owner?.removeAttribute("aria-describedby");
    owner = element;
    tooltip.hidden = !owner;
    if (!owner) return;
    owner.setAttribute("aria-describedby", tooltip.id);
    tooltip.textContent = owner.dataset.tip;
    const { left, top, bottom } = owner.getBoundingClientRect();
    const below = bottom + tooltip.offsetHeight + 12 < innerHeight;
    tooltip.style.left = `${clamp(left, 8, innerWidth - tooltip.offsetWidth - 8)}px`;
    tooltip.style.top = `${below ? bottom + 6 : top - tooltip.offsetHeight - 6}px`;
  };
  const follow = ({ target }) => show(target.closest?.("[data-tip]"));
  root.addEventListener("pointerover", follow, { signal });
  root.addEventListener("focusin", follow, { signal });
  addEventListener("keydown", ({ key }) => key === "Escape" && show(null), { signal });
  addEventListener("scroll", () => show(owner === document.activeElement ? owner : null), {
    signal,
    capture: true,
  });
}
