import assert from "node:assert/strict";
import test from "node:test";
import { overlaps, placeLabels, spread } from "../../assets/charts/labels.js";

test("crowded labels part evenly, and the others stay put", () => {
  assert.deepEqual(spread([0, 50, 52, 54, 100], 10), [0, 42, 52, 62, 100]);
});

test("labels of a cluster neither overlap nor leave the area", () => {
  const area = { left: 0, right: 400, top: 0, bottom: 200 };
  const placed = placeLabels(
    Array.from({ length: 6 }, (_, i) => ({ x: 200 + 3 * i, y: 100, width: 80, height: 12 })),
    area,
  );
  assert.equal(placed.length, 6);
  for (const { box } of placed) {
    assert.ok(box.left >= 0 && box.right <= 400 && box.top >= 0 && box.bottom <= 200);
    assert.equal(placed.filter((other) => overlaps(box, other.box)).length, 1);
  }
});
