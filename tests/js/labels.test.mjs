import assert from "node:assert/strict";
import test from "node:test";
import { overlaps, placeLabels, spread, stretchesClearOf } from "../../assets/charts/labels.js";
import { logTicks } from "../../assets/charts/ticks.js";

test("a zoomed axis gets round ticks that keep their distance", () => {
  assert.deepEqual(logTicks([3.2, 5.1], 0.2), [2000, 5000, 1e4, 2e4, 5e4, 1e5]);
  assert.deepEqual(logTicks([Math.log10(0.0181), Math.log10(0.0199)], 0.01), [0.0185, 0.019, 0.0195]);
  assert.deepEqual(logTicks([0, 8], 1.5), [1, 100, 1e4, 1e6, 1e8]);
});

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

test("an upright line breaks for each label in its way, and for no other", () => {
  const box = (left, top) => ({ left, right: left + 40, top, bottom: top + 10 });
  const boxes = [box(20, 60), box(30, 25), box(60, 40), box(15, 20), box(20, 120)];
  assert.deepEqual(stretchesClearOf(boxes, 50, 0, 100).flat(), [0, 20, 35, 60, 70, 100]);
});
