// The names of the laws and the zones, written along their curves.
import { around, overlaps } from "../../charts/labels.js";
import { label, textWidth } from "../../charts/marks.js";
import { exactCurve, heightOf } from "./curves.js";

/** A name that would run under one of the `plates` is left out. */
export function lawLabels(scene, frame, plates = []) {
  const { t, store } = scene.page;
  const { constant, zones } = store.state;

  /** `curve` is a function from Re or ε/D to `[Re, f]`; `lift` is in lines. */
  function along(text, at, curve, lift, style = "halo") {
    const [[onX, onY], [nextX, nextY]] = [at, at * 1.05]
      .map(curve)
      .map(([re, f]) => [frame.x(re), heightOf(scene, frame, f)]);
    const angle = Math.atan((nextY - onY) / (nextX - onX));
    const [cos, sin, size] = [Math.cos(angle), Math.sin(angle), frame.fontSize];
    const [x, y] = [onX + lift * size * sin, onY - lift * size * cos];
    const reach = textWidth(text, size) / 2;
    for (let step = -reach; step < reach + size / 2; step += size / 2) {
      const letter = around(x + step * cos, y + step * sin, size / 2);
      if (plates.some((plate) => overlaps(letter, plate))) return null;
    }
    return label(style, x, y, text, "middle", (angle * 180) / Math.PI);
  }

  const wall = (value) => (ed) => {
    const re = PipeFriction.boundary_Re(ed, value, constant);
    return [re, exactCurve(scene, ed)(re)];
  };
  const laminar = (re) => [re, PipeFriction.laminar_f(re)];
  const turbulent = (ed) => (re) => [re, exactCurve(scene, ed)(re)];
  const zone = (name, at, curve) => zones && along(t(`zone.${name}`), at, curve, 0, "halo zone-name");
  const { SMOOTH_BELOW, ROUGH_ABOVE } = PipeFriction;
  return [
    along(t(frame.narrow ? "regime.laminar" : `moody.laminar_${scene.factor}`), 1150, laminar, -0.9),
    along(t("moody.smooth_pipe"), 1.2e6, turbulent(0), -0.9),
    along(t("moody.complete_turbulence"), frame.narrow ? 2.8e-3 : 1.15e-4, wall(ROUGH_ABOVE), 0.9),
    zone("smooth", 1.3e-3, wall(SMOOTH_BELOW / 2)),
    zone("transitional", 2.9e-3, wall(Math.sqrt(SMOOTH_BELOW * ROUGH_ABOVE))),
    zone("rough", 3e6, turbulent(0.0245)),
  ];
}
