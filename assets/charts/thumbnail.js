// Small maps of |error|, all on one logarithmic scale.
import { h } from "../core/dom.js";
import { errorAt } from "../core/friction.js";
import { clamp, logSpaced } from "../core/maths.js";
import { packed, ramp, rampKey } from "./colours.js";

const [WIDTH, HEIGHT, LEAST, MOST] = PipeFriction.THUMBNAIL; // of components/thumbnails.py

export function thumbnails({ re, ed }, state) {
  const [res, eds] = [logSpaced(...re, WIDTH), logSpaced(...ed, HEIGHT).reverse()];
  const colour = ramp("absolute");
  const shades = Array.from({ length: 33 }, (_, i) => packed(colour(i / 32)));
  return (id) => {
    const image = new ImageData(WIDTH, HEIGHT);
    const pixels = new Uint32Array(image.data.buffer);
    pixels.forEach((_, i) => {
      const size = Math.abs(errorAt(id, res[i % WIDTH], eds[Math.floor(i / WIDTH)], state));
      if (size >= 0)
        pixels[i] = shades[Math.round(32 * clamp((Math.log10(size) - LEAST) / (MOST - LEAST), 0, 1))];
    });
    const canvas = h("canvas.thumbnail", { width: WIDTH, height: HEIGHT, "aria-hidden": "true" });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  };
}

export const thumbnailKey = (t) =>
  rampKey(Array.from({ length: MOST - LEAST + 1 }, (_, i) => t.percent(10 ** (LEAST + i))));
