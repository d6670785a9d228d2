// What the pointer is over: a reading on hover, and an action on a click or a tap.
import { h, replace } from "../core/dom.js";
import { clamp } from "../core/maths.js";

const CLICK_SLOP = 6;
const DOUBLE_CLICK_MS = 280;

/** Returns `say(lines, [x, y])`, which shows a reading beside that pixel, or with no lines hides it. */
export function reader({ element }) {
  const reading = element.appendChild(h("div.reading", { hidden: true }));
  return (lines, at) => {
    reading.hidden = !lines;
    if (!lines) return;
    replace(
      reading,
      lines.map((text) => h("div", {}, text)),
    );
    const [x, y] = at;
    const left = x + 16 + reading.offsetWidth > element.clientWidth ? x - 16 - reading.offsetWidth : x + 16;
    reading.style.translate = `${Math.max(0, left)}px ${clamp(y - reading.offsetHeight - 12, 0, element.clientHeight)}px`;
  };
}

/** `read(x, y)` gives lines of text, or nothing; `pick(x, y)` acts on a click. Both get pixels in the frame. */
export function probe(chart, { read, pick }) {
  const { element } = chart;
  const { signal } = chart.stop;
  const say = reader(chart);
  const show = (at) => say(at && chart.frame?.holds(...at) && read(...at), at);
  let waiting;

  element.addEventListener(
    "pointermove",
    (event) =>
      event.pointerType === "mouse" &&
      show(!event.buttons && !event.target.closest(".handle") && chart.locate(event)),
  );
  element.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && show());
  addEventListener("pointerdown", () => show(), { signal, capture: true });
  element.addEventListener("pointerdown", (down) => {
    if (down.button || down.target.closest(".handle")) return;
    const isSecond = waiting !== undefined;
    waiting = clearTimeout(waiting);
    if (isSecond) return;
    // Plotly covers the page while a button is down, so the release is caught on the window.
    const release = (up) => {
      const at = chart.locate(up);
      if (
        Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > CLICK_SLOP ||
        !chart.frame?.holds(...at)
      )
        return;
      const act = () => {
        waiting = undefined;
        if (!chart.frame) return; // the page has gone in the meantime
        pick?.(...at);
        show(at);
      };
      if (chart.view.xaxis)
        waiting = setTimeout(act, DOUBLE_CLICK_MS); // a double click zooms out instead
      else act();
    };
    addEventListener("pointerup", release, { once: true, signal });
  });
  element.addEventListener("dblclick", () => chart.view.xaxis && chart.setView({}));
}

/** Lets the point be dragged. Returns the function that puts the handle over it. */
export function dragHandle(chart, moveTo) {
  const handle = chart.element.appendChild(h("div.handle", { hidden: true }));
  let centre;
  let grip;
  handle.addEventListener("pointerdown", (event) => {
    const [x, y] = chart.locate(event);
    grip = [centre.x - x, centre.y - y];
    handle.setPointerCapture(event.pointerId);
    event.preventDefault();
  });
  handle.addEventListener("pointermove", (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const [x, y] = chart.locate(event);
    const { left, right, top, bottom } = chart.frame;
    moveTo(clamp(x + grip[0], left, right), clamp(y + grip[1], top, bottom));
  });
  return (place) => {
    centre = place;
    handle.hidden = !place;
    if (place) handle.style.translate = `${place.x}px ${place.y}px`;
  };
}
