// The state is SI; units exist only where a number is shown or typed.
import { kindOf, readQuantity } from "./quantities.js";

const NO_UNIT = { symbol: "", size: 1, zero: 0 };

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
  read(text, quantity, field) {
    const { state } = this.store;
    return readQuantity(text, kindOf(quantity, field), this.t.decimal, this.of(quantity), state);
  }
}
