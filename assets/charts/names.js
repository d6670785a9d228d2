// Names beside points, each where it covers nothing.
import { placeLabels } from "./labels.js";
import { label, line, textWidth } from "./marks.js";

/** `names` hold `text`, `x`, `y` and a `style`, which is set in bold. Each that finds room gains its `box`. */
export function placeNames(frame, names, obstacles, reach) {
  const measured = names.map((name) => ({
    ...name,
    width: textWidth(name.text, frame.fontSize, name.style ? 600 : 400),
    height: frame.fontSize,
  }));
  return placeLabels(measured, frame, obstacles, reach);
}

/** A name that stands far from its point, or where `needsLeader(x, y)`, is joined to it by a line. */
export const drawNames = (placed, needsLeader) =>
  placed.map(({ x, y, end, far, box, text, style = "" }) => [
    (far || needsLeader?.(x, y)) && line("leader", [[x, y], end]),
    label(`halo ${style}`, box.left + 2, (box.top + box.bottom) / 2, text),
  ]);

export const nameMarks = (...placing) => drawNames(placeNames(...placing));
