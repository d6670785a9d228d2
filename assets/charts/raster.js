// Paints a picture's cells on a canvas under the axes, and finds room to name its zones.
import { packed } from "./colours.js";
import { around, overlaps } from "./labels.js";
import { label, textWidth } from "./marks.js";
import { h } from "../core/dom.js";

const STRIPE = 7;
const STRIPED = [
  null,
  (x, y) => (x + y) % STRIPE < 2,
  (x, y) => (x + (STRIPE - 1) * y) % STRIPE < 2,
  (x, y) => x % 5 < 2 && y % 5 < 2,
];
const STEP = 6; // pixels between the places tried for a name

/** For each pixel, the nearest value of `axis`, or -1 beyond the domain. */
function nearest(axis, [low, high], pixels, valueAt) {
  return Int32Array.from({ length: pixels }, (_, pixel) => {
    const value = valueAt(pixel + 0.5);
    if (value < low * 0.999 || value > high * 1.001) return -1;
    let [below, above] = [0, axis.length - 1];
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (axis[middle] <= value) below = middle;
      else above = middle;
    }
    return value * value < axis[below] * axis[above] ? below : above;
  });
}

/** Returns `classAt(x, y)`, in the frame's pixels. */
export function paintCells(chart, { axes, domain }, { values, classes }) {
  const { frame } = chart;
  if (!chart.canvas) chart.element.prepend((chart.canvas = h("canvas")));
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top].map((length) =>
    Math.max(1, Math.round(length)),
  );
  Object.assign(chart.canvas, { width, height });
  Object.assign(chart.canvas.style, { left: `${frame.left}px`, top: `${frame.top}px` });
  const columns = nearest(axes.re, domain.re, width, (x) => frame.xAt(frame.left + x));
  const rows = nearest(axes.ed, domain.ed, height, (y) => frame.yAt(frame.top + y));
  const [plain, dark] = ["colour", "stripe"].map((name) =>
    Uint32Array.from(classes, (each) => packed(each[name] ?? each.colour)),
  );
  const patterns = classes.map(({ stripes }) => STRIPED[stripes ?? 0]);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < height; y++) {
    const start = rows[y] * axes.re.length;
    for (let x = 0; x < width && start >= 0; x++) {
      if (columns[x] < 0) continue;
      const value = values[start + columns[x]];
      pixels[y * width + x] = patterns[value]?.(x, y) ? dark[value] : plain[value];
    }
  }
  chart.canvas.getContext("2d").putImageData(image, 0, 0);
  return (x, y) => {
    const [column, row] = [columns[Math.floor(x - frame.left)], rows[Math.floor(y - frame.top)]];
    return column >= 0 && row >= 0 ? values[row * axes.re.length + column] : -1;
  };
}

/** For each class, the place with the most room around it: wide room counts for most, as text is wide. */
function roomiest(frame, classAt) {
  const [across, down] = [(frame.right - frame.left) / (2 * STEP), (frame.bottom - frame.top) / STEP].map(
    Math.floor,
  );
  const place = (i) => [
    frame.left + ((i % across) + 0.5) * 2 * STEP,
    frame.top + (Math.floor(i / across) + 0.5) * STEP,
  ];
  const kinds = Int16Array.from({ length: across * down }, (_, i) => classAt(...place(i)));
  const room = new Float32Array(kinds.length).fill(Infinity);
  for (const sign of [-1, 1]) {
    for (let k = 0; k < kinds.length; k++) {
      const i = sign < 0 ? k : kinds.length - 1 - k;
      const beside = (i % across) + sign;
      const from = (j, inside) => (inside && kinds[j] === kinds[i] ? room[j] : 0) + 1;
      room[i] = Math.min(
        room[i],
        from(i + sign, beside >= 0 && beside < across),
        from(i + sign * across, true),
      );
    }
  }
  const best = new Map();
  kinds.forEach(
    (kind, i) => room[i] > (best.get(kind)?.room ?? 0) && best.set(kind, { room: room[i], at: place(i) }),
  );
  return best;
}

/** Each zone that is large enough carries its name and its share. */
export function zoneNames(frame, classes, classAt, t) {
  const size = frame.fontSize;
  const taken = [];
  return [...roomiest(frame, classAt)]
    .filter(([kind]) => kind >= 0)
    .sort(([, a], [, b]) => b.room - a.room)
    .map(([kind, { room, at }]) => {
      const { name, share, colour } = classes[kind];
      const lines = [...name.split(/, /), t("map.of_area", { share: t.percent(share, 2) })];
      const ink = 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2] > 135 ? "on-light" : "on-dark";
      const [halfWidth, halfHeight] = [
        Math.max(...lines.map((text) => textWidth(text, size, 600))) / 2 + 3,
        lines.length * size * 0.62,
      ];
      const x = Math.min(Math.max(at[0], frame.left + halfWidth), frame.right - halfWidth);
      const box = around(x, at[1], halfWidth, halfHeight);
      if (room * STEP < Math.max(halfHeight, halfWidth / 2.4) || taken.some((other) => overlaps(box, other)))
        return null;
      taken.push(box);
      return lines.map((text, i) =>
        label(
          i ? ink : `${ink} strong`,
          x,
          at[1] + (i - (lines.length - 1) / 2) * size * 1.24,
          text,
          "middle",
        ),
      );
    });
}

/** The same colour and stripes, for the key. */
export function swatch({ colour, stripe, stripes }) {
  const canvas = h("canvas.swatch", { width: 14, height: 14, "aria-hidden": "true" });
  const image = new ImageData(14, 14);
  const pixels = new Uint32Array(image.data.buffer);
  pixels.forEach(
    (_, i) => (pixels[i] = packed(STRIPED[stripes ?? 0]?.(i % 14, Math.floor(i / 14)) ? stripe : colour)),
  );
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
