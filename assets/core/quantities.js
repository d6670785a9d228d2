// The twin of pipefriction/inputs/quantities.py, on the same table and test cases.
import { rounded } from "./maths.js";
import { MAX_LENGTH, Refusal, parseNumber } from "./parse.js";

/** @typedef {{size: number, zero?: number, column?: boolean}} Unit */

/** @type {(pattern: string, text: string, flags?: string) => string[]} */
const match = (pattern, text, flags) => RegExp(`^(?:${pattern})$`, flags).exec(text) ?? [];

/** @param {string} text */
const partsOf = (text) => match(PipeFriction.READER.parts, text, "i").map((part) => part.trim());

/** @param {string} text */
const sizeOf = (text) => match(`${PipeFriction.READER.size}(.*)`, text.trim(), "i");

/** @param {string} text */
export const isNominal = (text) => sizeOf(text).length > 0;

/** @type {(quantity?: string, field?: string) => string | undefined} */
export const kindOf = (quantity, field = "") =>
  field === "head_loss" ? "head" : quantity !== "bore" ? quantity : field[0] === "d" ? "diameter" : "length";

/** @type {(text: string, kind: string) => Unit | undefined} */
function namedUnit(text, kind) {
  const { twoMeanings, mega, rewrites } = PipeFriction.READER;
  if (RegExp(`^(?:${twoMeanings})`).test(text)) return undefined;
  let spelt = text.replace(RegExp(mega), "mega").normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  for (const [pattern, replacement] of rewrites) spelt = spelt.replace(RegExp(pattern, "g"), replacement);
  return lookUp(spelt, kind);
}

/** @type {(spelt: string, kind: string) => Unit | undefined} */
function lookUp(spelt = "", kind) {
  const { units, powers, quotients, quotient, column, gravity, water } = PipeFriction.READER;
  for (const pattern in units[kind]) {
    const [size, zero] = [units[kind][pattern]].flat();
    if (match(pattern, spelt).length) return { size, zero };
  }
  /** @type {(text: string, kind?: string) => number} */
  const part = (text, kind = "length") => lookUp(text, kind)?.size ?? NaN;
  const [, over, under] = match(quotient, spelt);
  let size = NaN;
  if (powers[kind] && spelt.endsWith(powers[kind])) size = part(spelt.slice(0, -1)) ** powers[kind];
  if (quotients[kind]) size = part(over, quotients[kind][0]) / part(under, quotients[kind][1]);
  if (kind === "pressure") size = part(match(column, spelt)[1]) * water * gravity;
  return size ? { size, column: kind === "pressure" } : undefined;
}

/** @type {(text: string, decimal: string) => number} */
function numberOf(text, decimal) {
  const spelt = text.replace(/(?<=\d)(?=[¼-¾⅛-⅞])/, " ").normalize("NFKD");
  const [, whole = 0, over, under] = match(PipeFriction.READER.fraction, spelt);
  return +over < +under ? +whole + +over / +under : parseNumber(text, decimal);
}

/**
 * In SI. A bare number is in `unit`. A "head" may be a pressure of the fluid.
 * @type {(text: string, kind: string | undefined, decimal: string, unit: Unit,
 *   fluid: {fluid: string, rho: number}) => number}
 */
export function readQuantity(text, kind, decimal, unit, { fluid, rho }) {
  if (!kind || text.length > MAX_LENGTH) return parseNumber(text, decimal);
  const { feet, gravity, water } = PipeFriction.READER;
  const [, dn, nps, rest = text.trim()] = kind === "diameter" ? sizeOf(text) : [];
  const measure = ["diameter", "head"].includes(kind) ? "length" : kind;
  const [, sign, whole, tail = ""] = measure === "length" ? match(feet, rest, "i") : [];
  const [, inches, mark] = partsOf(tail);
  const inch = namedUnit("in", "length")?.size ?? NaN;
  if (namedUnit(mark, "length")?.size === inch)
    return rounded((sign ? -inch : inch) * (12 * +whole + numberOf(inches.replace(",", "."), ".")), 14);

  const [, number = "", typed] = partsOf(rest);
  const value = numberOf(number, decimal);
  const symbol = typed || (dn && "mm") || (nps && "in");
  let named = symbol ? namedUnit(symbol, measure) : unit;
  const pressure = kind === "head" && namedUnit(typed, "pressure");
  if (pressure)
    named = { size: pressure.size / gravity / (pressure.column && fluid === "water" ? water : rho) };
  if (!named) throw new Refusal("unit", { unit: symbol });
  const { size, zero = 0 } = named;
  const si = size === 1 && !zero ? value : rounded((value - zero) * size, 14);
  if (!Number.isFinite(si)) throw new Refusal("too_large");
  return si;
}
