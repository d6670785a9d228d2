// Finds room for labels, so that none overlaps another.

/** Positions along a line, at least `gap` apart and as near as can be to `wanted`, which rises. */
export function spread(wanted, gap) {
  const runs = [];
  for (const position of wanted) {
    let run = { start: position, count: 1 };
    while (runs.length && runs.at(-1).start + runs.at(-1).count * gap > run.start) {
      const before = runs.pop();
      const count = before.count + run.count;
      run = { start: (before.start * before.count + (run.start - before.count * gap) * run.count) / count, count };
    }
    runs.push(run);
  }
  return runs.flatMap(({ start, count }) => Array.from({ length: count }, (_, i) => start + i * gap));
}

export const overlaps = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const around = (x, y, halfWidth, halfHeight = halfWidth) => ({ left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight });

const within = (box, area) => box.left >= area.left && box.right <= area.right && box.top >= area.top && box.bottom <= area.bottom;

// From a point towards its label; down and to the left first, where a Pareto front leaves room.
const DIRECTIONS = [[-1, 0.4], [-1, 1], [0, 1], [1, 0], [1, 1], [1, -1], [0, -1], [-1, -1], [-0.4, 1], [0.4, 1], [-0.4, -1], [0.4, -1]];

/**
 * Gives each of `items` ({x, y, width, height}), in order, the nearest free `box` in `area`, and the
 * `end` of a leader line to it. An item with no room is left out.
 */
export function placeLabels(items, area, obstacles = [], reach = 110) {
  const taken = [...obstacles];
  return items.flatMap((item) => {
    for (let distance = 9; distance <= reach; distance += 9) {
      for (const [dx, dy] of DIRECTIONS) {
        const end = [item.x + dx * distance, item.y + dy * distance];
        const sideways = Math.abs(dx) === 1;
        const [halfWidth, halfHeight] = [item.width / 2 + 2, item.height / 2 + 1];
        const box = around(end[0] + dx * halfWidth, end[1] + (sideways ? 0 : dy * halfHeight), halfWidth, halfHeight);
        if (!within(box, area) || taken.some((other) => overlaps(box, other))) continue;
        const steps = Math.floor(distance / 6);
        const leader = Array.from({ length: steps }, (_, i) => around(item.x + ((end[0] - item.x) * i) / steps, item.y + ((end[1] - item.y) * i) / steps, 1));
        if (leader.some((bit) => taken.slice(obstacles.length).some((other) => other.isLabel && overlaps(bit, other)))) continue;
        taken.push({ ...box, isLabel: true }, ...leader);
        return [{ ...item, box, end, far: distance > 9 }];
      }
    }
    return [];
  });
}
