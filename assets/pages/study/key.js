// The key above a figure. Its swatches are canvases, as a saved picture needs them.
import { cssColour, rampKey } from "../../charts/colours.js";
import { h } from "../../core/dom.js";

const SIDE = 14;
const SHARPNESS = 3;
const SHAPES = {
  circle: "M3 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  square: "M3 3h8v8h-8z",
  diamond: "M7 1.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
  "triangle-up": "M7 2l5 9h-10z",
  line: "M0 6h14v2h-14z",
  patch: "M0 0h14v14h-14z",
};

function swatch({ colour, symbol }) {
  const canvas = h("canvas.swatch", {
    width: SIDE * SHARPNESS,
    height: SIDE * SHARPNESS,
    "aria-hidden": "true",
  });
  const pen = canvas.getContext("2d");
  const shape = symbol.replace(/-open$/, "");
  pen.scale(SHARPNESS, SHARPNESS);
  Object.assign(pen, { fillStyle: cssColour(colour), strokeStyle: cssColour(colour), lineWidth: 1.5 });
  pen[shape === symbol ? "fill" : "stroke"](new Path2D(SHAPES[shape]));
  return canvas;
}

export function keyOf({ key, ramp }) {
  const entries = key.map((entry) => h("li", {}, swatch(entry), entry.text));
  return [key.length > 0 && h("ul.shares", {}, entries), ramp && rampKey(ramp)];
}
