// Linear axes whose ranges the browser sets. They stand still while a hand is on anything.
import { merge } from "../../charts/dress.js";
import { label } from "../../charts/marks.js";
import { rounded } from "../../core/maths.js";

/** Returns `run`, which calls `act(true)`; or with a pointer down, `act(false)` and then `act(true)` on release. */
export function atRest({ signal }, act) {
  let [held, owed] = [false, false];
  const run = () => {
    owed = held;
    return act(!held);
  };
  const release = () => {
    held = false;
    if (owed) run();
  };
  const options = { signal, capture: true };
  addEventListener("pointerdown", ({ button }) => (held = !button), options);
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, release, options);
  return run;
}

/** Round ticks, with as many digits as tell them apart, and at least `least` apart. */
export function linearAxis(range, t, room, least = 0) {
  const [low, high] = range;
  const digits = Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 2;
  const wanted = Math.max((high - low) / Math.max(2.2, room(digits)), least);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= wanted);
  const first = Math.ceil(low / step);
  const tickvals = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    rounded((first + i) * step, 15),
  );
  return { range, tickvals, ticktext: tickvals.map((value) => t.number(value, Math.min(digits + 1, 15))) };
}

/** Shows `figure` with these axes. Plotly redraws only if they differ from those on show. */
export function showAxes(chart, figure, axes) {
  const layout = merge(figure.layout, axes);
  const same = chart.frame && JSON.stringify(layout) === JSON.stringify(chart.figure.layout);
  return same ? chart.paint() : chart.show({ ...figure, layout });
}

export const noFlow = (t, { left, right, top, bottom }) =>
  label("halo strong muted", (left + right) / 2, (top + bottom) / 2, t("regime.still"), "middle");

/** How many ticks fit along the bottom of `chart`, by the digits of each. */
export const roomAcross = (chart) => (digits) =>
  chart.element.clientWidth / ((60 + 9 * digits) * (chart.zoom ?? 1));
