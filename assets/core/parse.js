// Numbers as people type them: the twin of pipefriction/parsing.py, on the same test cases.

/** Input that cannot be used. `input.<code>` words it, with `facts` filled in. */
export class Refusal extends Error {
  constructor(code, facts = {}) {
    super(code);
    Object.assign(this, { code, facts });
  }
}

export const MAX_LENGTH = 60;
const [FANCY, PLAIN] = ["−–⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "---+0123456789"];
const POWER_OF_TEN = /(?:\s*[x×*·]\s*|^([+-]?))10\s*(?:\^|\*\*)\s*/g;
const NUMBER = /^([+-]?)([0-9.,\s]+?)(e[+-]?[0-9]+)?$/;
const DECIMAL = /^(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)$/;
const GROUPED = /^([1-9][0-9]{0,2}([.,\s])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?$/;
const ONE_GROUP = /^[1-9][0-9]{0,2}([.,])[0-9]{3}$/;

export function parseNumber(text, decimal = ".") {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^$&")
    .replace(/./g, (letter) => PLAIN[FANCY.indexOf(letter)] ?? letter)
    .replace(POWER_OF_TEN, (_, sign) => (sign === undefined ? "e" : `${sign}1e`));
  const number = text.length <= MAX_LENGTH && NUMBER.exec(plain);
  if (!number) throw new Refusal("not_a_number");
  const [, sign, typed, exponent = ""] = number;
  const lone = ONE_GROUP.exec(typed);
  if (lone && lone[1] !== decimal && !exponent) {
    throw new Refusal("ambiguous", {
      nearest: [typed.replace(lone[1], ""), typed.replace(lone[1], decimal)],
    });
  }
  const grouped = !DECIMAL.test(typed) && GROUPED.exec(typed);
  if (grouped === null) throw new Refusal("not_a_number");
  const digits = grouped
    ? `${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? ""}`
    : typed.replace(",", ".");
  const value = Number(sign + digits + exponent);
  if (!Number.isFinite(value)) throw new Refusal("too_large");
  if (value === 0 && Number(digits) !== 0) throw new Refusal("too_small");
  return value;
}

/** `bounds` is a row of the table of fields. */
export function checkBounds(value, { low, high, under = "range", over = "range" }) {
  if (value >= low && value <= high) return value;
  throw new Refusal(value <= 0 && low > 0 ? "not_positive" : value < low ? under : over, { low, high });
}
