// What stands still during a drag: the curves' labels, pins, measurements and the legend.
import { around, placeLabels, spread } from "../../charts/labels.js";
import { dot, fitted, label, legend, line, textWidth } from "../../charts/marks.js";
import { svg } from "../../core/dom.js";
import { referenceF } from "../../core/friction.js";
import { exactCurve, heightOf } from "./curves.js";

// Where the right edge is crowded, curves give up their labels in this order.
const DISPENSABLE = [8e-4, 8e-3, 6e-4, 0.015, 5e-6, 6e-3, 0.04, 0.03, 4e-4, 4e-3, 5e-5];

export function backdrop(scene, frame, { withPins = true } = {}) {
  const { state } = scene.page.store;
  return [
    edgeLabels(scene, frame),
    multiples(frame),
    svg(
      "g",
      { "clip-path": frame.clip },
      lawLabels(scene, frame),
      scene.measured.map((set) => markers(scene, frame, set)),
    ),
    withPins && pins(scene, frame, state),
    key(scene, frame).marks,
  ];
}

/** 2, 4 and 6 between the powers of ten, as on the printed chart, while the axis shows whole decades. */
function multiples(frame) {
  const decade = frame.x(10) - frame.x(1);
  if (frame.zoomed || decade < 11 * frame.fontSize) return [];
  const y = (frame.strip?.end ?? frame.bottom) + frame.fontSize * 0.8;
  const marks = [2, 3, 4, 5, 6, 7].flatMap((power) =>
    [2, 4, 6].map((multiple) => [multiple, frame.x(multiple * 10 ** power)]),
  );
  return marks
    .filter(([, x]) => x > frame.left && x < frame.right)
    .map(([multiple, x]) => label("fine", x, y, String(multiple), "middle"));
}

function edgeLabels(scene, frame) {
  const { t } = scene.page;
  const edge = Math.min(frame.xAt(frame.right), PipeFriction.RE_LIMITS[1]);
  const title = frame.narrow
    ? label("muted", frame.right + 5, frame.top + frame.fontSize / 2, t("symbol.ed"))
    : label(
        "axis-title",
        frame.width - frame.fontSize * 0.7,
        (frame.top + frame.bottom) / 2,
        t("axis.ed"),
        "middle",
        90,
      );
  if (edge < PipeFriction.TURBULENT_FROM) return title;
  const gap = frame.fontSize * 1.02;
  let curves = PipeFriction.CLASSIC_ED.map((ed) => ({
    ed,
    y: heightOf(scene, frame, exactCurve(scene, ed)(edge)),
  }));
  curves = curves.filter(({ y }) => y >= frame.top + (frame.narrow ? 1.5 * gap : 0) && y <= frame.bottom);
  const places = () =>
    spread(
      curves.map(({ y }) => y),
      gap,
    );
  const pushed = (ed) => {
    const i = curves.findIndex((curve) => curve.ed === ed);
    return places().some((y, j) => Math.abs(j - i) <= 1 && Math.abs(y - curves[j].y) > gap / 3);
  };
  for (const ed of DISPENSABLE) if (pushed(ed)) curves = curves.filter((curve) => curve.ed !== ed);
  const x = Math.min(frame.right, frame.x(edge));
  return [
    title,
    places().map((y, i) => [
      line("leader", [
        [x, curves[i].y],
        [x + 4, y],
      ]),
      label("edge", x + 6, y, t.number(curves[i].ed)),
    ]),
  ];
}

/** Text that runs along a curve, given as a function from Re or ε/D to `[Re, f]`; `lift` is in lines. */
function along(scene, frame, text, at, curve, lift, style = "halo") {
  const [[x, y], [nextX, nextY]] = [at, at * 1.05]
    .map(curve)
    .map(([re, f]) => [frame.x(re), heightOf(scene, frame, f)]);
  const angle = Math.atan((nextY - y) / (nextX - x));
  const away = lift * frame.fontSize;
  return label(
    style,
    x + away * Math.sin(angle),
    y - away * Math.cos(angle),
    text,
    "middle",
    (angle * 180) / Math.PI,
  );
}

function lawLabels(scene, frame) {
  const { t, store } = scene.page;
  const { constant, zones } = store.state;
  const wall = (value) => (ed) => {
    const re = PipeFriction.boundary_Re(ed, value, constant);
    return [re, exactCurve(scene, ed)(re)];
  };
  const smooth = (re) => [re, exactCurve(scene, 0)(re)];
  const zone = (name, ...place) =>
    zones && along(scene, frame, t(`zone.${name}`), ...place, "halo zone-name");
  return [
    along(
      scene,
      frame,
      t(frame.narrow ? "regime.laminar" : `moody.laminar_${scene.factor}`),
      1150,
      (re) => [re, PipeFriction.laminar_f(re)],
      -0.9,
    ),
    along(scene, frame, t("moody.smooth_pipe"), 1.2e6, smooth, -0.9),
    along(
      scene,
      frame,
      t("moody.complete_turbulence"),
      frame.narrow ? 2.8e-3 : 1.15e-4,
      wall(PipeFriction.ROUGH_ABOVE),
      0.9,
    ),
    zone("smooth", 1.3e-3, wall(PipeFriction.SMOOTH_BELOW / 2), 0),
    zone("transitional", 2.9e-3, wall(Math.sqrt(PipeFriction.SMOOTH_BELOW * PipeFriction.ROUGH_ABOVE)), 0),
    zone("rough", 3e6, (re) => [re, exactCurve(scene, 0.0245)(re)], 0),
  ];
}

const MARKER = {
  oregon: (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  own: (x, y, r) => `M${x} ${y - 1.3 * r}l${1.2 * r} ${2.1 * r}h${-2.4 * r}z`,
};

function markers(scene, frame, { name, re, f }) {
  const shapes = re
    .map((value, i) => [frame.x(value), heightOf(scene, frame, f[i])])
    .filter((at) => frame.holds(...at));
  return svg("path", {
    class: `measured ${name}`,
    d: shapes.map(([x, y]) => MARKER[name](x, y, 3 * frame.zoom)).join(""),
  });
}

function pins(scene, frame, state) {
  const size = frame.fontSize;
  const marks = state.pin
    .map(({ name, re, ed }) => ({
      text: fitted(name, 12 * size, size, 600),
      x: frame.x(re),
      y: heightOf(scene, frame, referenceF(re, ed, state)),
    }))
    .filter(({ x, y }) => frame.holds(x, y))
    .map((mark) => ({ ...mark, width: textWidth(mark.text, size, 600), height: size }));
  const named = placeLabels(
    marks,
    frame,
    marks.map(({ x, y }) => around(x, y, 7)),
  );
  return [
    named.map(({ x, y, end, far, box, text }) => [
      far && line("leader", [[x, y], end]),
      label("halo pin-name", box.left + 2, (box.top + box.bottom) / 2, text),
    ]),
    marks.map(({ x, y }) => dot("pin", x, y, 4.5 * frame.zoom)),
  ];
}

/** `frame` needs only its width and its type: the chart asks before it lays itself out. */
export function key(scene, frame) {
  const {
    t,
    store: { state },
  } = scene.page;
  const stroke = (style, dash) => (left, right, y) =>
    line(
      style,
      [
        [left, y],
        [right, y],
      ],
      { "stroke-dasharray": dash },
    );
  const entries = [
    ...scene.overlaid.map(({ id, style, dash }) => ({
      text: t.method(id),
      draw: stroke(`series ${style}`, dash),
    })),
    state.bridge && { text: t("readout.bridge"), draw: stroke("bridge") },
    state.material && {
      text: t(`material.${state.material}`),
      draw: (left, right, y) =>
        svg("rect", { class: "band", x: left, y: y - 4, width: right - left, height: 8 }),
    },
    ...scene.measured.map(({ name }) => ({
      text: t(`measured.${name}`),
      draw: (left, right, y) =>
        svg("path", { class: `measured ${name}`, d: MARKER[name]((left + right) / 2, y, 3 * frame.zoom) }),
    })),
  ].filter(Boolean);
  return legend(entries, { ...frame, left: (frame.narrow ? 8 : 66) * frame.zoom, right: frame.width - 8 });
}
