// Builds elements. Text is only ever added as text, so nothing that a user typed can become markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null && value !== false) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `h("p.note", {id: "a"}, "text")` */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  return fill(element, attributes, children);
}

export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function replace(element, ...children) {
  element.replaceChildren(...present(children));
  return element;
}

export const byId = (id) => document.getElementById(id);

/** The element, once Dash has put it on the page; null if `signal` aborts first. */
export async function whenPresent(selector, signal) {
  while (!signal.aborted && !document.querySelector(selector)) {
    await new Promise((next) => setTimeout(next, 4));
  }
  return document.querySelector(selector);
}

/** A click or a key with one of these held is the browser's own. */
export const hasModifier = (event) => event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;

/** Leaves the page alone when nothing changed, which spares a layout during a drag. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Runs `update` through the returned function only while `element` is on screen, and on coming into view. */
export function whileVisible(element, signal, update) {
  let visible = false;
  let stale = false;
  const run = () => {
    stale = !visible;
    if (visible) update();
  };
  const observer = new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    if (stale) run();
  });
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
  return run;
}
