// Finds room for labels, so that none overlaps another.

/** Positions along a line, at least `gap` apart and as near as can be to `wanted`, which rises. */
export function spread(wanted, gap) {
  const runs = [];
  for (const position of wanted) {
    let run = { start: position, count: 1 };
    while (runs.length && runs.at(-1).start + runs.at(-1).count * gap > run.start) {
      const before = runs.pop();
      const count = before.count + run.count;
      run = {
        start: (before.start * before.count + (run.start - before.count * gap) * run.count) / count,
        count,
      };
    }
    runs.push(run);
  }
  return runs.flatMap(({ start, count }) => Array.from({ length: count }, (_, i) => start + i * gap));
}

export const overlaps = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const around = (x, y, halfWidth, halfHeight = halfWidth) => ({
  left: x - halfWidth,
  right: x + halfWidth,
  top: y - halfHeight,
  bottom: y + halfHeight,
});

const within = (box, area) =>
  box.left >= area.left && box.right <= area.right && box.top >= area.top && box.bottom <= area.bottom;

// From a point towards its label; down and to the left first, where a Pareto front leaves room.
const DIRECTIONS = [
  [-1, 0.4],
  [-1, 1],
  [0, 1],
  [1, 0],
  [1, 1],
  [1, -1],
  [0, -1],
  [-1, -1],
  [-1, 0],
  [-0.4, 1],
  [0.4, 1],
  [-0.4, -1],
  [0.4, -1],
];
const STEP = 9;

/** Every place for an item's label, nearest first, with the small boxes that its leader line passes through. */
function* places({ x, y, width, height }, reach) {
  const [halfWidth, halfHeight] = [width / 2 + 2, height / 2 + 1];
  for (let distance = STEP; distance <= reach; distance += STEP) {
    for (const [dx, dy] of DIRECTIONS) {
      const end = [x + dx * distance, y + dy * distance];
      const box = around(
        end[0] + dx * halfWidth,
        end[1] + (Math.abs(dx) === 1 ? 0 : dy * halfHeight),
        halfWidth,
        halfHeight,
      );
      const leader = () =>
        Array.from({ length: distance / 6 }, (_, i) => around(x + 6 * i * dx, y + 6 * i * dy, 1));
      yield { box, end, leader, far: distance > STEP };
    }
  }
}

/**
 * Gives each of `items` ({x, y, width, height}), in order, the nearest free `box` in `area`, and the
 * `end` of a leader line to it. A leader crosses another label only if it must; an item with no room is left out.
 */
export function placeLabels(items, area, obstacles = [], reach = 110) {
  const [taken, labels] = [[...obstacles], []];
  const hits = (box, others) => others.some((other) => overlaps(box, other));
  return items.flatMap((item) => {
    let best;
    for (const place of places(item, reach)) {
      if (!within(place.box, area) || hits(place.box, taken)) continue;
      const isClear = !place.leader().some((bit) => hits(bit, labels));
      if (isClear || !best) best = place;
      if (isClear) break;
    }
    if (!best) return [];
    labels.push(best.box);
    taken.push(best.box, ...best.leader());
    return [{ ...item, ...best }];
  });
}

/** The boxes of a Pareto front's steps, which labels keep off. */
export function staircase(corners) {
  return corners.slice(1).flatMap(([x, y], i) => {
    const [lastX, lastY] = corners[i];
    return [
      { left: lastX, right: x, top: lastY - 1, bottom: lastY + 1 },
      { left: x - 1, right: x + 1, top: lastY, bottom: y },
    ];
  });
}

/** The stretches, as [from, to], of an upright line at `x` that pass through none of `boxes`. */
export function stretchesClearOf(boxes, x, top, bottom) {
  const crossed = boxes.filter((box) => box.left < x && x < box.right).sort((a, b) => a.top - b.top);
  const stretches = [];
  let from = top;
  for (const box of [...crossed, { top: bottom, bottom }]) {
    const to = Math.min(box.top, bottom);
    if (to > from) stretches.push([from, to]);
    from = Math.max(from, box.bottom);
  }
  return stretches;
}
