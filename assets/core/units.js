// The state is SI; units exist only where a number is shown or typed.
import { rounded } from "./maths.js";
import { parseNumber } from "./parse.js";

const NO_UNIT = { symbol: "", size: 1, zero: 0 };
const spelling = (text) =>
  text
    .toLowerCase()
    .replace(/²(?=\/)/, "2")
    .replace(/(?<=[a-z])³/, "3")
    .replace("°", "");

export class Units {
  constructor(store, t) {
    Object.assign(this, { store, t });
  }

  /** The unit of `quantity` in the reader's system. */
  of(quantity) {
    return PipeFriction.UNITS[quantity]?.[PipeFriction.SYSTEMS.indexOf(this.store.state.units)] ?? NO_UNIT;
  }

  value(si, quantity) {
    const { size, zero } = this.of(quantity);
    return si / size + zero;
  }

  show(si, quantity, digits = 4) {
    const number = this.t.number(this.value(si, quantity), digits);
    return Number.isFinite(si) ? `${number}\u00a0${this.of(quantity).symbol}`.trim() : number;
  }

  /** A typed number, in SI. It may bring its own unit: "4 in". */
  read(text, quantity) {
    const typed = spelling(text.trim());
    const named = PipeFriction.UNITS[quantity]?.find(
      ({ symbol }) =>
        typed.endsWith(spelling(symbol)) && /[\d\s.,]$/.test(typed.slice(0, -spelling(symbol).length)),
    );
    const { size, zero } = named ?? this.of(quantity);
    const number = parseNumber(named ? typed.slice(0, -spelling(named.symbol).length) : text, this.t.decimal);
    return size === 1 ? number : rounded((number - zero) * size, 14);
  }
}
