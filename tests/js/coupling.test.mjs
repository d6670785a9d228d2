import assert from "node:assert/strict";
import test from "node:test";
import { couple } from "../../assets/core/coupling.js";

const start = { ...sent.state, fluid: "custom", nu: 1e-6, re: 2e5, eps: 4.6e-5 };
const after = (...changes) => changes.reduce((state, change) => couple(state, change, sent.fields), start);
const point = ({ re, ed, d, v }) => [re, ed, d, v];

test("V and Re move each other", () => {
  assert.deepEqual(point(after({ v: 3 })), [3e5, 4.6e-4, 0.1, 3]);
  assert.deepEqual(point(after({ re: 123456 })), [123456, 4.6e-4, 0.1, 1.23456]);
});

test("D moves Re and ε/D, holding V and ε; ε/D moves ε", () => {
  assert.deepEqual(point(after({ d: 0.2 })), [4e5, 2.3e-4, 0.2, 2]);
  assert.deepEqual(point(after({ ed: 0.01 }, { d: 0.5 })), [1e6, 0.002, 0.5, 2]);
  assert.equal(after({ ed: 0 }, { d: 0.5 }).ed, 0);
});

test("a change of fluid holds V", () => {
  assert.deepEqual(point(after({ nu: 1e-5 })), [2e4, 4.6e-4, 0.1, 2]);
});

test("a long wander of the diameter leaves no drift", () => {
  const wander = Array.from({ length: 500 }, (_, i) => ({ d: 0.007 * 1.013 ** i }));
  assert.deepEqual(point(after(...wander, { d: 0.1 })), point(start));
});

test("reversed flow keeps its direction, and still fluid has Re 0", () => {
  assert.deepEqual(point(after({ v: -1 }, { re: 5e4 })), [5e4, 4.6e-4, 0.1, -0.5]);
  assert.equal(after({ v: 0 }, { d: 0.3 }).re, 0);
});

test("what is not physical is refused with its cause", () => {
  const refused = [
    [{ re: 0 }, "not_positive"],
    [{ ed: -1 }, "negative_roughness"],
    [{ ed: 1 }, "too_rough"],
    [{ d: 5e-5 }, "too_rough"],
    [{ eps: 0.2 }, "too_rough"],
    [{ v: 1e-200 }, "extreme_re"],
    [{ fluid: "water", temp: 120 }, "temperature"],
    [{ re_min: 1e9 }, "order"],
  ];
  for (const [change, code] of refused) assert.throws(() => after(change), { code });
});
