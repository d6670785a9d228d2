// The theme's colours as numbers, for what is painted pixel by pixel.
import { h } from "../core/dom.js";
import { clamp } from "../core/maths.js";

export const cssColour = (name) =>
  getComputedStyle(document.documentElement)
    .getPropertyValue(name.replace(/^var\(|\)$/g, ""))
    .trim();

export const rgb = (name) => [1, 3, 5].map((at) => Number.parseInt(cssColour(name).slice(at, at + 2), 16));

export const blend = (from, to, share) => from.map((value, i) => Math.round(value + (to[i] - value) * share));

/** From a share, 0 to 1, to its colour on the five-stop scale of that name. */
export function ramp(name) {
  const stops = [0, 1, 2, 3, 4].map((i) => rgb(`--${name}-${i}`));
  return (share) => {
    const place = clamp(share, 0, 1) * 4;
    const below = Math.min(Math.floor(place), 3);
    return blend(stops[below], stops[below + 1], place - below);
  };
}

/** The scale of absolute errors, with `labels` spread evenly along it. */
export function rampKey(labels) {
  const ticks = labels.map((text) => h("span", {}, text));
  return h("div.ramp", {}, h("div"), h("p", {}, ticks));
}

/** As one element of a Uint32Array over an ImageData. */
export const packed = ([red, green, blue]) => new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer)[0];
