// The pieces that overlays are drawn from. Their looks are classes in styles/charts.css.
import { svg } from "../core/dom.js";
import { clamp } from "../core/maths.js";

let ruler;

export function textWidth(text, size, weight = 400) {
  ruler ??= {
    pen: document.createElement("canvas").getContext("2d"),
    family: getComputedStyle(document.body).fontFamily,
  };
  ruler.pen.font = `${weight} ${size}px ${ruler.family}`;
  return ruler.pen.measureText(text).width;
}

/** Cut to `width`, with an ellipsis. */
export function fitted(text, width, size, weight) {
  let letters = [...text];
  if (textWidth(text, size, weight) <= width) return text;
  while (letters.length && textWidth(`${letters.join("")}…`, size, weight) > width)
    letters = letters.slice(0, -1);
  return `${letters.join("").trimEnd()}…`;
}

const short = (pixel) => Math.round(clamp(pixel, -1e5, 1e5) * 10) / 10;

/** Through `[x, y]` pixels; an undefined point leaves a gap. */
export function pathData(points) {
  let pen = "M";
  return points
    .map(([x, y]) => {
      const defined = Number.isFinite(x + y);
      const step = defined ? `${pen}${short(x)} ${short(y)}` : "";
      pen = defined ? "L" : "M";
      return step;
    })
    .join("");
}

export const line = (style, points, more) => svg("path", { class: style, d: pathData(points), ...more });

export const upright = (style, x, heights, more) =>
  line(
    style,
    heights.map((y) => [x, y]),
    more,
  );

export const dot = (style, x, y, r) => svg("circle", { class: style, cx: short(x), cy: short(y), r });

/** Text centred on `y`. */
export function label(style, x, y, text, anchor = "start", turn = 0) {
  const transform = turn ? `rotate(${short(turn)} ${short(x)} ${short(y)})` : null;
  return svg(
    "text",
    { class: style, x: short(x), y: short(y), dy: "0.35em", "text-anchor": anchor, transform },
    text,
  );
}

/** The box of a tag, kept within the chart. */
export function plateOf(frame, x, y, text, anchor = "middle") {
  const [width, height] = [textWidth(text, frame.fontSize, 600) + 8, frame.fontSize + 6];
  const left = clamp(x - { start: 0, middle: width / 2, end: width }[anchor], 0, frame.width - width);
  const top = clamp(y - height / 2, 0, frame.height - height);
  return { left, top, width, height, right: left + width, bottom: top + height };
}

/** A value on a filled plate. */
export function tag(frame, x, y, text, anchor, style = "tag") {
  const { left, top, width, height } = plateOf(frame, x, y, text, anchor);
  const plate = svg("rect", { x: short(left), y: short(top), width: short(width), height, rx: 3 });
  return svg("g", { class: style }, plate, label("", left + width / 2, top + height / 2, text, "middle"));
}

/** Where a point is drawn: at its place, or held at the edge that it has left. */
export function held(frame, x, y) {
  return {
    x: clamp(x, frame.left, frame.right),
    y: clamp(y, frame.top, frame.bottom),
    off: !frame.holds(x, y),
  };
}

/** The operating point. Held at an edge it is hollow, and says why. */
export function operatingPoint(frame, { x, y, off }, why) {
  const inwards = x > (frame.left + frame.right) / 2 ? -1 : 1;
  const gap = 12 * frame.zoom;
  return [
    dot(off ? "point off" : "point", x, y, (frame.width < 300 ? 5 : 6.5) * frame.zoom),
    off &&
      why &&
      label(
        "halo accent",
        x + inwards * gap,
        clamp(y, frame.top + gap, frame.bottom - gap),
        why,
        inwards < 0 ? "end" : "start",
      ),
  ];
}

/**
 * A legend that flows in rows above the plot, where it can cover nothing. Each entry has `text` and
 * `draw(left, right, y)`. Returns its `height` and its `marks`.
 */
export function legend(entries, { left, right, fontSize, zoom }) {
  const [step, sample] = [fontSize * 1.45, 22 * zoom];
  let [x, row] = [left, 0];
  const marks = entries.map(({ text, draw }) => {
    const shown = fitted(text, right - left - sample - 6, fontSize);
    const width = sample + 6 + textWidth(shown, fontSize);
    if (x > left && x + width > right) [x, row] = [left, row + 1];
    const [start, y] = [x, (row + 0.5) * step];
    x += width + 1.3 * fontSize;
    return [draw(start, start + sample, y), label("", start + sample + 6, y, shown)];
  });
  return { height: entries.length && (row + 1) * step, marks: svg("g", { class: "legend" }, marks) };
}
