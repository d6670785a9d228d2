import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { toCsv } from "../../assets/core/files.js";
import { parseNumber } from "../../assets/core/parse.js";
import { Units } from "../../assets/core/units.js";
import { translator } from "../../assets/core/words.js";

const cases = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url)));
const [en, pt] = ["en", "pt"].map((lang) => translator(lang, sent.phrases[lang]));

test("numbers are read as Python reads them", () => {
  const { read, refused } = cases("typed_numbers");
  for (const [text, decimal, value] of read) assert.equal(parseNumber(text, decimal), value, text);
  for (const [text, decimal, code] of refused)
    assert.throws(() => parseNumber(text, decimal), { code }, text);
});

test("numbers are shown as Python shows them", () => {
  for (const [value, digits, text] of cases("shown_numbers")) {
    assert.equal(en.number(value, digits), text);
    assert.equal(pt.number(value, digits), text.replace(".", ","));
  }
});

test("what a box shows can be read back in its language", () => {
  for (const t of [en, pt]) {
    for (const value of [0, 1.234, 123456, 1e-6, -2.5, 4.6e-4, 1.5e8])
      assert.equal(parseNumber(t.typed(value), t.decimal), value);
  }
});

test("a missing error is never called exact", () => {
  assert.deepEqual(
    [null, NaN, undefined, 1e-15].map((value) => en.error(value, false)),
    ["not applicable", "not applicable", "not applicable", "exact"],
  );
});

test("a box reads its own unit, or the one typed", () => {
  const us = new Units({ state: { units: "us" } }, en);
  assert.deepEqual(
    ["4", "100 mm", "0,1m", "1e-1 FT"].map((text) => us.read(text, "bore")),
    [0.1016, 0.1, 0.1, 0.03048],
  );
  assert.deepEqual(
    ["68", "20 °C", "20c"].map((text) => us.read(text, "temperature")),
    [20, 20, 20],
  );
  assert.throws(() => us.read("4 kg", "bore"), { code: "unit" });
});

test("a CSV suits the language's spreadsheet, and text stays text", () => {
  assert.equal(toCsv([["=1+1", 'a"b', -1.5, NaN]], ","), `\ufeff'=1+1;"a""b";-1,5;\r\n`);
  assert.equal(toCsv([["a,b", 0.5]], "."), '\ufeff"a,b",0.5\r\n');
});
